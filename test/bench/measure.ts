// Times whole processes, side by side.
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";

// Loading further certificates would add the same tens of milliseconds to every Node process, and flatter the ratios.
export const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Each contestant is `{ cwd, command, before? }`. They take turns, so that a change in the machine's speed meets them all.
 * Gives each one's median seconds, and its peak memory in a run of its own.
 */
export function race(scratch, rounds, contestants) {
  const entries = Object.entries<any>(contestants);
  const once = ({ cwd, command, before }, wrapper: string[] = []) => {
    before?.();
    const [program, ...args] = [...wrapper, ...command];
    const start = performance.now();
    const { status, error, stderr } = spawnSync(program, args, { cwd, env, stdio: ["ignore", "ignore", "pipe"] });
    if (error || status === null || status > 1) throw new Error(`${command.join(" ")}: ${error ?? stderr}`);
    return (performance.now() - start) / 1000;
  };
  const report = join(scratch, "memory");
  const runs = entries.map(([, contestant]) => {
    const seconds = once(contestant, ["time", "--quiet", "--format", "%M", "--output", report]);
    return { seconds, megabytes: Number(readFileSync(report, "utf8")) / 1024, times: [] as number[] };
  });
  rmSync(report);
  for (let round = 0; round < rounds; round++)
    entries.forEach(([, contestant], index) => runs[index]!.times.push(once(contestant)));
  return Object.fromEntries(
    runs.map(({ seconds, megabytes, times }, index) => [
      entries[index]![0],
      { seconds: median(times) ?? seconds, megabytes },
    ]),
  );
}
