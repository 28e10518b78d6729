// What `--fix` and `--diff` do before, or in place of, the report.
import { readFileSync } from "node:fs";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { decode, type Encoding, encode } from "../project/decode.ts";
import { reasonOf } from "../project/errors.ts";
import { type FixedFile, type FixOptions, planFixes, writeFixed } from "../project/fix.ts";
import { relativePath } from "../project/paths.ts";
import { counted, printable } from "../report/text.ts";
import type { Inputs } from "./inputs.ts";
import { complain, isTerminal, print } from "./terminal.ts";

export async function plan({ projects, cwd }: Inputs, options: FixOptions): Promise<FixedFile[]> {
  const files: FixedFile[] = [];
  for (const project of projects) files.push(...(await planFixes(project, cwd, options)));
  return files;
}

/** On a terminal, control characters are spelled out. Anywhere else the diff is exact, so that it can be applied. */
export function showDiff({ cwd, piped }: Inputs, files: readonly FixedFile[]): void {
  for (const { absolute, before, after } of files) {
    const path = relativePath(cwd, absolute);
    const { charset, mark } = absolute === piped?.absolute ? piped : (decode(readFileSync(absolute)) as Encoding);
    const start = charset === "utf8" && mark.length > 0 ? "\ufeff" : "";
    const patch = createTwoFilesPatch(`a/${path}`, `b/${path}`, start + before, start + after, undefined, undefined, { context: 3, headerOptions: FILE_HEADERS_ONLY });
    if (isTerminal()) print(patch.replace(/[^\t\n\r]+|\r(?!\n)/g, printable));
    else print(Buffer.from(patch, charset === "latin1" ? "latin1" : "utf8"));
  }
}

/** Standard input comes out on standard output, fixed or not. What cannot be written joins the errors of `inputs`. */
export function apply(inputs: Inputs, files: readonly FixedFile[]): void {
  const { cwd, piped, projects, errors } = inputs;
  const written = files.filter((file) => {
    try {
      if (file.absolute !== piped?.absolute) writeFixed(file);
      return true;
    } catch (error) {
      errors.push({ path: relativePath(cwd, file.absolute), message: `cannot be fixed: ${reasonOf(error)}` });
      return false;
    }
  });
  if (piped) {
    const text = files.find(({ absolute }) => absolute === piped.absolute)?.after ?? piped.text;
    for (const file of projects.flatMap((project) => project.files)) if (file.text !== undefined) file.text = text;
    print(encode(text, piped));
  }
  const fixes = written.reduce((sum, file) => sum + file.fixes, 0);
  if (fixes > 0) complain(`fixed ${counted(fixes, "finding")} in ${counted(written.length, "file")}`);
}
