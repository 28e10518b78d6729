// Finds the outside programs that tests use as judges.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export function findProgram(name) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/** Skips the test, saying why, when a program is missing. Under SCOPECHECK_NO_SKIP that is a failure. */
export function requirePrograms(context, ...names) {
  const missing = names.filter((name) => !findProgram(name));
  if (missing.length === 0) return;
  const reason = `needs ${missing.join(", ")} on the PATH`;
  if (process.env.SCOPECHECK_NO_SKIP) throw new Error(reason);
  console.warn(`skipped "${context.task.name}": ${reason}`);
  context.skip(reason);
}
