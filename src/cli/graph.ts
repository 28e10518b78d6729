// The `graph` command.
import { UsageError } from "../project/errors.ts";
import { pathFrom, requestFor } from "../project/projects.ts";
import { openAnalysis } from "../project/run-open.ts";
import { writeOutput } from "../project/write.ts";
import type { Pictured } from "../report/graph/pictured.ts";
import { type InputFlags, openInputs } from "./inputs.ts";
import { complainOfFiles, ExitStatus, print } from "./terminal.ts";

type Format = "text" | "json" | "dot" | "html";

const FORMATS: Readonly<Record<Format, () => Promise<{ render(files: readonly Pictured[]): string }>>> = {
  text: () => import("../report/graph/text.ts"),
  json: () => import("../report/graph/json.ts"),
  dot: () => import("../report/graph/dot.ts"),
  html: () => import("../report/graph/html.ts"),
};

export async function run(operands: string[], flags: InputFlags & { format: Format; output?: string }): Promise<ExitStatus> {
  const { projects, cwd, errors, notes } = await openInputs(operands, flags);
  const files: Pictured[] = [];
  const faults = [];
  for (const project of projects) {
    const { analysis, ...trouble } = await openAnalysis(requestFor(project));
    const moved = <Placed extends { path: string }>(placed: Placed): Placed => ({ ...placed, path: pathFrom(cwd, project, placed.path) });
    errors.push(...trouble.errors.map(moved));
    notes.push(...trouble.notes.map(moved));
    faults.push(...trouble.findings.map(moved));
    for (const { path } of project.files.filter((file) => file.reported && analysis.has(file.path))) {
      const context = analysis.context(path)!;
      const isBroken = context.graph.faults.length > 0;
      const findings = isBroken || flags.format === "html" ? analysis.findings(path).map(moved) : [];
      if (isBroken) faults.push(...findings.map((fault) => ({ path: `${fault.path}:${fault.line}:${fault.column}`, message: fault.message })));
      files.push(moved({ ...context, path, findings }));
    }
  }
  complainOfFiles([...notes, ...errors, ...faults]);
  if (files.length + errors.length + faults.length === 0) throw new UsageError(`no file to show in ${operands.join(", ")}`);
  if (files.length > 0) {
    const text = (await FORMATS[flags.format]()).render(files);
    if (flags.output === undefined || flags.output === "-") print(text);
    else writeOutput(flags.output, text);
  }
  return errors.length > 0 ? ExitStatus.trouble : faults.length > 0 ? ExitStatus.findings : ExitStatus.clean;
}
