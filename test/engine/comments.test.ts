import { expect, test } from "vitest";
import { findingsOf } from "../expect.ts";

const found = async (path, text) =>
  (await findingsOf({ [path]: text })).map(({ line, rule, severity }) => `${line} ${severity} ${rule}`);
const lua = (...lines) => found("a.lua", ["local n = 1", ...lines].join("\n"));
const fault = (line) => `${line} warning undefined-variable`;

test("`ignore` covers its line, or the next statement when it stands alone", async () => {
  expect(
    await lua(
      "one(n) -- scopecheck: ignore undefined-variable -- the host's",
      "-- scopecheck: ignore global-shadowing",
      "print(",
      "two)",
      "three()",
    ),
  ).toEqual([fault(6)]);
  expect(
    await found(
      "a.tcl",
      "proc p {} {\n  puts $a ;# scopecheck: ignore undefined-variable\n  # scopecheck: ignore\n  puts $b\n  puts $c\n}",
    ),
  ).toEqual(["5 error undefined-variable"]);
});

test.each(["\n", "\r\n", "\r"])(
  "a trailing `ignore` covers the lines that are continued into it: %j",
  async (lineEnd) => {
    const lines = [
      "proc p {} {",
      "  puts $a\\\\",
      "  puts [list $b \\",
      "    $c \\",
      "    x] ;# scopecheck: ignore undefined-variable",
      "}",
    ];
    expect(await found("a.tcl", lines.join(lineEnd))).toEqual(["2 error undefined-variable"]);
    expect(await lua(`one(n) -- C:\\${lineEnd}two() -- scopecheck: ignore`)).toEqual([fault(2)]);
  },
);

test("`ignore-file`, `disable`, `enable` and `globals`", async () => {
  expect(await lua("one(n)", "-- scopecheck: ignore-file undefined-variable")).toEqual([]);
  expect(
    await lua(
      "-- scopecheck: disable undefined-variable",
      "one(n)",
      "-- scopecheck: enable undefined-variable",
      "two()",
    ),
  ).toEqual([fault(5)]);
  expect(await lua("-- scopecheck: globals one", "one(n)", "two()")).toEqual([fault(4)]);
});

test("`source` relates a file that is loaded by a computed name", async () => {
  const files = {
    "lib.tcl": "proc greet {name} { puts $name }",
    "main.tcl": "# scopecheck: source lib.tcl\nsource [lindex $argv 0]\ngreet",
  };
  expect((await findingsOf(files)).map(({ rule }) => rule)).toEqual(["argument-count"]);
});

test("an idle comment is a hint, and an unknown rule is an error", async () => {
  expect(
    await lua("print(n) -- scopecheck: ignore loop-capture", "print(n) -- scopecheck: ignore loop-captur"),
  ).toEqual(["2 hint unused-suppression", "3 error unused-suppression"]);
});

test("the comments of luacheck and of lua-language-server count", async () => {
  expect(
    await lua(
      "one(n) -- luacheck: ignore 113",
      "-- luacheck: push ignore two",
      "two()",
      "-- luacheck: pop",
      "three() -- luacheck: ignore 211",
    ),
  ).toEqual([fault(6)]);
  expect(await lua("---@diagnostic disable-next-line: undefined-global", "one(n)", "two()")).toEqual([fault(4)]);
});
