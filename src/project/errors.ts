// Failures that are the user's to mend, as opposed to faults of ours.
import { getSystemErrorMap } from "node:util";

/** Bad usage or a bad config. Its lines are shown as they are, with no stack. */
export class UsageError extends Error {
  readonly lines: readonly string[];

  constructor(...lines: string[]) {
    super(lines.join("\n"));
    this.lines = lines;
  }
}

/** "permission denied", without the system call and the absolute path that Node adds. */
export function reasonOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}
