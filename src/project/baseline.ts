// The findings that a project has accepted, so that only new ones are reported.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { groupBy } from "../graph/lists.ts";
import type { Finding } from "../engine/finding.ts";
import { splitLines } from "../report/text.ts";
import { type Accepted, digestOfLine, formatBaseline, parseBaseline } from "./baseline-format.ts";
import { readText } from "./config/load.ts";
import { findAbove, relativePath } from "./paths.ts";
import type { Project } from "./project.ts";
import type { RunResult } from "./run-request.ts";
import { NOT_ANALYZED } from "./settings.ts";

const BASELINE_NAME = "scopecheck-baseline.txt";

type TextOf = (path: string) => string | undefined;

/** Their finding is about a variable, whichever line shows it. For other rules, another line with the same name is another bug. */
const ABOUT_A_VARIABLE = ["undefined-variable", "missing-global", "implicit-global", "global-definition", "unused-parameter"];

/** From the surest match to the loosest: all parts; the line was edited; its function was renamed. */
const MATCHES: readonly ((entry: Accepted) => unknown[])[] = [
  (entry) => [...entry],
  ([, rule, within, name, code]) => [rule, within, name, ABOUT_A_VARIABLE.includes(rule) || code],
  ([, rule, , name, code]) => [rule, name, code],
];

export class Baseline {
  readonly file: string;
  private readonly byPath: Map<string, Accepted[]>;

  /** With no file yet, it is empty. */
  constructor(private readonly project: Project, cwd: string) {
    const { root, home, base } = project;
    this.file = root ? join(root.folder, BASELINE_NAME) : (findAbove(home, [BASELINE_NAME]) ?? join(base, BASELINE_NAME));
    const shown = relativePath(cwd, this.file);
    this.byPath = groupBy(existsSync(this.file) ? parseBaseline(readText(this.file, shown), shown) : [], ([path]) => path);
  }

  get size(): number {
    return [...this.byPath.values()].flat().length;
  }

  /** Paths are the project's. Each entry excuses one finding. */
  withoutAccepted(findings: Finding[], textOf: TextOf): Finding[] {
    if (this.byPath.size === 0) return findings;
    return [...groupBy(findings, ({ path }) => path)].flatMap(([path, inFile]) => {
      let unused = this.byPath.get(this.pathOf(path));
      if (!unused) return inFile;
      const entries = this.entriesFor(inFile, textOf);
      let fresh = inFile.map((finding, index) => ({ finding, entry: entries[index]! }));
      // Hints come last, so that none takes the entry of a fault.
      for (const takesHints of [false, true]) {
        for (const partsOf of MATCHES) {
          const offers: Map<string, Accepted[]> = groupBy(unused, (entry) => partsOf(entry).join("\0"));
          fresh = fresh.filter(({ finding, entry }) => (finding.severity === "hint") !== takesHints || !offers.get(partsOf(entry).join("\0"))?.pop());
          unused = [...offers.values()].flat();
        }
      }
      return fresh.map(({ finding }) => finding);
    });
  }

  /** The new text: these findings for the files that were checked, and the old entries of the other files that still exist and of the rules that did not run. */
  rewritten({ findings, checked, textOf }: RunResult, { hints }: { hints: boolean }): { text: string; size: number } {
    const stopped = new Set(findings.filter(({ rule }) => NOT_ANALYZED.includes(rule)).map(({ path }) => path));
    const rulesRun = new Map(checked.map((path) => [this.pathOf(path), stopped.has(path) ? NOT_ANALYZED : this.project.settings.for(path).rules]));
    const kept = [...this.byPath].filter(([path]) => existsSync(resolve(dirname(this.file), path)))
      .flatMap(([path, entries]) => entries.filter(([, rule]) => !rulesRun.get(path)?.includes(rule)));
    const accepted = findings.filter(({ severity }) => hints || severity !== "hint");
    const entries = [...kept, ...[...groupBy(accepted, ({ path }) => path).values()].flatMap((inFile) => this.entriesFor(inFile, textOf))];
    return { text: formatBaseline(entries), size: entries.length };
  }

  private pathOf(path: string): string {
    return relativePath(dirname(this.file), resolve(this.project.base, path));
  }

  private entriesFor(inFile: readonly Finding[], textOf: TextOf): Accepted[] {
    const { path } = inFile[0]!;
    const lines = splitLines(textOf(path) ?? "");
    return inFile.map(({ rule, within = "", name = "", line }) => [this.pathOf(path), rule, within, name, digestOfLine(lines[line - 1] ?? "")]);
  }
}
