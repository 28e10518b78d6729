import type { Flow } from "../../src/graph/flow.ts";
import type { Binding, Frame, Guard, Reference } from "../../src/graph/model.ts";
import { startOf } from "../../src/graph/paths.ts";
import { contains, guardsOf, isFilling, isInside, isProbe, loopsOf, passedTo, pointsInside } from "../../src/graph/queries.ts";
import type { Rule, RuleContext } from "../rule.ts";
import { guardsBetween, isExcusedByConditions, isUnderOppositeCondition } from "../support/conditions.ts";
import { aliasesOf } from "../support/indexes.ts";
import { isProtected } from "../support/scopes.ts";
import { leavesEmpty, needsValue, readOfUnsetElement, selfReads } from "../support/values.ts";

export const uninitialized: Rule = {
  id: "uninitialized",
  family: "global-shadowing",
  severity: "error",
  summary: "A variable is used before anything has given it a value",
  check(context) {
    for (const binding of context.graph.bindings) {
      if (context.idioms.lexical) {
        if (binding.kind === "local" && leavesEmpty(binding.references[0]!)) checkNil(context, binding);
      } else if (binding.kind === "global") checkScriptVariable(context, binding);
      else if ((binding.kind === "local" || binding.kind === "parameter") && binding.name !== "") {
        if (!checkUnset(context, binding)) checkElement(context, binding);
      }
    }
  },
};

/** The reads of the old value that the write cannot do without. */
function inputsOf(flow: Flow, write: Reference, read: Reference): Reference[] {
  if (write.access === "update" && !write.tolerant) return [write];
  // Only by way of the read can the write be reached.
  if (write.frame === read.frame && write.order > read.order && read.resolution === "local" && flow.reaches(startOf(write.frame.entry, write.statement), write, [read]) === false) return [read];
  return selfReads(write).filter((old) => old === read || (needsValue(old.value!) && old.block === write.block));
}

/** The writes that could give the read a value. One that needs the old value counts only if something else supplies that. */
function fillsOf({ flow }: RuleContext, read: Reference, writes: readonly Reference[]): Reference[] {
  const isGrounded = (first: Reference): boolean => {
    const chain = new Set([first]);
    for (const write of chain) {
      if (!isFilling(write) || leavesEmpty(write)) continue;
      const inputs = inputsOf(flow, write, read);
      if (inputs.length === 0) return true;
      for (const input of inputs) {
        const reaching = input === read ? { writes, unknown: false } : flow.reaching(input);
        if (reaching.unknown) return true;
        if (input !== read) for (const earlier of reaching.writes) chain.add(earlier);
      }
    }
    return false;
  };
  return writes.filter(isGrounded);
}

function isRefusedArgument({ knowledge }: RuleContext, { value }: Reference): boolean {
  const passed = passedTo(value!);
  return passed !== undefined && knowledge.signatureOf(passed.call)?.parameters[passed.position]?.refusesNil === true;
}

function checkNil(context: RuleContext, binding: Binding): void {
  const { flow } = context;
  const { writes, assignedByClosure } = flow.usageOf(binding);
  const isTested = (read: Reference): boolean => binding.references.some((use) => use.order < read.order && isProbe(use));
  for (const read of binding.references) {
    if (read.access !== "read" || !(needsValue(read.value!) || isRefusedArgument(context, read)) || !flow.isReachable(read)) continue;
    const reaching = assignedByClosure || read.resolution === "upvalue" ? { writes, unknown: false } : flow.reaching(read);
    if (reaching.unknown || fillsOf(context, read, reaching.writes).length > 0 || isTested(read)) continue;
    const { statement } = binding.references[0]!;
    const isOneOfSeveral = /^local\s[^=]*,[^=]*=/.test(context.textOf(statement).slice(0, 200)) && !binding.references[0]!.value;
    return context.report({
      at: read, name: read.name, cause: binding,
      message: `\`${read.name}\` is still nil here, so this fails`,
      label: "nil",
      related: [{ at: binding, message: isOneOfSeveral ? "gets none of the values on the right" : "declared with no value" }],
      help: isOneOfSeveral ? "give each name its own value" : "give it a starting value where it is declared",
    });
  }
}

/** A script reads a variable that only it sets, and only later. One that it merely extends may be its host's. */
function checkScriptVariable(context: RuleContext, binding: Binding): void {
  const { graph, flow, knowledge, globals } = context;
  const { references, name, qualifiedName } = binding;
  const read = references[0]!;
  const write = references.find(isFilling);
  if (!write || read.access !== "read" || read.tolerant || read.frame.parent || read.block.guard || !flow.isReachable(read)) return;
  const isTotal = write.block.loop !== undefined && read.value?.use === "operand";
  if (write.origin !== "plain" || write.shape !== "scalar" || (selfReads(write).length > 0 ? !isTotal : read.block.loop || read.value?.use === "stored")) return;
  if (aliasesOf(graph, binding).some((other) => other.references.some((use) => use.probe || (use.frame.parent && isFilling(use))))) return;
  const { writes, unknown } = flow.reaching(read);
  const isSupplied = knowledge.builtin(qualifiedName!) || globals.isListed(name) || globals.isWidelyRead(qualifiedName!) || globals.settings(qualifiedName!).some(({ path }) => path !== graph.path);
  if (unknown || isSupplied || context.modules.importers().length > 0 || fillsOf(context, read, writes).length > 0) return;
  reportUnset(context, read, undefined);
}

function reportUnset({ report }: RuleContext, read: Reference, unset: Reference | undefined): void {
  report({
    at: read, name: read.name, cause: read.binding,
    message: `\`${read.name}\` is read ${unset ? "after it is unset" : "before anything has set it"}`,
    label: "no such variable",
    related: [unset ? { at: unset, message: "unset here" } : { at: read.binding.references.find(isFilling)!, message: "set only here" }],
    help: unset ? "read it before the `unset`" : "give it a starting value first",
  });
}

function checkElement(context: RuleContext, binding: Binding): void {
  const read = readOfUnsetElement(context, binding);
  if (!read || read.frame.unknowns.some(({ writes }) => writes) || isProtected(read) || !context.flow.isReachable(read)) return;
  context.report({
    at: read, name: read.name, cause: binding,
    message: `this element of \`${read.name}\` is never set: the array is local, and the proc sets only others`,
    label: "no such element",
    related: [{ at: binding.references.find(isFilling)!, message: "sets another" }],
    help: "set it first, or link the array that was meant with `global`, `variable` or `upvar`",
  });
}

/** Says whether it reported. */
function checkUnset(context: RuleContext, binding: Binding): boolean {
  const { flow } = context;
  const { references } = binding;
  const { writes } = flow.usageOf(binding);
  const first = references[0]!;
  const isSetForGood = first.access !== "read" && !first.block.guard && !first.block.loop && (first.access !== "update" || first.tolerant);
  if ((isSetForGood && !writes.some(({ access }) => access === "unset")) || !writes.some(isFilling) || references.some(({ probe, access }) => probe || access === "link")) return false;
  for (const read of references) {
    if ((read.access !== "read" && read.access !== "update") || read.tolerant || !flow.isReachable(read)) continue;
    const reaching = flow.reaching(read);
    if (reaching.unknown || isProtected(read)) continue;
    const fills = fillsOf(context, read, reaching.writes);
    if (fills.length === 0) {
      reportUnset(context, read, reaching.writes.find(({ access }) => access === "unset"));
      return true;
    }
    if (reaching.entry && checkSkipped(context, read, fills)) return true;
  }
  return false;
}

/** Such an arm runs on the first pass, and whenever something has changed. */
function setsWhatItTests(guard: Guard, frame: Frame, onlyProbes = false): boolean {
  const tested = guard.branch.tested.filter(({ probe }) => probe || !onlyProbes).map(({ binding }) => binding);
  return pointsInside(frame.references, guard).some((use) => isFilling(use) && tested.includes(use.binding));
}

/** Some path from the start of the proc meets none of the writes. Says whether it reported. */
function checkSkipped(context: RuleContext, read: Reference, fills: readonly Reference[]): boolean {
  const { flow, knowledge } = context;
  const { frame, name } = read;
  if (fills.some(({ origin }) => origin === "guess") || !flow.reaches(startOf(frame.entry, read.statement), read, fills)) return false;
  const guards = fills.flatMap((write) => guardsBetween(write, read));
  if (guards.some(({ branch }) => branch.kind === "protected" || branch.kind === "logic")) return false;
  const isOpposed = fills.length === 1 && isUnderOppositeCondition(context, read, fills[0]!);
  if (!isOpposed && isExcusedByConditions(context, read, fills)) return false;
  const isEarlierPass = (write: Reference): boolean =>
    write.order > read.order || (read.block.loop !== undefined && (
      guardsBetween(write, read).some((guard) => contains(guard.branch, read) || setsWhatItTests(guard, frame)) ||
      !flow.reaches(write, read, [startOf(read.block.loop.head, read.statement)])));
  // `if {![info exists a]} {set a ...; set b ...}` keeps the two together.
  if (guards.some((guard) => setsWhatItTests(guard, frame, true))) return false;
  const inLoop = fills.some((write) => isEarlierPass(write) || loopsOf(write).some((loop) => !isInside(read, loop)));
  const branches = [...new Set(guards.map(({ branch }) => branch))];
  const skipping = branches.flatMap(({ arms }) => arms).filter((arm) => !fills.some((write) => isInside(write, arm)) &&
    frame.blocks.some((block) => block.guard === arm && flow.isReachable(block) && flow.reaches(startOf(block, read.statement), read, fills)));
  // A command that is not known may be the host's way to give up.
  const mayGiveUp = skipping.some((arm) => pointsInside(frame.calls, arm).some((call) => (knowledge.signatureOf(call) ?? { stub: true }).stub || /err|fail|fatal|die|abort|usage|throw|exit/i.test(call.name)));
  // An empty arm of a `switch` is there to say that the case cannot come up.
  const isRuledOut = skipping.length > 0 && skipping.every((arm) => arm.branch.kind === "switch" && arm.firstOrder === arm.endOrder);
  const lone = branches.length === 1 && branches[0]!.kind === "if" && branches[0]!.arms.length === 1 ? branches[0] : undefined;
  const isPlainlySkipped = guardsOf(read).length <= guardsOf(fills[0]!).length && (lone !== undefined || (skipping.length > 0 && branches.length === 1));
  const isLikely = !inLoop && !mayGiveUp && !isRuledOut && (isOpposed || isPlainlySkipped);
  if (!inLoop && branches.length === 0) return false;
  context.report({
    at: read, name, cause: read.binding,
    severity: isLikely ? "warning" : "hint",
    message: `\`${name}\` is not set ${inLoop ? "if the loop does not get that far" : "on every path that leads here"}`,
    label: "may not exist",
    related: [{ at: fills[0]!, message: "set only here" }, ...skipping.slice(0, 1).map(({ start }) => ({ at: { start, end: start + 1 }, message: "this arm skips it" }))],
    help: `give it a value before the ${inLoop ? "loop" : "branch"}`,
  });
  return true;
}
