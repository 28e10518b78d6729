// Applies the fixes of one file's findings to its text.
import type { Fix } from "../../rules/rule.ts";
import type { Edit } from "../graph/knowledge.ts";
import { loadFrontEnd } from "./front-ends.ts";
import type { SourceFile } from "./source.ts";

/** Fixes that touch an earlier one wait for the next pass. One that would break the syntax is dropped. */
export async function applyFixes(source: SourceFile, fixes: readonly Fix[]): Promise<{ text: string; applied: number }> {
  const frontEnd = await loadFrontEnd(source.language);
  const textWith = (chosen: readonly Fix[]): string => applyEdits(source.text, chosen.flatMap(({ edits }) => edits));
  const parses = (chosen: readonly Fix[]): boolean => {
    try {
      return frontEnd.parse(source.path, textWith(chosen), source.settings).lower({ ask: () => [] }).graph.faults.length === 0;
    } catch {
      // Such as code too deep for this thread's stack. What cannot be verified is not applied.
      return false;
    }
  };
  let chosen = apart(fixes);
  if (!parses(chosen)) chosen = apart(fixes.filter((fix) => parses([fix])));
  if (!parses(chosen)) chosen = chosen.slice(0, 1);
  return { text: textWith(chosen), applied: chosen.length };
}

function apart(fixes: readonly Fix[]): Fix[] {
  const taken: Edit[] = [];
  return fixes.filter(({ edits }) => {
    const isFree = edits.every((edit) => taken.every((other) => edit.end < other.start || other.end < edit.start));
    if (isFree) taken.push(...edits);
    return isFree;
  });
}

function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(done, edit.start) + withLineEndsOf(text, edit);
    done = edit.end;
  }
  return result + text.slice(done);
}

/** The edit's text, with the line end that the file has at that place. */
export function withLineEndsOf(text: string, edit: Edit): string {
  const lineEnd = /\r\n?|\n/g;
  lineEnd.lastIndex = edit.start;
  const nearest = lineEnd.exec(text)?.[0] ?? lineEnd.exec(text)?.[0] ?? "\n";
  return edit.text.replace(/(?<!\r)\n/g, nearest);
}
