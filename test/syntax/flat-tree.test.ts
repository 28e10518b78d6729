import { readFileSync } from "node:fs";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { Language, Parser } from "web-tree-sitter";
import { loadGrammar } from "../../src/syntax/grammar.ts";

const WASM = "node_modules/@tree-sitter-grammars/tree-sitter-lua/tree-sitter-lua.wasm";
const PROGRAM = `#!/usr/bin/lua
local a <const>, b = 1, "two\\n😀" -- a comment
local function f(x, ...) --[[ inside ]] return x.y:z { [1] = 2, k = [==[long]==]; 3 } end
function t.u:v() for i = 1, 2 do if i then break elseif a then goto x else ::x:: end end end
${" ".repeat(300)}${"n".repeat(300)} = -a ^ 2 .. b${"\n".repeat(20)}repeat until f()
`;

let grammar, parser;
beforeAll(async () => {
  grammar = await loadGrammar(WASM);
  parser = new Parser().setLanguage(await Language.load(readFileSync(WASM)));
});

function byCursor(text) {
  const tree = parser.parse(text);
  const cursor = tree.walk();
  const rows = [];
  const visit = () => {
    const type = cursor.nodeIsNamed ? grammar.named(cursor.nodeType) : grammar.token(cursor.nodeType);
    const row = [type, cursor.startIndex, cursor.endIndex, cursor.nodeIsMissing || cursor.nodeType === "ERROR"];
    rows.push(row);
    if (cursor.gotoFirstChild()) {
      do visit();
      while (cursor.gotoNextSibling());
      cursor.gotoParent();
    }
    row.push(rows.length);
  };
  visit();
  return { rows, hasError: tree.rootNode.hasError };
}

function byMemory(text) {
  const { size, types, starts, ends, after, errors, hasError } = grammar.parse(text);
  const rows = Array.from({ length: size }, (_, node) => [
    types[node],
    starts[node],
    ends[node],
    errors.includes(node),
    after[node],
  ]);
  return { rows, hasError };
}

test.each([PROGRAM, "", "  ", "-- only a comment", "f(1", "x = = 1", "\\"])("agrees with the cursor on %j", (text) => {
  expect(byMemory(text)).toEqual(byCursor(text));
});

test("agrees with the cursor on damaged programs", () => {
  const place = fc.nat(PROGRAM.length);
  const agrees = fc.property(
    place,
    fc.nat(12),
    fc.constantFrom("", "(", "end ", '"', "\\", "]]"),
    (at, cut, insert) => {
      const text = PROGRAM.slice(0, at) + insert + PROGRAM.slice(at + cut);
      expect(byMemory(text)).toEqual(byCursor(text));
    },
  );
  fc.assert(agrees, { seed: 1, numRuns: 200 });
});

test("reads a tree that is 100,000 nodes deep", () => {
  const tree = grammar.parse(`x = a${" + a".repeat(100_000)}`);
  const binary = grammar.named("binary_expression");
  expect(tree.types.filter((type) => type === binary)).toHaveLength(100_000);
  expect(tree.after[0]).toBe(tree.size);
});

test("names the type that a grammar lacks", () => {
  expect(() => grammar.named("class_declaration")).toThrow('no node type "class_declaration"');
});
