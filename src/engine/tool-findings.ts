// The findings that come from the tool itself and concern a whole file.
import type { Finding } from "./finding.ts";

const OUT_OF_STACK = "the code nests too deeply to be checked here";

/** Another thread, with a larger stack, may do better. */
export function isFailure({ rule, message }: Finding): boolean {
  return rule === "internal-error" || message === OUT_OF_STACK;
}

export function internalError(path: string, activity: string, error: unknown): Finding {
  if (error instanceof RangeError && error.message.includes("call stack"))
    return wholeFile(path, "limit-exceeded", OUT_OF_STACK, "move the inner code into functions");
  const cause = error instanceof Error ? error.message : String(error);
  const help = "this is a fault in scopecheck or a plugin, not in your code: please report it";
  return wholeFile(path, "internal-error", `failed while ${activity}: ${cause}`, help);
}

export function fileTooLarge(path: string, bytes: number, limit: number): Finding {
  const message = `the file has ${bytes} bytes, over the limit of ${limit}, and was not checked`;
  return wholeFile(path, "limit-exceeded", message, "exclude the file, or raise the size limit in scopecheck.toml");
}

function wholeFile(path: string, rule: string, message: string, help: string): Finding {
  return { rule, severity: "error", message, help, path, line: 1, column: 1, endLine: 1, endColumn: 1, related: [] };
}
