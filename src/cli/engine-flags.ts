// V8's defaults suit programs that run for minutes. A run of seconds, on every core, loses more by compiling each
// function thoroughly on each thread than it gains, and its heap should grow at once.
import { createRequire } from "node:module";

const FLAGS = [
  "--no-turbo-inlining", "--no-turbo-loop-peeling", "--no-turbo-load-elimination", "--no-turbo-escape",
  "--no-turbo-inline-array-builtins", "--semi-space-growth-factor=16", "--heap-growing-percent=150",
];
/** V8 complains aloud of a flag that it does not know, so only the versions that were tried get them. */
const NEWEST_TRIED = 24;

let isTuned = false;

export function tuneEngine(): void {
  if (isTuned || parseInt(process.versions.node) > NEWEST_TRIED) return;
  isTuned = true;
  const v8 = createRequire(import.meta.url)("node:v8") as { setFlagsFromString(flags: string): void };
  v8.setFlagsFromString(FLAGS.join(" "));
}
