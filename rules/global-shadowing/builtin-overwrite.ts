import type { Binding, Call, Definition, Reference } from "../../src/graph/model.ts";
import { namespaceOf, ROOT, tailOf } from "../../src/graph/qualified.ts";
import { guardsOf, isAssignment, isMemberCalled } from "../../src/graph/queries.ts";
import { accepts } from "../../src/graph/signature.ts";
import type { Rule, RuleContext } from "../rule.ts";
import { replacing } from "../support/edits.ts";
import { storesNamed } from "../support/indexes.ts";
import { selfReads } from "../support/values.ts";

/** Commands of Tcl's own script library, which programs are meant to replace, and late ones that old programs supply. */
const REPLACEABLE = /^(case|unload|unknown|history|parray|exit|auto_\w+|tclLog|tcl_\w+|pkg_\w+|tk_\w+|try|throw|lmap|lassign|lreverse|lrepeat|dict|apply|labelframe|panedwindow|spinbox)$/;

/** Hosts leave other libraries out, and programs then supply their own. */
const VITAL_LIBRARIES = new Set(["string", "table", "os", "math"]);

export const builtinOverwrite: Rule = {
  id: "builtin-overwrite",
  family: "global-shadowing",
  severity: "warning",
  summary: "A builtin or an import is replaced by accident",
  check(context) {
    const { graph, idioms } = context;
    for (const definition of graph.definitions) checkProc(context, definition);
    if (!idioms.lexical) return;
    for (const binding of graph.scopes[0]!.bindings) {
      if (binding.kind === "global") checkBuiltin(context, binding);
      else if (binding.kind === "local" && binding.references[0]!.value?.call?.name === "require") checkImport(context, binding);
    }
  },
};

function isConditionalOnItself(write: Reference): boolean {
  return guardsOf(write).some(({ branch }) => branch.tested.some(({ binding, name }) => binding === write.binding || name === "_VERSION"));
}

function checkBuiltin(context: RuleContext, binding: Binding): void {
  const { graph, knowledge, flow, globals } = context;
  const { name, references } = binding;
  const builtin = knowledge.builtin(name);
  if (!builtin || builtin.writable || builtin.kind === "variable" || globals.isListed(name)) return;
  const firstWrite = flow.usageOf(binding).writes[0]?.order ?? 0;
  const isSaved = references.some(({ access, value, order, frame }) => access === "read" && value!.use === "stored" && (order < firstWrite || !frame.parent));
  const isCallOfLostMember = (use: Reference): boolean => {
    const member = isMemberCalled(use) ? use.value!.parent!.text : undefined;
    return member !== undefined && knowledge.builtin(`${name}.${member}`) !== undefined && storesNamed(graph, member).length === 0;
  };
  const write = flow.usageOf(binding).writes.find((candidate) => {
    const value = candidate.value && flow.resolve(candidate.value);
    if (!value || value.kind === "nil" || isConditionalOnItself(candidate) || (value.kind === "rest" ? value.operands[0] : value)?.call?.name === "require") return false;
    if (selfReads(candidate).some((read) => read.value!.use === "alternative" || read.value!.use === "argument")) return false;
    if (builtin.optional && !candidate.frame.parent && references.every(({ access }) => access !== "read")) return false;
    const kind = knowledge.objects!.kindOf(value);
    if (kind === "function") return !isSaved && !builtin.optional && (builtin.kind === "library" || isCalledAsBuiltin(binding, value.frame));
    if (kind === "table" && builtin.kind === "library") return !isSaved && !builtin.optional && (VITAL_LIBRARIES.has(name) || references.some(isCallOfLostMember));
    return kind !== undefined || value.kind === "rest" || (!isSaved && !builtin.optional && candidate.frame.parent !== undefined && value.text !== name);
  });
  if (!write) return;
  context.report({
    at: write, name, cause: binding,
    message: `this replaces the builtin \`${name}\` for the whole program`,
    label: "assigns the global",
    related: references.filter(({ access }) => access === "read").slice(0, 1).map((at) => ({ at, message: "gets the new value" })),
    help: "declare it with `local`, and better under another name",
  });
}

/** Some call passes more than the new function takes, or uses a result that it lacks, so its author still means the old one. */
function isCalledAsBuiltin({ references }: Binding, replacement: Reference["frame"] | undefined): boolean {
  if (!replacement) return false;
  const givesNothing = replacement.returns.every(({ values }) => values.length === 0);
  const isMisfit = ({ arguments: given, value: { use } }: Call): boolean =>
    (!replacement.variadic && given.length > replacement.parameters.length) || (givesNothing && use !== "discarded" && use !== "returned");
  return references.some(({ access, value }) => access === "read" && value!.use === "called" && isMisfit(value!.parent!.call!));
}

function checkImport(context: RuleContext, binding: Binding): void {
  const { flow, knowledge } = context;
  const write = binding.references.find((candidate) => {
    const { value } = candidate;
    if (!isAssignment(candidate) || !value || isConditionalOnItself(candidate)) return false;
    const kind = knowledge.objects!.kindOf(value);
    const isOwnResult = candidate.resolution === "upvalue" && value.kind === "call" && selfReads(candidate).length > 0;
    return kind === "text" || kind === "number" || isOwnResult || (candidate.resolution === "upvalue" && value.kind === "rest" && value.operands[0]?.call?.name !== "pcall");
  });
  const use = write && binding.references.find((read) => isMemberCalled(read) && (read.resolution === "upvalue" || write.resolution === "upvalue" || flow.reaches(write, read)));
  if (!use) return;
  context.report({
    at: write, name: binding.name, cause: binding,
    message: `this replaces the module \`${binding.name}\` for the whole file`,
    related: [{ at: binding, message: "the import" }, { at: use, message: "still needs the module" }],
    help: "put the value in a `local` of another name",
  });
}

function checkProc(context: RuleContext, definition: Definition): void {
  const commands = context.knowledge.commands!;
  const { qualifiedName, frame } = definition;
  const name = tailOf(qualifiedName);
  if (!commands.isBuiltin(name)) return;
  if (namespaceOf(qualifiedName) !== ROOT) {
    for (const call of frame.calls) if (call.name.split(" ")[0] === name && isMeantForBuiltin(context, call)) reportRecursion(context, call, definition);
  } else if (!definition.block.guard && !definition.block.frame.parent && !REPLACEABLE.test(name) && !commands.isRenamed(qualifiedName) && !definesLanguage(context)) {
    context.report({
      at: definition, name,
      related: context.graph.calls.filter((call) => call.name === name && commands.builtinAccepts(name, call.arguments.length)).slice(0, 3)
        .map(({ callee }) => ({ at: callee!, message: "gets the proc" })),
      message: `this proc replaces the builtin \`${name}\` for the whole program, its libraries too`,
      help: `give it another name; to wrap the builtin, \`rename ${name}\` first`,
    });
  }
}

/** Many commands, of which several have a builtin's name, are a vocabulary for an interpreter of its own. */
function definesLanguage({ graph, knowledge }: RuleContext): boolean {
  const globals = graph.definitions.filter(({ qualifiedName }) => namespaceOf(qualifiedName) === ROOT);
  return globals.length > 20 && globals.filter(({ qualifiedName }) => knowledge.commands!.isBuiltin(tailOf(qualifiedName))).length > 1;
}

/** It would never end, or only the builtin can take its arguments. */
function isMeantForBuiltin({ knowledge }: RuleContext, call: Call): boolean {
  const { frame, block, arguments: given, spreads } = call;
  const signature = knowledge.signatureOf(call);
  if (!signature?.place || call.script!.namespace !== frame.script!.namespace || spreads > 0) return false;
  if (!knowledge.commands!.builtinAccepts(call.name, given.length)) return false;
  return !accepts(signature, given.length) || (!block.guard && !block.loop && !frame.returns.some(({ order }) => order < call.order));
}

function reportRecursion({ report }: RuleContext, call: Call, definition: Definition): void {
  report({
    at: call.callee!, name: call.name, cause: call, severity: "error",
    message: `\`${call.name}\` here is this proc itself, not the builtin`,
    label: "calls itself",
    related: [{ at: definition, message: "hides the builtin in this namespace" }],
    help: `write \`::${call.name}\``,
    fix: replacing(call.callee!, `::${call.name}`, `Write \`::${call.name}\``),
  });
}
