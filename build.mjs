// Bundles the sources into dist/, beside the WASM files that they load.
import { cpSync, existsSync, mkdirSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";

const assets = [
  "node_modules/web-tree-sitter/web-tree-sitter.wasm",
  "node_modules/@tree-sitter-grammars/tree-sitter-lua/tree-sitter-lua.wasm",
  "grammars/tcl/tree-sitter-tcl.wasm",
];
const entries = { cli: "src/cli/main.ts", worker: "src/project/worker.ts", index: "src/index.ts" };

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
for (const asset of assets.filter(existsSync)) cpSync(asset, `dist/${basename(asset)}`);
await build({
  entryPoints: Object.fromEntries(Object.entries(entries).filter(([, path]) => existsSync(path))),
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  banner: { js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);' },
});
