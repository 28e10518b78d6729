// What environment variables say about how to report.
import { isAbsolute, posix, relative, sep } from "node:path";
import type { Report } from "./report.ts";

type Variables = Readonly<Record<string, string | undefined>>;

export function wantsColor(variables: Variables, isTerminal: boolean): boolean {
  if (variables.NO_COLOR) return false;
  if (variables.FORCE_COLOR) return !["0", "false"].includes(variables.FORCE_COLOR);
  return isTerminal && variables.TERM !== "dumb";
}

/** GitHub and GitLab place findings by their path from the root of the checkout, wherever the job ran the command. */
export function folderInCheckout(variables: Variables, workingDirectory: string): string {
  const checkout = variables.GITHUB_WORKSPACE || variables.CI_PROJECT_DIR;
  const folder = checkout ? relative(checkout, workingDirectory) : "";
  const parts = folder.split(sep);
  return parts[0] === ".." || isAbsolute(folder) ? "" : parts.join("/");
}

export function pathInCheckout(report: Report, path: string): string {
  return posix.join(report.folderInCheckout ?? "", path);
}
