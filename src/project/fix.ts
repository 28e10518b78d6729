// Works out the fixed text of a project's files, in memory, and writes it back in the way that each was saved.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { groupBy } from "../graph/lists.ts";
import { applyFixes } from "../engine/fixes.ts";
import { Baseline } from "./baseline.ts";
import type { CheckOptions } from "./check.ts";
import { decode, encode } from "./decode.ts";
import { type Project, requestFor } from "./project.ts";
import { run } from "./run.ts";
import { replaceFile } from "./write.ts";

export interface FixOptions extends CheckOptions {
  unsafe: boolean;
  hints: boolean;
}

export interface FixedFile {
  absolute: string;
  before: string;
  after: string;
  fixes: number;
}

/** A fix may uncover another, or have to wait for its neighbour. */
const MAX_PASSES = 10;

export async function planFixes(project: Project, cwd: string, options: FixOptions): Promise<FixedFile[]> {
  const baseline = options.baseline === false ? undefined : new Baseline(project, cwd);
  const fixed = new Map<string, FixedFile>();
  for (let pass = 0, changed = true; changed && pass < MAX_PASSES; pass++) {
    const files = project.files.map((file) => ({ ...file, text: fixed.get(file.path)?.after ?? file.text }));
    const { findings, textOf } = await run({ ...requestFor(project), ...options, files });
    const fixable = (baseline?.withoutAccepted(findings, textOf) ?? findings)
      .filter(({ fix, severity }) => fix && (fix.safe || options.unsafe) && (severity !== "hint" || options.hints));
    changed = false;
    for (const [path, inFile] of groupBy(fixable, (finding) => finding.path)) {
      const source = { ...files.find((file) => file.path === path)!, text: textOf(path)! };
      const { text, applied } = await applyFixes(source, inFile.map(({ fix }) => fix!));
      if (text === source.text) continue;
      const { before = source.text, fixes = 0 } = fixed.get(path) ?? {};
      fixed.set(path, { absolute: resolve(project.base, path), before, after: text, fixes: fixes + applied });
      changed = true;
    }
  }
  return [...fixed.values()];
}

export function writeFixed({ absolute, before, after }: FixedFile): void {
  const saved = decode(readFileSync(absolute));
  if (!("text" in saved) || saved.text !== before) throw new Error("it was changed in the meantime");
  replaceFile(absolute, encode(after, saved));
}
