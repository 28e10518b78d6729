// Why a name is undefined, when the code around it shows that.
import type { Binding, Frame, Reference } from "../../src/graph/model.ts";
import { namespaceOf, qualify, ROOT, tailOf, withoutRoot } from "../../src/graph/qualified.ts";
import { contains, isFilling, isLocal, rootOf } from "../../src/graph/queries.ts";
import type { Related, RuleContext } from "../rule.ts";
import { bindingsNamed } from "./indexes.ts";
import { idleParameters, parameterNaming, usualLink } from "./links.ts";
import { isFree, variableIn, visibleLocals } from "./scopes.ts";
import { nearMiss } from "./spelling.ts";
import { brief } from "./values.ts";

export interface Clue {
  /** Follows "`name` is". */
  reason: string;
  help: string;
  related?: Related;
  /** It holds even if the code tests whether the name has a value. */
  outweighsProbe?: boolean;
  isVersion?: boolean;
  /** A host's name would show it too. */
  isWeak?: boolean;
}

/** When many files read the name, only what is in plain sight counts. */
export function clueFor(context: RuleContext, read: Reference, isWidelyRead: boolean): Clue | undefined {
  const elsewhere = context.knowledge.builtinElsewhere(read.binding.qualifiedName ?? read.name);
  if (elsewhere) return { reason: elsewhere, help: "use what this version has, or choose another environment", isVersion: true };
  const inPlainSight = context.idioms.lexical ? endedLocal(context, read) : runOn(context, read, isWidelyRead);
  if (inPlainSight || isWidelyRead) return inPlainSight;
  if (!context.idioms.lexical) return linkOfOtherProcs(context, read) ?? slip(context, read) ?? unlinkedParameter(read);
  return slip(context, read) ?? fieldOfSelf(context, read) ?? otherFilesLocal(context, read) ?? otherFunctionsLocal(context, read);
}

function isSet(binding: Binding): boolean {
  return binding.references.some((use) => (isFilling(use) && use.origin !== "guess") || use.access === "link");
}

function slip(context: RuleContext, read: Reference): Clue | undefined {
  const { graph, knowledge, globals, modules, idioms } = context;
  const { name, binding } = read;
  const namespace = namespaceOf(binding.qualifiedName ?? "");
  const inSight = idioms.lexical ? [...visibleLocals(read), ...graph.scopes[0]!.bindings.filter((other) => isFree(other) && isSet(other))]
    : binding.kind === "local" ? binding.scope.bindings.filter(isSet) : [];
  const near = nearMiss(name, inSight, (other) => other.name);
  const suggest = (meant: string, related?: Related): Clue => {
    const isWeak = meant.toLowerCase() === name.toLowerCase();
    return { reason: `not defined, but \`${meant}\` is`, help: `write \`${meant}\``, related, isWeak, outweighsProbe: name.length > 4 && !isWeak };
  };
  if (near?.kind === "parameter" && near.name === `${name}s`) return { ...suggest(near.name, { at: near, message: "a similar name" }), outweighsProbe: true };
  // `local Widget = widget` renames a host's global.
  if (near && !contains(near.references[0]!.statement, read)) return suggest(near.name, { at: near, message: "a similar name" });
  if (near && near.kind !== "local") return suggest(near.name, { at: near, message: "a similar name" });
  if (binding.kind === "local") return undefined;
  const paths = idioms.lexical || namespace === ROOT ? [graph.path, ...modules.importsOf(graph.path)] : knowledge.commands!.openers(namespace);
  // Most short words are one letter away from some builtin.
  const builtins = knowledge.builtinNames().filter((other) => name.length > 4 || [...other].sort().join() === [...name].sort().join())
    .filter((other) => knowledge.builtin(other)?.kind !== "library" || fitsLibrary(context, read, other));
  const shared = [...builtins, ...paths.flatMap((path) => globals.namesSetBy(path))].filter((other) => idioms.lexical || namespaceOf(other) === namespace);
  const meant = nearMiss(name, shared, tailOf);
  const [place] = meant === undefined ? [] : globals.settings(meant);
  return meant === undefined ? undefined : suggest(withoutRoot(meant), place && { at: place, message: "a similar name" });
}

/** What is done with the name would work on that library. */
function fitsLibrary({ knowledge }: RuleContext, { value }: Reference, library: string): boolean {
  const member = value?.use === "indexed" ? value.parent?.text : undefined;
  return value?.use !== "called" && (member === undefined || knowledge.builtin(`${library}.${member}`) !== undefined);
}

function outermost(inner: Frame): Frame {
  let frame = inner;
  while (frame.parent?.parent) frame = frame.parent;
  return frame;
}

function endedLocal({ graph }: RuleContext, read: Reference): Clue | undefined {
  const local = bindingsNamed(graph, read.name).findLast((other) =>
    isLocal(other) && other.scope.end <= read.start && other.scope.kind !== "function" && contains(other.scope.frame, read) && (other.scope.frame.parent !== undefined || !read.frame.parent || other.kind === "local"));
  if (!local) return undefined;
  return {
    reason: "out of scope here: the block of its `local` has ended",
    help: local.kind === "loop" ? "copy it to a variable that is declared before the loop" : `declare \`local ${read.name}\` before that block`,
    related: { at: local, message: "ends with its block" },
    outweighsProbe: true,
  };
}

function fieldOfSelf({ graph }: RuleContext, read: Reference): Clue | undefined {
  if (!visibleLocals(read).some(({ name }) => name === "self")) return undefined;
  const owner = outermost(read.frame).value?.store?.object.reference?.name;
  const store = graph.stores.find(({ name, object, value }) => name === read.name && value !== read.value && ["self", owner].includes(object.reference?.name ?? object.target?.name ?? "?"));
  return store && { reason: "not a variable, but a field of the object", help: `write \`self.${read.name}\``, related: { at: store, message: "the field" }, outweighsProbe: true };
}

function otherFilesLocal({ globals, modules, graph }: RuleContext, { name }: Reference): Clue | undefined {
  const place = globals.fileLocals(name).find(({ path }) => path !== graph.path && modules.isRelated(path));
  return place && { reason: "a `local` of another file, which no other file can see", help: "export it from that module, and read it from there", related: { at: place, message: "private to its file" }, isWeak: true };
}

/** Code that was copied from another function, or a parameter that was left out. */
function otherFunctionsLocal({ graph }: RuleContext, read: Reference): Clue | undefined {
  const isCopy = ({ references: [declaration] }: Binding): boolean => declaration!.value !== undefined && rootOf(declaration!.value)?.binding === read.binding;
  const locals = bindingsNamed(graph, read.name).filter(isLocal);
  if (!read.frame.parent || locals.length === 0 || locals.some(isCopy)) return undefined;
  const local = locals.findLast(({ start }) => start < read.start) ?? locals[0]!;
  return { reason: "not defined here: only other code in this file has a local of that name", help: "pass it as a parameter, or declare it where both can see it", related: { at: local, message: "not visible from there" } };
}

/** `$prefix::name`, where `prefix` is a variable and no namespace. */
export function runsIntoColons({ graph, textOf }: RuleContext, read: Reference): Clue | undefined {
  const [prefix, tail] = textOf(read).split("::");
  const meant = prefix && tail && graph.text[read.start - 1] === "$" ? variableIn(graph, read.frame, prefix) : undefined;
  if (!meant || !isSet(meant) || meant.kind === "link") return undefined;
  return { reason: `not defined: \`$\` takes \`::${tail}\` as part of the name`, help: `write \`\${${prefix}}::${tail}\``, related: { at: meant, message: "the variable" } };
}

/** Tcl ends a name at the first character that is no letter, digit or underscore, and not before. */
function runOn({ graph }: RuleContext, read: Reference, isWidelyRead: boolean): Clue | undefined {
  const { binding, name, start } = read;
  if (graph.text[start - 1] !== "$" || binding.scope.bindings.length > 2000) return undefined;
  const siblings = binding.scope.bindings.filter((other) => isSet(other) && (binding.kind === "local" || other.qualifiedName === qualify(ROOT, other.name)));
  const longer = siblings.find((other) => other.name.length > name.length && graph.text.startsWith(other.name, start));
  const isJoined = read.value?.use === "part" && (binding.kind === "local" || (!isWidelyRead && binding.references.length === 1));
  const shorter = isJoined ? siblings.find((other) => name.startsWith(`${other.name}_`)) : undefined;
  const meant = longer ?? shorter;
  return meant && { reason: `not defined: \`$\` takes \`${name}\` as the name, not \`${meant.name}\``, help: `write \`\${${meant.name}}\``, related: { at: meant, message: "the variable" } };
}

function linkOfOtherProcs(context: RuleContext, { binding, frame }: Reference): Clue | undefined {
  const link = binding.kind === "local" ? usualLink(context, binding) : undefined;
  return link && {
    reason: "an unset local here: other procs link that name, and this one does not",
    help: `link it as they do: \`${brief(context.textOf(link.call!))}\``,
    related: { at: link, message: "linked here" },
    outweighsProbe: !frame.unknowns.some(({ writes }) => writes),
  };
}

function unlinkedParameter(read: Reference): Clue | undefined {
  if (read.binding.kind !== "local") return undefined;
  const { parameters } = read.frame;
  const parameter = parameterNaming(read.binding) ?? (parameters.length === 1 && read.shape !== "scalar" ? idleParameters(parameters)[0] : undefined);
  return parameter && {
    reason: `never set in this proc, and nothing links it to the variable that \`${parameter.name}\` names`,
    help: `add \`upvar $${parameter.name} ${read.name}\``,
    related: { at: parameter, message: "its value is never used" },
    outweighsProbe: read.frame.unknowns.every(({ writes }) => !writes),
  };
}
