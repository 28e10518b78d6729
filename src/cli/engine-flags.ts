// V8's defaults suit programs that run for minutes. These suit a check, which takes from a blink to some seconds.
import { setFlagsFromString } from "node:v8";

/** V8 complains aloud of a flag that it does not know, so only the versions that were tried get any. */
const NEWEST_TRIED = 24;

const applied = new Set<string>();

function apply(flags: string): void {
  // Bytecode that is saved under other flags would be refused at the next start.
  if (applied.has(flags) || process.env.SCOPECHECK_SAVE_BYTECODE || parseInt(process.versions.node) > NEWEST_TRIED)
    return;
  applied.add(flags);
  setFlagsFromString(flags);
}

/** Optimizing the parser takes longer than a small check does, and Node waits for it before it exits. The heap should grow at once. */
export function tuneForShortRun(): void {
  apply("--wasm-tiering-budget=400000000 --semi-space-growth-factor=16");
}

/** Each thread compiles every function for itself, so doing that thoroughly costs more than it gains. */
export function tuneForManyFiles(): void {
  apply(
    "--no-turbo-inlining --no-turbo-loop-peeling --no-turbo-load-elimination --no-turbo-escape --no-turbo-inline-array-builtins " +
      "--heap-growing-percent=100",
  );
}
