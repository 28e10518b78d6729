import type { Frame, Reference, Value } from "../../src/graph/model.ts";
import { isFilling } from "../../src/graph/queries.ts";
import type { Fix, Rule, RuleContext } from "../rule.ts";
import { replacing } from "../support/edits.ts";
import { brief } from "../support/values.ts";

type Content = "word" | "unknown" | "free text";

/** Names that by custom hold a command prefix or a script. */
const HOLDS_CODE = /^args$|(cmd|command|script|callback)s?\d*$/i;
/** Names that by custom hold a window, a channel, a token or a number. */
const HOLDS_A_WORD = /^(.|w\d*|win\w*|top\w*|path|this|self\w*|tok\w*|id|fd|fh|chan\w*|sock\w*)$|(id|win|widget|frame)$/i;

export const unquotedCallback: Rule = {
  id: "unquoted-callback",
  family: "closure-capture",
  severity: "warning",
  summary: "A value is pasted into a callback's text, where its spaces and brackets become code",
  languages: ["tcl"],
  check(context) {
    for (const frame of context.graph.frames) {
      const contents = frame.script!.pasted.map((value) => contentOf(context, value, 0));
      const index = contents.includes("free text") ? contents.indexOf("free text") : contents.indexOf("unknown");
      const value = frame.script!.pasted[index];
      if (!value) continue;
      const shown = brief(context.textOf(value));
      context.report({
        at: value, name: value.reference?.name,
        severity: contents[index] === "free text" ? "warning" : "hint",
        message: `\`${shown}\` is pasted into a script, so a space in it splits the word and a bracket runs a command`,
        label: "read again as code",
        help: "build the script with `[list ...]`, which quotes each word",
        fix: asList(context, frame),
      });
    }
  },
};

function contentOf(context: RuleContext, value: Value, depth: number): Content {
  if (depth > 4) return "unknown";
  if (value.kind === "text") return /[[$";]|\w \w/.test(value.text!) && !value.text!.startsWith("-") ? "free text" : "word";
  if (value.kind === "template" && /^[A-Z][a-z]+:? /.test(value.operands[0]!.text ?? "")) return "free text";
  if (value.kind === "template") return value.operands.some(({ kind, text }) => kind === "text" && /^\.\w/.test(text!)) ? "word" : worst(value.operands.map((part) => contentOf(context, part, depth + 1)));
  if (value.call) {
    const result = context.knowledge.commands!.resultOf(value.call);
    if (result === "text" || (/^(\.|$)/.test(value.call.name) && value.call.arguments[0]?.text === "get" && value.call.arguments.length === 1)) return "free text";
    return result === undefined || result === "string" ? "unknown" : "word";
  }
  const { reference } = value;
  if (!reference) return "unknown";
  if (HOLDS_CODE.test(reference.name) || reference.binding.references.some(isUsedAsWord)) return "word";
  const { writes, unknown } = context.flow.reaching(reference);
  const isKnown = !unknown && reference.shape !== "element";
  const content = worst(isKnown ? writes.filter(isFilling).map((write) => contentWritten(context, write, depth + 1)) : []);
  // What a loop walks says more than its variable's name.
  return HOLDS_A_WORD.test(reference.name) && !(content === "free text" && writes.every(({ origin }) => origin === "loop")) ? "word" : content;
}

function isUsedAsWord({ value, access }: Reference): boolean {
  if (access !== "read" || !value) return false;
  return value.use === "called" || value.use === "operand" || (value.use === "part" && /^\.\w/.test(value.parent!.operands[1]?.text ?? "") && value.parent!.use === "called");
}

function contentWritten(context: RuleContext, { value, call, origin }: Reference, depth: number): Content {
  if (value) return contentOf(context, value, depth);
  if (call?.name === "incr" || call?.name === "lappend") return "word";
  if (call?.name === "gets") return "free text";
  const list = origin === "loop" && call!.arguments.length === 3 ? listIn(context, call!.arguments[1]!) : undefined;
  if (list?.call?.name === "glob") return "free text";
  if (list?.call?.name === "list" && !call!.arguments[0]!.text?.includes(" ")) return worst(list.call.arguments.map((item) => contentOf(context, item, depth)));
  if (list?.kind !== "text" || call!.arguments[0]!.text?.includes(" ")) return "unknown";
  return /[[$;]|(^|\s)[{"][^}"]*\w \w/.test(list.text!) ? "free text" : "word";
}

/** Also through a script's own variables, which are global. */
function listIn({ flow }: RuleContext, value: Value): Value {
  const [write, another] = value.reference?.binding.kind === "global" ? flow.reaching(value.reference).writes : [];
  return (another ? undefined : write?.value) ?? flow.resolve(value);
}

function worst(contents: readonly Content[]): Content {
  return contents.includes("free text") ? "free text" : contents.includes("unknown") || contents.length === 0 ? "unknown" : "word";
}

/** Only when the words inside the quotes mean the same outside them. */
function asList({ textOf }: RuleContext, script: Frame): Fix | undefined {
  const inside = /^"([\w:.][^"\\;{}[\]\r\n]*)"$/.exec(textOf(script))?.[1];
  return inside === undefined ? undefined : replacing(script, `[list ${inside}]`, "Build the script with `[list ...]`");
}
