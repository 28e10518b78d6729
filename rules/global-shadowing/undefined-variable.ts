import type { Binding, Graph, Reference } from "../../src/graph/model.ts";
import { namespaceOf, ROOT, withoutRoot } from "../../src/graph/qualified.ts";
import { guardsOf, isFilling, isLocal, isProbe, mayTouch, passedTo } from "../../src/graph/queries.ts";
import type { Rule, RuleContext, Severity } from "../rule.ts";
import { type Clue, clueFor, runsIntoColons } from "../support/clues.ts";
import { mayBeHosts } from "../support/hosts.ts";
import { aliasesOf } from "../support/indexes.ts";
import { firstQuestion } from "../support/links.ts";
import { hasOwnEnvironment, isFree, isProtected, isSupplied, isTried, namesItself } from "../support/scopes.ts";
import { needsValue } from "../support/values.ts";

export const undefinedVariable: Rule = {
  id: "undefined-variable",
  family: "global-shadowing",
  severity: "warning",
  summary: "A variable is read that nothing in the project or its environment defines",
  check(context) {
    const reported = new Set<string>();
    for (const binding of context.graph.bindings) {
      if (context.idioms.lexical) {
        if (isFree(binding)) checkFreeName(context, binding);
      } else if (binding.kind === "local") checkLocal(context, binding);
      else if (binding.qualifiedName !== undefined && !reported.has(binding.qualifiedName) && checkShared(context, binding)) reported.add(binding.qualifiedName);
    }
  },
};

function report(context: RuleContext, read: Reference, clue: Clue | undefined, severity: Severity, help: string): void {
  const { binding } = read;
  const name = withoutRoot(binding.qualifiedName ?? read.name);
  const others = binding.references.filter((use) => use !== read && use.access === "read").slice(0, 3);
  context.report({
    at: read, name, cause: binding, severity,
    hostGlobal: severity === "hint" && binding.kind !== "local" && !name.includes("::") ? name : undefined,
    message: `\`${name}\` is ${clue?.reason ?? (binding.kind === "local" ? "never set in this proc" : "not defined in the project or its environment")}`,
    label: context.idioms.unsetReadFails ? "no such variable" : "nil",
    related: [...(clue?.related ? [clue.related] : []), ...others.map((at) => ({ at, message: "also read here" }))],
    help: clue?.help ?? help,
  });
}

const LOCAL_HELP = "set it first, pass it as a parameter, or link it with `global` or `variable`";
const HOST_HELP = "define it, or list it under `globals` in scopecheck.toml if the host provides it";

function checkFreeName(context: RuleContext, binding: Binding): void {
  const { graph, flow, knowledge, globals, modules } = context;
  const { name, references } = binding;
  const undeclared = references.find(({ resolution }) => resolution === "unknown");
  if (undeclared) {
    const reason = "not declared, and after a `global` statement Lua 5.5 refuses undeclared names";
    return report(context, undeclared, { reason, help: `declare it with \`global ${name}\`, or allow all globals with \`global *\`` }, "error", "");
  }
  if (binding.homeless) return checkHomeless(context, binding);
  const builtin = knowledge.builtin(name);
  if (builtin?.kind === "library") checkLibraryFields(context, binding);
  if (builtin || name === "_ENV" || flow.usageOf(binding).writes.length > 0 || globals.isListed(name)) return;
  const isModules = binding.kind === "environment";
  if (isModules && (/^_(M|NAME|PACKAGE)$/.test(name) || graph.bindings.some((other) => other.name === name && other.kind === "global"))) return;
  const settings = globals.settings(name);
  if (settings.some(({ deliberate, path }) => deliberate || modules.isLoadedWith(path))) return;
  const computed = globals.computedSetters(name);
  const read = references.find((use) => flow.isReachable(use) && needsValue(use.value!)) ?? references.find((use) => flow.isReachable(use));
  if (!read || computed.some(({ exact }) => exact) || hasOwnEnvironment(read.frame)) return;
  const isWidelyRead = globals.isWidelyRead(name);
  const isCopied = ({ value }: Reference): boolean => value!.target?.name === name || value!.store?.name === name;
  const clue = clueFor(context, read, isWidelyRead || (!read.frame.parent && isCopied(read)));
  const isDemanded = ({ value, frame }: Reference): boolean => !frame.parent && passedTo(value!)?.call.name === "assert" && passedTo(value!)!.position === 0;
  if (references.some((use) => isProbe(use) || isDemanded(use)) ? !clue?.outweighsProbe : clue?.isVersion && references.every((use) => isCopied(use) || testsVersion(use))) return;
  if ((!clue || clue.isWeak) && !isWidelyRead && mayBeHosts(context, binding)) return report(context, read, undefined, "hint", HOST_HELP);
  const mayBeSetElsewhere = settings.length > 0 || computed.some(({ path }) => modules.isLoadedWith(path));
  const isDoubtful = !clue && (isWidelyRead || isModules || isConfig(graph, read) || mayBeSetElsewhere || references.some(isCopied));
  report(context, read, clue, isDoubtful ? "hint" : clue && needsValue(read.value!) && !clue.isVersion ? "error" : "warning", HOST_HELP);
}

function checkHomeless(context: RuleContext, { name, references }: Binding): void {
  const use = references.find((candidate) => context.flow.isReachable(candidate));
  if (!use || !context.knowledge.environments.some((chosen) => /^lua5[2-9]/.test(chosen.name))) return;
  const clue = context.knowledge.builtin(name) ? undefined : clueFor(context, use, false);
  report(context, use, clue ?? { reason: "no local, and `_ENV` is nil here", help: `declare \`local ${name}\` above \`local _ENV = nil\`` }, "error", "");
}

/** A file with no function, of plain settings or of calls such as `section { ... }`, is read by a host that supplies its names. */
function isConfig({ bindings, frames, text }: Graph, { end }: Reference): boolean {
  return frames.length === 1 && (!bindings.some(isLocal) || /^\s*[{"']/.test(text.slice(end, end + 20)));
}

function testsVersion(use: Reference): boolean {
  for (let point: Parameters<typeof guardsOf>[0] | undefined = use; point; point = point.block.frame.created) {
    if (guardsOf(point).some(({ branch }) => branch.tested.some(({ name, binding }) => binding.kind === "global" || /ver|5_?\d|jit/i.test(name)))) return true;
  }
  return false;
}

/** `table.unpack` where only Lua 5.1 is in force. */
function checkLibraryFields(context: RuleContext, { name: library, references }: Binding): void {
  const { knowledge } = context;
  const fields = references.filter(({ value }) => value?.parent?.kind === "member" && knowledge.builtinElsewhere(`${library}.${value.parent.text}`));
  for (const use of fields) {
    const field = use.value!.parent!;
    const same = fields.filter(({ value }) => value!.parent!.text === field.text);
    const { methods, functions, others } = knowledge.objects!.fieldUse(field.text!);
    if (use !== same[0] || methods + functions + others > 0 || testsVersion(use) || same.some(({ value }) => value!.parent!.use !== "called")) continue;
    const name = `${library}.${field.text}`;
    context.report({ at: field, name, message: `\`${name}\` is ${knowledge.builtinElsewhere(name)}`, label: "nil", help: "use what this version has, or choose another environment" });
  }
}

function isFailingRead({ graph, flow }: RuleContext, use: Reference): boolean {
  const isTest = use.origin === "output" && isTried(graph, use);
  return (use.access === "read" || use.access === "update") && !use.tolerant && !isTest && flow.isReachable(use);
}

function checkLocal(context: RuleContext, binding: Binding): void {
  const { references } = binding;
  // Some class systems keep their members in an array with the empty name.
  if (binding.name === "" || checkQuestion(context, binding)) return;
  if (references.some((use) => isFilling(use) && (use.tolerant || use.access !== "update"))) return;
  const reads = references.filter((use) => isFailingRead(context, use));
  const certain = reads.find((use) => !context.flow.reaching(use).unknown || namesItself(use));
  const read = certain ?? reads[0];
  if (!read || (!certain && read.frame.unknowns.some((unknown) => unknown.builtName && mayTouch(unknown, read.name)))) return;
  const clue = clueFor(context, read, false);
  if ((!certain || references.some(({ probe, order }) => probe && order < read.order)) && !clue?.outweighsProbe) return;
  // A change that needs the old value is a matter of order, for another rule.
  if (certain ? !clue && certain.access === "update" && certain.shape === "scalar" && !isProtected(certain) : isNamedBare(context, binding)) return;
  report(context, read, clue, !clue && mayBeUnpacked(context, read) ? "hint" : certain ? "error" : "warning", LOCAL_HELP);
}

/** Asking whether a local exists, before anything could set it, is a fault only if something shows that it should. Says whether it reported. */
function checkQuestion(context: RuleContext, binding: Binding): boolean {
  const question = firstQuestion(context, binding);
  const clue = question && clueFor(context, question, false);
  // `array names` and its kin take a missing array for an empty one, and are no probes.
  const isAlwaysEmpty = question?.shape === "array" && binding.references.every((use) => !use.probe && !isFilling(use)) && !question.frame.unknowns.some(({ writes }) => writes);
  if (!clue?.outweighsProbe && !isAlwaysEmpty) return false;
  report(context, question!, clue, "warning", LOCAL_HELP);
  return true;
}

/** The file has the name as a word of its own, so it is no slip, and unseen code may well set it. */
function isNamedBare({ graph }: RuleContext, { name }: Binding): boolean {
  return /^\w+$/.test(name) && new RegExp(String.raw`[ \t]${name}[\s}]`).test(graph.text);
}

/** A command that is not known comes first, and several names come from nowhere: it may be what sets them. */
function mayBeUnpacked({ knowledge }: RuleContext, { frame, order }: Reference): boolean {
  const isUnset = ({ kind, references }: Binding): boolean => kind === "local" && !references.some(isFilling);
  return frame.calls.some((call) => call.order < order && !call.block.guard && knowledge.commands!.isUnresolved(call)) && frame.scope.bindings.filter(isUnset).length > 1;
}

/** Says whether it reported. */
function checkShared(context: RuleContext, binding: Binding): boolean {
  const { graph, flow, knowledge, globals, modules } = context;
  const name = binding.qualifiedName!;
  const read = binding.references.find((use) => use.resolution !== "local" && isFailingRead(context, use));
  if (!read || flow.usageOf(binding).writes.some(isFilling)) return false;
  const names = binding.kind === "link" ? [name] : [name, ...knowledge.outerNames(binding)];
  if (names.some((one) => isSupplied(context, one))) return false;
  const computed = names.flatMap((one) => globals.computedSetters(one));
  const isNear = ({ path }: { path: string }): boolean => modules.isLoadedWith(path) || knowledge.commands!.openers(namespaceOf(name)).includes(path);
  if (computed.some((setter) => setter.exact && (namespaceOf(name) !== ROOT || isNear(setter)))) return false;
  if (aliasesOf(graph, binding).some(({ references }) => references.some(({ probe }) => probe))) return false;
  const isGlobal = namespaceOf(name) === ROOT;
  if (!isGlobal && !names.some((one) => namespaceOf(one) !== ROOT && knowledge.commands!.openers(namespaceOf(one)).length > 0)) {
    // A namespace that no file opens is some package's, unless the proc has a variable of its name.
    const clue = read.value?.use === "called" ? runsIntoColons(context, read) : undefined;
    if (clue) report(context, read, clue, "warning", "");
    return clue !== undefined;
  }
  const isWidelyRead = globals.isWidelyRead(name);
  const clue = clueFor(context, read, isWidelyRead);
  const isLinked = binding.kind === "link" && !isGlobal;
  const reason = isLinked ? `never set: \`variable ${binding.name}\` only links the name, and \`${withoutRoot(namespaceOf(name))}\` has no such variable` : undefined;
  const isDoubtful = !clue && (isGlobal || isWidelyRead || computed.some(isNear));
  report(context, read, clue ?? (reason ? { reason, help: "set it in the namespace's body, or link the variable that was meant" } : undefined), isDoubtful ? "hint" : "warning", HOST_HELP);
  return true;
}
