// Random text must mean to the reader what it means to tclsh.
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { loadTclReader } from "../../src/languages/tcl/syntax/index.ts";
import { requirePrograms } from "../programs.ts";

const SAMPLES = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 4000) };
const hex = (text) => Buffer.from(text).toString("hex");

let read;
beforeAll(async () => {
  const parse = await loadTclReader();
  read = (text) => parse(text)();
});

const piece = fc.constantFrom(
  ...[
    "a",
    "a",
    "x",
    " ",
    " ",
    " ",
    "\t",
    "\n",
    ";",
    "#",
    "{",
    "}",
    "[",
    "]",
    '"',
    "(",
    ")",
    "$",
    ":",
    "\\",
    "\0",
    "é",
    "*",
  ],
  ...[
    "$a",
    "${a}",
    "$b(",
    "${b(x)}",
    "$::a",
    "$()",
    " {*}",
    "\\\n ",
    "\\{",
    "\\}",
    "\\$",
    "\\n",
    "\\x41",
    "\\u00e9",
    "\\101",
    "\\477",
  ],
);
const { text } = fc.letrec((tie) => ({
  text: fc
    .array(fc.oneof({ maxDepth: 4 }, { weight: 3, arbitrary: piece }, tie("group")), { maxLength: 5 })
    .map((all) => all.join("")),
  group: fc
    .tuple(
      fc.constantFrom(
        " {%} ",
        ' "%" ',
        "[%]",
        "$b(%)",
        "\nasScript {%}\n",
        '\nasScript "%"\n',
        "\nasList {%}\n",
        "\nasSubst {%}\n",
      ),
      tie("text"),
    )
    .map(([form, inner]) => form.replace("%", () => inner)),
}));

/** Does with the reader's words what judge.tcl does with Tcl's. Throws "fault", or "other" for an error of another kind. */
function interpret(source) {
  const file = read(source);
  const log = [];
  const record = (words) => (log.push(words.map(hex).join(",")), "R");
  const checked = (result) => (result.fault ? fail("fault") : result);
  const join = (parts) => parts.map(partValue).join("");
  const listOf = (word) =>
    checked(file.list(word.text === undefined ? fail("other") : word)).elements.map((element) => element.text);

  function partValue(part) {
    if (part.kind === "text") return part.text;
    if (part.kind === "command") return run(part.script);
    const name = part.name.replace(/^::+/, "");
    const index = part.index && join(part.index);
    if (index === undefined) return name === "a" ? "A" : fail("other");
    return name === "b" ? `<${index}>` : name === "" && index === "" ? "E" : fail("other");
  }

  function command({ words }) {
    const [name, argument] = words;
    if (!/^as[A-Z]/.test(name.text ?? "")) {
      const values = words.flatMap((word) => (word.expanded ? listOf(word) : [join(word.parts)]));
      return values.length === 0 ? fail("other") : record(values);
    }
    if (words.length !== 2 || argument.expanded || name.expanded || argument.text === undefined) fail("other");
    if (name.text === "asList") return record(listOf(argument));
    if (name.text === "asScript") return (run(file.script(argument)), "R");
    return record([join(checked(file.subst(argument)).parts)]);
  }

  function run(script) {
    const results = script.commands.map(command);
    checked(script);
    return results.at(-1) ?? "";
  }

  try {
    run(file.root);
    return { log, end: "" };
  } catch (error) {
    if (!["fault", "other"].includes(error.message)) throw error;
    return { log, end: error.message };
  }
}

function fail(kind) {
  throw new Error(kind);
}

test("scripts, lists and subst text are read as tclsh reads them", (context) => {
  requirePrograms(context, "tclsh8.6");
  const sources = fc.sample(text, SAMPLES);
  const options = { input: sources.map((source) => `${hex(source)}\n`).join(""), encoding: "utf8", maxBuffer: 1 << 30 };
  const verdicts = execFileSync("tclsh8.6", [`${import.meta.dirname}/judge.tcl`], options).split("\n");
  let compared = 0;
  for (const [i, source] of sources.entries()) {
    const [log, error] = verdicts[i].split("|");
    const message = Buffer.from(error, "hex").toString();
    const ours = interpret(source);
    // `subst` runs the commands before a fault, and may meet another error first.
    const faultInSubst = ours.end === "fault" && source.includes("asSubst");
    if (ours.end === "other" || (faultInSubst && message !== "")) continue;
    const end = /^(missing|extra characters|unmatched|list element)/.test(message) ? "fault" : message;
    expect({ source, log: ours.log.join(" "), end: ours.end }).toEqual({ source, log, end });
    compared++;
  }
  expect(compared).toBeGreaterThan(sources.length / 2);
});

test("an expression has a fault or a bareword exactly when tclsh cannot parse it", (context) => {
  requirePrograms(context, "tclsh8.6");
  const token = fc.constantFrom(
    ...[
      "1",
      "2.5",
      ".5e3",
      "1.",
      "0x1F",
      "0b1",
      "Inf",
      "true",
      "of",
      "o",
      "x",
      "$a",
      "$a($a)",
      "${a}",
      "[set a]",
      '"a$a"',
      "{a}",
      "abs(",
    ],
    ...["+", "-", "!", "**", "==", "<", "eq", "in", "&&", "||", "?", ":", "(", ")", ",", "=", "$", '"', " ", " ", "\n"],
  );
  const sources = fc.sample(
    fc.array(token, { minLength: 1, maxLength: 5 }).map((all) => all.join("")),
    SAMPLES,
  );
  const judge = `while {[gets stdin line] >= 0} {
    catch { expr [binary decode hex $line] } - options
    puts [string match {*(parsing expression*} [dict get [dict merge {-errorinfo {}} $options] -errorinfo]]
  }\n`;
  const input = judge + sources.map((source) => `${hex(source)}\n`).join("");
  const verdicts = execFileSync("tclsh8.6", { input, encoding: "utf8", maxBuffer: 1 << 30 }).split("\n");
  for (const [i, source] of sources.entries()) {
    const file = read(`expr {${source}}`);
    const { root, fault } = file.expression(file.root.commands[0].words[1]);
    const refused = fault !== undefined || hasBareword(root);
    expect({ source, refused }).toEqual({ source, refused: verdicts[i] === "1" });
  }
});

function hasBareword(term) {
  const arms = term.arms?.flatMap((arm) => [arm.condition, arm.value]) ?? [];
  const inner = [term.operand, term.otherwise, ...arms, ...(term.operands ?? term.arguments ?? [])];
  return term.kind === "bareword" || inner.some((each) => each && hasBareword(each));
}
