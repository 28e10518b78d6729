// Bundles the sources into dist/, beside the WASM files that they load.
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { thirdPartyNotices } from "./scripts/notices.mjs";

const assets = [
  "node_modules/web-tree-sitter/web-tree-sitter.wasm",
  "node_modules/@tree-sitter-grammars/tree-sitter-lua/tree-sitter-lua.wasm",
  "grammars/tcl/tree-sitter-tcl.wasm",
];
const entries = { cli: "src/cli/main.ts", worker: "src/project/worker.ts", index: "src/index.ts" };

/**
 * `import text from "./file?raw"` gives the file's text, as it does under vitest.
 * @type {import("esbuild").Plugin}
 */
const rawImports = {
  name: "raw",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /\?raw$/ }, ({ path, resolveDir }) => ({ path: join(resolveDir, path.slice(0, -4)), suffix: "?raw" }));
    onLoad({ filter: /[\\/]src[\\/]/ }, ({ path, suffix }) => (suffix ? { contents: readFileSync(path), loader: "text" } : undefined));
  },
};

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
for (const asset of assets.filter(existsSync)) cpSync(asset, `dist/${basename(asset)}`);
const { metafile } = await build({
  entryPoints: Object.fromEntries(Object.entries(entries).filter(([, path]) => existsSync(path))),
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  metafile: true,
  plugins: [rawImports],
  mainFields: ["module", "main"],
  banner: { js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);' },
});
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", thirdPartyNotices([...assets, ...Object.keys(metafile.inputs)]));
