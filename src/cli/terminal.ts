// What the commands say, and how they end. Results go to standard output; all else goes to standard error.
import { reasonOf } from "../project/errors.ts";
import type { FileMessage } from "../project/run-request.ts";
import { printable, wantsColor } from "../report/index.ts";

export const ExitStatus = { clean: 0, findings: 1, trouble: 2 } as const;

export type ExitStatus = (typeof ExitStatus)[keyof typeof ExitStatus];

export function print(output: string | Uint8Array, stream: NodeJS.WriteStream = process.stdout): void {
  if (!stream.listeners("error").includes(onWriteError)) stream.on("error", onWriteError);
  if (output.length > 0) stream.write(output);
}

/** A reader that has had enough, such as `head`, changes nothing about the outcome. */
function onWriteError(this: NodeJS.WriteStream, error: NodeJS.ErrnoException): void {
  if (error.code === "EPIPE" || this === process.stderr) return;
  complain(`cannot write the output: ${reasonOf(error)}`);
  process.exit(ExitStatus.trouble);
}

/** Each line may hold users' text. */
export function complain(...lines: string[]): void {
  for (const line of lines) print(`scopecheck: ${printable(line)}\n`, process.stderr);
}

export function complainOfFiles(messages: readonly FileMessage[]): void {
  for (const { path, message } of messages) complain(`${path}: ${message}`);
}

export function printLines(lines: readonly string[]): void {
  print(lines.map((line) => `${printable(line)}\n`).join(""));
}

export function hasColor(stream: NodeJS.WriteStream = process.stdout): boolean {
  return wantsColor(process.env, stream.isTTY === true);
}
