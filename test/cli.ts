// Runs the built command line in a scratch folder.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const REPOSITORY = resolve(import.meta.dirname, "..");
export const CLI = join(REPOSITORY, "dist/cli.cjs");

/** The folder is removed when the test ends. */
export function scratch(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "scopecheck-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const at = (path) => join(folder, path);
  const write = (path, content) => {
    mkdirSync(dirname(at(path)), { recursive: true });
    writeFileSync(at(path), content);
  };
  for (const [path, content] of Object.entries(files)) write(path, content);
  const spawn = (program, args, options = {}) =>
    spawnSync(program, args, { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28, ...options });
  const run = (...args) => spawn(process.execPath, [CLI, ...args]);
  /** Each error and warning as `path:line rule`. */
  const faults = (...args) =>
    JSON.parse(run("--format", "json", ...args).stdout)
      .findings.filter(({ severity }) => severity !== "hint")
      .map(({ path, line, rule }) => `${path}:${line} ${rule}`);
  return { folder, at, write, read: (path) => readFileSync(at(path), "utf8"), spawn, run, faults };
}
