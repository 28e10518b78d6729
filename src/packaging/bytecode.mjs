// Prepares the command line for a quick start: see src/cli/launch.ts.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

/**
 * Turns each `import()` of one of Node's modules into a `require`, and puts off those that commander loads and we never use.
 * @type {import("esbuild").Plugin}
 */
export const forBytecode = {
  name: "for-bytecode",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /\/import-module\.ts$/ }, ({ kind }) =>
      kind === "entry-point" ? undefined : { path: "./import-module.cjs", external: true },
    );
    // We give chalk its level. To find one itself, it would load Node's streams.
    onResolve({ filter: /^#supports-color$/ }, ({ path }) => ({ path, namespace: "no-color" }));
    onLoad({ filter: /./, namespace: "no-color" }, () => ({
      contents: "export default { stdout: false, stderr: false }",
    }));
    onResolve({ filter: /^(node:.*|module|fs\/promises)$/ }, ({ path, kind, importer, namespace }) => {
      if (namespace === "lazy") return { path, external: true };
      return kind === "dynamic-import" || (path === "node:child_process" && importer.includes("commander"))
        ? { path, namespace: "lazy", pluginData: kind }
        : undefined;
    });
    onLoad({ filter: /./, namespace: "lazy" }, ({ path, pluginData }) => ({
      contents:
        pluginData === "dynamic-import"
          ? `module.exports = require("${path}")`
          : `module.exports = new Proxy({}, { get: (_, key) => require("${path}")[key] })`,
    }));
  },
};

/**
 * V8 saves only the functions that have run, so the command line first checks the fixtures: cold, and again with its cache.
 * @param {string} launcher
 */
export function saveBytecode(launcher) {
  const project = mkdtempSync(join(tmpdir(), "scopecheck-"));
  try {
    for (const folder of ["example", "lua", "tcl"]) cpSync(join("fixtures", folder), project, { recursive: true });
    writeFileSync(join(project, ".gitignore"), "build/\n");
    for (const format of ["pretty", "concise"]) {
      spawnSync(process.execPath, [resolve(launcher), "--format", format], {
        cwd: project,
        env: { SCOPECHECK_SAVE_BYTECODE: "1" },
      });
    }
  } finally {
    rmSync(project, { recursive: true });
  }
}
