import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { formatReport } from "../../src/report/index.ts";
import { finding, reportOf } from "./samples.ts";

const pretty = (findings, texts = {}, options = {}) =>
  formatReport("pretty", reportOf(findings, { textOf: (path) => texts[path], ...options }));

/** The rows that show one line, with a mark on each of the words. */
async function excerpt(line, word, ...otherWords) {
  const placeOf = (text) => ({
    path: "a.lua",
    line: 1,
    endLine: 1,
    column: line.indexOf(text) + 1,
    endColumn: line.indexOf(text) + text.length + 1,
  });
  const related = otherWords.map((other) => ({ ...placeOf(other), message: other }));
  const output = await pretty([finding({ ...placeOf(word), related })], { "a.lua": line });
  return output
    .split("\n")
    .filter((row) => row.includes(" |"))
    .map((row) => row.slice("   1 | ".length));
}

const menu =
  "\n\n\nlocal i = 1\r\nwhile pages[i] do\r  buttons[i] = function()\n    return pages[i]\n  end\n  i = i + 1\nend\n";
const story = finding({
  label: "read after the loop",
  related: [
    { path: "a.lua", line: 9, column: 3, endLine: 9, endColumn: 4, message: "changed on each pass" },
    { path: "b.lua", line: 120, column: 10, message: "kept here" },
    { path: "a.lua", line: 4, column: 7, endLine: 4, endColumn: 8, message: "one variable for all passes" },
    { path: "gone.lua", line: 2, column: 1, message: "called here" },
  ],
});
const texts = { "a.lua": menu, "b.lua": `${"\n".repeat(119)}function keep(f)` };

test("tells the story in the order of the lines, file by file", async () => {
  expect(await pretty([story], texts)).toBe(`\
warning[loop-capture]: every handler sees the last \`i\`
  a.lua:7:18
    4 | local i = 1
      |       - one variable for all passes
    7 |     return pages[i]
      |                  ^ read after the loop
    9 |   i = i + 1
      |   - changed on each pass
  b.lua:120:10
  120 | function keep(f)
      |          ---- kept here
  gone.lua:2:1
    2 | (called here)
  help: copy it

Checked 2 files: 1 warning.
`);
});

test("colour adds nothing but colour", async () => {
  const coloured = await pretty([story], texts, { color: true });
  expect(coloured).toContain("\x1b[33m");
  expect(stripVTControlCharacters(coloured)).toBe(await pretty([story], texts));
});

test.each([
  ["tabs", "\tif\tx then", "    if  x then", 8],
  ["wide characters", "f('日本', x)", "f('日本', x)", 10],
  ["emoji", "f('👩‍💻', x)", "f('👩‍💻', x)", 8],
  ["combining marks", "f('e\u0301', x)", "f('e\u0301', x)", 7],
  ["control characters", "f('\x07', x)", "f('\\x07', x)", 10],
])("the caret lines up after %s", async (_, line, shown, indent) => {
  expect(await excerpt(line, "x")).toEqual([shown, `${" ".repeat(indent)}^`]);
});

test("marks on one line share it", async () => {
  expect(await excerpt("total = total + step", "step", "total")).toEqual([
    "total = total + step",
    "----- total",
    "                ^^^^",
  ]);
});

test("a very long line is shown around each mark", async () => {
  const filler = "1, ".repeat(100_000);
  const [first, firstMark, second, secondMark] = await excerpt(`${filler}near ${filler}far`, "near", "far");
  expect(first).toMatch(/^\.\.\..{140}\.\.\.$/);
  expect(firstMark.indexOf("^^^^")).toBe(first.indexOf("near"));
  expect(second).toMatch(/^\.\.\..{137}far$/);
  expect(secondMark.indexOf("---")).toBe(second.indexOf("far"));
});

test("a line is never cut inside a character", async () => {
  const [shown] = await excerpt(`${"😀".repeat(200)} x ${"😀".repeat(200)}`, "x");
  expect(shown).toMatch(/^\.\.\.😀+ x 😀+\.\.\.$/u);
});

test("a range of several lines is marked to the end of its first", async () => {
  const output = await pretty([finding({ line: 1, column: 5, endLine: 2, endColumn: 2 })], {
    "a.lua": "x = f(1,  \n)",
  });
  expect(output).toContain("   1 | x = f(1,\n     |     ^^^^\n");
});

test("a place at the end of the text gets a caret", async () => {
  const output = await pretty([finding({ line: 2, column: 1, endColumn: 1 })], { "a.lua": "do\n" });
  expect(output).toContain("   2 |\n     | ^\n");
});

test("the summary counts what is shown, what is left out and what can be fixed", async () => {
  const fix = (safe) => ({ fix: { title: "", safe, edits: [] } });
  const findings = [
    finding({ severity: "error", ...fix(true) }),
    finding(fix(false)),
    finding(),
    finding({ severity: "hint", ...fix(true) }),
  ];
  expect((await pretty(findings)).split("\n\n").at(-1)).toBe(`\
Checked 2 files: 1 error, 2 warnings.
1 hint not shown (--hints).
1 can be fixed with --fix.
1 can likely be fixed with --fix --unsafe-fixes.
`);
  expect(await pretty(findings, {}, { hints: true, statistics: true })).toContain(
    "\n1  hint     loop-capture\n\nChecked 2 files: 1 error, 2 warnings, 1 hint.\n",
  );
  expect(await pretty([], {}, { files: 1 })).toBe("Checked 1 file: no problems.\n");
});
