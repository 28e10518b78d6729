// WASM reserves gigabytes of address space that it never uses, which a limit such as `ulimit -v` refuses.
// Node can do without them, but only if it is told so when it starts.
import { spawnSync } from "node:child_process";

const FLAG = "--disable-wasm-trap-handler";

/** Gives the exit status of a second try, when one could help. What was read from standard input cannot be read again. */
export function restartWithLessAddressSpace(error: unknown): number | undefined {
  const { execPath, execArgv, argv, allowedNodeEnvironmentFlags } = process;
  const isRefused = error instanceof RangeError && error.message.startsWith("WebAssembly");
  const readsInput = argv.some((word) => word === "-" || word.startsWith("--stdin-filename"));
  if (!isRefused || readsInput || execArgv.includes(FLAG) || !allowedNodeEnvironmentFlags.has(FLAG)) return undefined;
  // The C library reserves space for each thread too.
  const env = { MALLOC_ARENA_MAX: "1", ...process.env };
  return spawnSync(execPath, [FLAG, ...execArgv, ...argv.slice(1)], { stdio: "inherit", env }).status ?? undefined;
}
