// Bundles the sources into dist/, beside the WASM files that they load. Run it from the top of the repository.
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";
import { thirdPartyNotices } from "./notices.mjs";

const assets = [
  "node_modules/web-tree-sitter/web-tree-sitter.wasm",
  "node_modules/@tree-sitter-grammars/tree-sitter-lua/tree-sitter-lua.wasm",
  "grammars/tcl/tree-sitter-tcl.wasm",
];

/** @type {import("esbuild").BuildOptions} */
const options = {
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  banner: { js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);' },
};

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
for (const asset of assets) cpSync(asset, `dist/${basename(asset)}`);
cpSync("src/api.ts", "dist/index.d.ts");

const entryPoints = { cli: "src/cli/main.ts", worker: "src/project/worker.ts", index: "src/index.ts" };
const { metafile } = await build({ ...options, entryPoints, outdir: "dist", splitting: true, metafile: true });
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", thirdPartyNotices([...assets, ...Object.keys(metafile.inputs)]));

const schema = await build({ ...options, banner: {}, entryPoints: ["src/project/config/json-schema.ts"], write: false });
const { jsonSchema } = await import(`data:text/javascript,${encodeURIComponent(schema.outputFiles?.[0]?.text ?? "")}`);
writeFileSync("dist/scopecheck.schema.json", `${JSON.stringify(jsonSchema, undefined, 2)}\n`);
