// Guesses which undefined globals the host provides. Listing a name silences it everywhere, so a wrong guess hides bugs.
import type { Analysis } from "../../engine/analysis.ts";
import { groupBy } from "../../graph/lists.ts";
import { withoutRoot } from "../../graph/qualified.ts";

/** With no more files than this in a language, even a host's name may have a single reader. */
const SMALL_PROJECT_FILES = 10;

export function guessHostGlobals(analysis: Analysis, paths: readonly string[]): string[] {
  const guesses = new Set<string>();
  const faulted = new Set<string | undefined>();
  for (const inLanguage of groupBy(paths, (path) => analysis.source(path)!.language).values()) {
    for (const path of inLanguage) {
      for (const { severity, name, hostGlobal } of analysis.findings(path)) {
        if (hostGlobal === undefined) {
          if (severity !== "hint") faulted.add(name && withoutRoot(name));
        } else if (inLanguage.length <= SMALL_PROJECT_FILES || isWidelyRead(analysis, path, hostGlobal))
          guesses.add(hostGlobal);
      }
    }
  }
  return [...guesses].filter((name) => !faulted.has(name)).sort();
}

function isWidelyRead(analysis: Analysis, path: string, name: string): boolean {
  const { graph, globals } = analysis.context(path)!;
  return graph.bindings.some(
    ({ qualifiedName }) =>
      qualifiedName !== undefined && withoutRoot(qualifiedName) === name && globals.isWidelyRead(qualifiedName),
  );
}
