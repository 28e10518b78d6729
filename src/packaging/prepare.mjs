// npm's `prepare` step. No build output is kept in git, so an install from a git URL builds the package here.
import { execFileSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";

const clone = realpathSync(".");
const isGlobalInstall = process.env.npm_config_global === "true";
// npm sets this for the install that it runs inside its own clone, and runs `prepare` again after that one.
const isInnerInstall = Boolean(process.env._PACOTE_NO_PREPARE_);

/** The install inside npm's clone inherits `--global`, and so leaves the clone without its packages. */
function installBuildTools() {
  const flags = [
    "--global=false",
    "--location=project",
    "--prefix",
    clone,
    "--include=dev",
    "--ignore-scripts",
    "--dry-run=false",
  ];
  execFileSync(process.execPath, [String(process.env.npm_execpath), "ci", ...flags], {
    stdio: ["ignore", "ignore", "inherit"],
  });
}

/** That same install links the global package to the clone, which npm is about to delete. It must be a folder again. */
function unlinkClone() {
  const library = process.platform === "win32" ? "" : "lib";
  const installed = join(process.env.npm_config_global_prefix ?? "", library, "node_modules", "scopecheck");
  if (!existsSync(installed) || !lstatSync(installed).isSymbolicLink() || realpathSync(installed) !== clone) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

const isNpmsClone = basename(clone).startsWith("git-clone");
if (!(isNpmsClone && isInnerInstall)) {
  if (!existsSync("node_modules/esbuild")) installBuildTools();
  await import("./build.mjs");
  if (isNpmsClone && isGlobalInstall) unlinkClone();
}
