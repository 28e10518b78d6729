// Parses every Lua file under the working directory with tree-sitter, on one thread, and does nothing else.
import { readdirSync, readFileSync } from "node:fs";
import { Language, Parser } from "web-tree-sitter";

await Parser.init();
const parser = new Parser().setLanguage(
  await Language.load(readFileSync(new URL("../../dist/tree-sitter-lua.wasm", import.meta.url))),
);
for (const path of readdirSync(".", { recursive: true }))
  if (path.endsWith(".lua")) parser.parse(readFileSync(path, "utf8")).delete();
