// Guesses where a brace went missing. Tcl blames the outermost one, which may be hundreds of lines above the mistake.
import type { Source } from "./source.ts";

const LINE_END = /\r\n?|\n/;
const BRACE_OR_ESCAPE = /\\.|[{}]/g;
const TAB_WIDTH = 8;

interface Opener {
  line: number;
  /** That of the line on which its command starts. */
  indent: number;
  inComment: boolean;
  /** It is the last thing on its line, so the lines of its body should be indented further. */
  opensBlock: boolean;
}

/** `index` is that of a brace that is never closed. Gives nothing when there is no better guess than that brace. */
export function unclosedBraceHelp(source: Source, index: number): string | undefined {
  // Only the file's own text has the lines that its author sees.
  if (source.origin) return undefined;
  const firstLine = source.text.slice(0, index).split(LINE_END).length;
  const suspect = findSuspect(source.text.split(LINE_END), firstLine);
  if (suspect?.inComment) {
    return `Tcl counts braces in comments too: balance the \`{\` on line ${suspect.line}, or write it as \`\\{\``;
  }
  if (!suspect || suspect.line === firstLine) return undefined;
  return `by the indentation, it is the \`{\` on line ${suspect.line} that lacks its \`}\``;
}

/** The innermost brace that is still open when a line starts no further right than the block around it. */
function findSuspect(lines: readonly string[], firstLine: number): Opener | undefined {
  const open: Opener[] = [];
  const blocks: Opener[] = [];
  let indent = 0;
  for (let line = firstLine; line <= lines.length; line++) {
    const text = lines[line - 1]!.trimEnd();
    const code = text.trimStart();
    const inComment = code.startsWith("#");
    if (code !== "" && !inComment && !lines[line - 2]?.endsWith("\\")) {
      indent = widthOf(text.slice(0, text.length - code.length));
      const block = blocks.at(-1);
      const closes = code.startsWith("}");
      if (block && (closes ? indent < block.indent || open.at(-1)!.inComment : indent <= block.indent))
        return open.at(-1);
      if (closes && block && open.at(-1) !== block && indent === block.indent) return open.at(-1);
    }
    for (const { 0: mark, index } of code.matchAll(BRACE_OR_ESCAPE)) {
      if (mark === "}" && open.pop()?.opensBlock) blocks.pop();
      if (mark !== "{") continue;
      const opener = { line, indent, inComment, opensBlock: !inComment && index === code.length - 1 };
      open.push(opener);
      if (opener.opensBlock) blocks.push(opener);
    }
  }
  return undefined;
}

function widthOf(indentation: string): number {
  let width = 0;
  for (const character of indentation) width += character === "\t" ? TAB_WIDTH - (width % TAB_WIDTH) : 1;
  return width;
}
