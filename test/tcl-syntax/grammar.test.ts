// The committed WASM must be that of the sources, and must give the trees of grammars/tcl/test/corpus.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { loadGrammar } from "../../src/syntax/grammar.ts";

const FOLDER = join(import.meta.dirname, "../../grammars/tcl");
const textOf = (path) => readFileSync(join(FOLDER, path), "utf8").replaceAll("\r\n", "\n");

let grammar;
beforeAll(async () => void (grammar = await loadGrammar("grammars/tcl/tree-sitter-tcl.wasm")));

test.each(["grammar.js", "src/scanner.c", "tree-sitter-tcl.wasm"])(
  "%s is as it was at the last `npm run build:grammar`",
  (path) => {
    const content = path.endsWith(".wasm") ? readFileSync(join(FOLDER, path)) : textOf(path);
    expect(textOf("built-from.sha256")).toContain(`${createHash("sha256").update(content).digest("hex")}  ${path}\n`);
  },
);

function printed(tree, node = 0) {
  let text = `(${grammar.typeNames[tree.types[node]]}`;
  for (let child = node + 1; child < tree.after[node]; child = tree.after[child]) text += ` ${printed(tree, child)}`;
  return `${text})`;
}

const examples = readdirSync(join(FOLDER, "test/corpus")).flatMap((name) =>
  [...textOf(`test/corpus/${name}`).matchAll(/^=+\n(.+)\n=+\n([^]*?)\n---\n([^=]+)/gm)].map((match) => match.slice(1)),
);

test.each(examples)("%s", (_title, source, tree) => {
  expect(printed(grammar.parse(source))).toBe(tree.trim().replace(/\s+/g, " "));
});

test("no text sends tree-sitter into error recovery", () => {
  const piece = fc.constantFrom(...'a \n\r;#{}[]"()$:\\*\0', "{*}", "${", "$a(");
  const property = fc.property(
    fc.array(piece, { maxLength: 30, size: "max" }),
    (pieces) => !grammar.parse(pieces.join("")).hasError,
  );
  fc.assert(property, { seed: 1, numRuns: 5000 });
});
