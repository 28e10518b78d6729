import { beforeAll, describe, expect, test } from "vitest";
import { MAX_NESTING } from "../../src/languages/language.ts";
import { loadTclReader } from "../../src/languages/tcl/syntax/index.ts";

let read;
beforeAll(async () => {
  const parse = await loadTclReader();
  read = (text) => parse(text)();
});

const lastWord = (script) => script.commands.at(-1).words.at(-1);
const textAt = (source, { start, end }) => source.slice(start, end);

describe("places", () => {
  test("a quoted script keeps its offsets, and what was substituted is a hole", () => {
    const source = String.raw`after 1 "\tputs \$name $other"`;
    const file = read(source);
    const [, variable, hole] = file.script(lastWord(file.root)).commands[0].words.map((word) => word.parts[0]);
    expect(source.slice(variable.nameStart, variable.nameEnd)).toBe("name");
    expect([hole.kind, hole.filledBy.name, textAt(source, hole)]).toEqual(["hole", "other", "$other"]);
  });

  test("joined words are read as one script", () => {
    const source = "eval set {a $b} [c]";
    const file = read(source);
    const { words } = file.script(file.concat(file.root.commands[0].words.slice(1))).commands[0];
    expect(words.map((word) => [word.parts[0].kind, textAt(source, word)])).toEqual([
      ["text", "set"],
      ["text", "a"],
      ["variable", "$b"],
      ["hole", "[c]"],
    ]);
  });

  test("offsets count UTF-16 units, and reading ends at Ctrl-Z", () => {
    const source = "puts 😀é $a\x1a{";
    const { root } = read(source);
    expect([textAt(source, lastWord(root)), root.fault]).toEqual(["$a", undefined]);
  });

  test.each(["\n", "\r\n", "\r"])("%j ends a line", (end) => {
    const { root } = read(["# a \\", "b", "set a \\", "  1", "puts $a"].join(end));
    expect(root.commands.map((command) => command.words.length)).toEqual([3, 2]);
  });

  test("a brace in the brackets of `subst` text does not end them", () => {
    const file = read("subst {a {[b} c]}");
    const { parts, fault } = file.subst(lastWord(file.root));
    expect([parts[1].script.commands[0].words.map((word) => word.text), fault]).toEqual([["b}", "c"], undefined]);
  });
});

describe("faults", () => {
  // `^` marks the place.
  test.each([
    ["puts a\nproc f {} ^{\n  puts b\n", "this `{` is never closed"],
    ['puts ^"a\nputs b', 'this `"` is never closed'],
    ["set a ^[list b\nputs c", "this `[` is never closed"],
    ["puts $a^(b", "this `(` is never closed"],
    ["puts $^{a", "this `{` is never closed"],
    ["if {$a}^{b}\nif {$c}{d}", "extra characters after a close-brace"],
    ['puts "a"^b', "extra characters after a close-quote"],
    ["f {*}{*}^a", "extra characters after a close-brace"],
  ])("%j", (marked, message) => {
    expect(read(marked.replace("^", "")).root.fault).toMatchObject({
      kind: "syntax",
      start: marked.indexOf("^"),
      message,
    });
  });

  test("a braced word has a fault only when it is read as a script", () => {
    const file = read('set a {"b"c}');
    expect([file.root.fault, file.script(lastWord(file.root)).fault.start]).toEqual([undefined, 10]);
  });

  test.each([
    ["proc f {} {\n  if {$a} {\n    puts a\n  puts b\n}\n", "on line 2 that lacks"],
    ["proc f {} {\n  puts a\n  if {$a {\n    puts a\n  }\n  puts b\n}\n", "on line 3 that lacks"],
    ["proc f {} {\n  puts a\n  # if {$a} {\n  puts b\n}\n", "comments too: balance the `{` on line 3"],
    ["proc f {} {\n  puts a\n\nproc g {} {\n}\n", "add the missing `}`"],
  ])("the help for an unclosed brace finds the mistake in %j", (source, help) => {
    expect(read(source).root.fault.help).toContain(help);
  });
});

describe("depth and length", () => {
  test.each([
    ["[a ", "]"],
    ["$a(", ")"],
    ['"[a ', ']"'],
  ])("%s nests up to the limit", (open, close) => {
    const nested = (depth) => read(`puts ${open.repeat(depth)}b${close.repeat(depth)}`).root.fault?.kind;
    expect([nested(MAX_NESTING), nested(MAX_NESTING + 1), nested(100_000)]).toEqual([undefined, "limit", "limit"]);
  });

  test("bodies nest up to the limit", () => {
    const file = read(`${"catch {".repeat(5000)}${"}".repeat(5000)}`);
    let [script, depth] = [file.root, 0];
    for (; !script.fault; depth++) script = file.script(lastWord(script));
    expect([script.fault.kind, depth]).toEqual(["limit", MAX_NESTING + 1]);
  });

  const expression = (text) => {
    const file = read(`expr {${text}}`);
    return file.expression(lastWord(file.root));
  };

  test.each([
    ["(", ")"],
    ["!", ""],
    ["1 ? ", " : 1"],
    ["abs(", ")"],
  ])("%s in an expression adds to the depth of its operands", (open, close) => {
    const nested = (depth, operand) => expression(open.repeat(depth) + operand + close.repeat(depth)).fault?.kind;
    const brackets = "[a ".repeat(600) + "]".repeat(600);
    expect([nested(600, "1"), nested(1, brackets), nested(600, brackets), nested(50_000, "1")]).toEqual([
      undefined,
      undefined,
      "limit",
      "limit",
    ]);
  });

  test("a long chain is not nesting", () => {
    expect(expression(`${"-$a + ".repeat(50_000)}1`).root.operands).toHaveLength(50_001);
    expect(expression(`${"$a ? 1 : ".repeat(5000)}1`).root.arms).toHaveLength(5000);
  });
});
