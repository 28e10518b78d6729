import type { Binding, Loop, Reference, Store, Value } from "../../src/graph/model.ts";
import { contains, isAssignment, isInside, isOperation, passedTo, pointsInside, readsIn } from "../../src/graph/queries.ts";
import type { Rule, RuleContext } from "../rule.ts";
import { isIntended } from "../support/dead-writes.ts";
import { storesInto } from "../support/indexes.ts";
import { brief, changeOf, isEmptyCollection, isLiteral, isStartingValue, selfReads } from "../support/values.ts";

const KEEPS_THE_LAST = /last|final|prev|latest|newest|current|^end/i;

export const lostAccumulation: Rule = {
  id: "lost-accumulation",
  family: "pass-by-value",
  severity: "warning",
  summary: "A loop or a guard forgets what it was meant to collect",
  check(context) {
    for (const binding of context.graph.bindings) {
      const { writes } = context.flow.usageOf(binding);
      if (binding.kind === "loop" || binding.observed) continue;
      for (const write of writes) {
        if (!write.value || write.origin !== "plain" || write.shape === "element") continue;
        const { loop } = write.block;
        const isReported = isStartingValue(context, write.value)
          ? (loop && checkReset(context, write, loop)) || checkGuard(context, write)
          : loop && write.access === "write" && checkOverwrite(context, write, loop);
        if (isReported) break;
      }
    }
    for (const store of context.graph.stores) if (store.key && store.block.loop && store.value.kind === "table") checkBucket(context, store, store.block.loop);
  },
};

/** The use adds to what the variable holds, or is part of a statement that does. */
function isAddition(context: RuleContext, use: Reference): boolean {
  const { references } = use.binding;
  const adds = (other: Reference): boolean =>
    other.access === "read" ? other.value !== undefined && changeOf(context, other.value) !== undefined
      : isIntended(other) && (other.access === "update" ? other.call?.value.use === "discarded" || other.call?.value.use === "result" : selfReads(other).length > 0);
  return adds(use) || (use.access === "read" && references.length < 200 && references.some((other) => other.statement === use.statement && adds(other)));
}

/** It walks everything: nothing leaves it early. */
function runsToTheEnd({ flow }: RuleContext, loop: Loop): boolean {
  const [exit, another] = loop.exit.predecessors.filter((block) => flow.isReachable(block));
  return exit !== undefined && !another && exit.guard === loop.head.guard;
}

function readAfter({ flow }: RuleContext, write: Reference, loop: Loop): Reference | undefined {
  const { binding } = write;
  const replacing = flow.usageOf(binding).writes.filter((other) => other.access !== "update" && !isInside(other, loop));
  return binding.references.find((use) => use.access === "read" && use.order >= loop.endOrder && use.frame === write.frame && flow.reaches(write, use, replacing));
}

/** Nothing but this frame can see the variable while the loop runs. */
function isPrivate({ references, kind }: Binding, { frame }: Reference): boolean {
  return kind !== "link" && kind !== "member" && references.every((use) => use.frame === frame);
}

function checkReset(context: RuleContext, reset: Reference, loop: Loop): boolean {
  const { binding, name } = reset;
  if (reset.access !== "write" || reset.block.guard !== loop.head.guard || !isPrivate(binding, reset) || !runsToTheEnd(context, loop)) return false;
  const others = pointsInside(binding.references, loop).filter((use) => use !== reset);
  const read = others[0] && others[0].order > reset.order && others.every((use) => isAddition(context, use)) ? readAfter(context, reset, loop) : undefined;
  if (!read || KEEPS_THE_LAST.test(name)) return false;
  context.report({
    at: reset, name, cause: binding,
    message: `\`${name}\` starts again on every pass, so only the last pass is kept`,
    label: "reset inside the loop",
    related: [{ at: others[0]!, message: "collects here" }, { at: read, message: "read after the loop" }],
    help: "move this above the loop",
  });
  return true;
}

/** `groups[key] = {}` and then one item is added, where the key is not the loop's own and so may come again. */
function checkBucket(context: RuleContext, reset: Store, loop: Loop): void {
  const { textOf } = context;
  const holder = reset.object.reference?.binding;
  const key = context.flow.resolve(reset.key!);
  const isLoopsOwn = key.reference?.binding.kind === "loop" && key.reference.binding === key.reference.binding.scope.bindings[0];
  if (!holder || loop.kind !== "each" || reset.block.guard !== loop.head.guard || isLoopsOwn || !isEmptyCollection(context, reset.value) || key.kind === "operation") return;
  const [own, addition, another] = pointsInside(holder.references, loop);
  const bucket = addition?.value?.parent;
  if (another || own !== reset.object.reference || !bucket || addition.block !== reset.block || textOf(bucket) !== textOf(reset) || bucket.parent?.call?.name !== "table.insert") return;
  context.report({
    at: reset, name: holder.name,
    message: `\`${brief(textOf(reset))}\` starts again each time its key comes up, so it never has more than one item`,
    label: "replaces the earlier items",
    related: [{ at: bucket, message: "collects here" }],
    help: `keep the one that is there: \`${brief(textOf(reset))} = ${brief(textOf(reset))} or {}\``,
  });
}

function checkOverwrite(context: RuleContext, write: Reference, loop: Loop): boolean {
  const { binding, name, frame } = write;
  if (loop.kind === "conditional" || isOptionArm(write, loop) || pointsInside(binding.references, loop).length > 1 || KEEPS_THE_LAST.test(name) || !isPrivate(binding, write) || !runsToTheEnd(context, loop)) return false;
  if (isUnpacking(write, loop)) return false;
  const changing = new Set(pointsInside(frame.references, loop).filter(({ access }) => access !== "read").map((use) => use.binding));
  const inputs = write.value!.kind === "table" ? pointsInside(frame.references, loop).filter((use) => contains(write.value!, use)) : readsIn(write.value!);
  const read = inputs.some((input) => changing.has(input.binding)) ? readAfter(context, write, loop) : undefined;
  if (!read) return false;
  const start = binding.references.findLast(({ order }) => order < loop.firstOrder);
  const startsEmpty = start?.access !== "read" && start?.value !== undefined && isEmptyCollection(context, start.value);
  const replacesCollection = startsEmpty && isCollectionUse(context, read.value) && isOneItem(context, write, start.value!);
  if (!replacesCollection && !isAllTheLoopDoes(context, write, loop)) return false;
  const addition = startsEmpty ? `${name}[#${name} + 1] = ...` : `${name} = ${name} ${start?.value?.kind === "text" ? ".." : "+"} ...`;
  context.report({
    at: write, name, cause: binding,
    message: `each pass replaces \`${name}\`, so only the last one counts`,
    label: "overwrites, and does not add",
    related: [...(start ? [{ at: start, message: "starts here" }] : []), { at: read, message: "read after the loop" }],
    help: context.idioms.lexical ? `add to it: \`${addition}\`` : "add to it with `lappend`, `append` or `incr`",
  });
  return true;
}

/** `foreach {x1 y1 x2 y2} [$canvas bbox all] {...}` has one pass, and only gives names to a result's parts. */
function isUnpacking({ frame }: Reference, loop: Loop): boolean {
  return loop.sources.length === 1 && loop.sources[0]!.call !== undefined && pointsInside(frame.references, loop).filter(({ origin }) => origin === "loop").length > 2;
}

/** The loop walks options and their values, of which each is given once. */
function isOptionArm({ block: { guard } }: Reference, { head }: Loop): boolean {
  return guard !== head.guard && guard!.branch.kind === "switch" && guard!.branch.tested.some(({ binding }) =>
    binding.references.some(({ origin, call }) => origin === "loop" && /\S\s+\S/.test(call!.arguments[0]!.text ?? "")));
}

function isCollectionUse({ knowledge }: RuleContext, value: Value | undefined): boolean {
  const passed = value && passedTo(value);
  if (!passed) return isOperation(value?.parent, "#") || value?.use === "indexed" || value?.use === "returned";
  return /^(list|dict)$/.test(knowledge.commands?.roleOf(passed.call, passed.position) ?? "") || /^(i?pairs|table\.\w+|foreach|lmap)$/.test(passed.call.name);
}

function isOneItem({ graph, knowledge, idioms, flow }: RuleContext, { value }: Reference, start: Value): boolean {
  if (value!.kind === "table") {
    const fields = storesInto(graph, value!);
    return fields.length === 1 && fields[0]!.name === undefined;
  }
  const isGivenTextMethod = ({ access, value: used }: Reference): boolean =>
    access === "read" && used!.use === "receiver" && knowledge.objects!.textMethod(used!.parent!.call!.callee!.text!) !== undefined;
  if (idioms.lexical) return /^(text|number)$/.test(knowledge.objects!.kindOf(value!) ?? "") || value!.reference?.binding.references.some(isGivenTextMethod) === true;
  const { call } = value!;
  if (call) return (call.name === "list" && call.arguments.length === 1 && call.spreads === 0) || (call.name === "dict create" && call.arguments.length === 2 && call.arguments[0]!.kind !== "text");
  // `{}` may be a default for one value, but `[list]` plainly starts a collection.
  return start.kind === "call" && value!.reference !== undefined && flow.reaching(value!.reference).writes.every(({ origin }) => origin === "loop");
}

function isAllTheLoopDoes({ graph, knowledge }: RuleContext, write: Reference, loop: Loop): boolean {
  const { value, statement, frame } = write;
  if (value!.kind === "variable" || value!.kind === "member" || isLiteral(value!) || statement.parent !== loop.statement || write.block.guard !== loop.head.guard) return false;
  const body = pointsInside(frame.calls, loop).filter((call) => call.statement !== loop.statement && !(loop.kind === "counted" && call.start < statement.start));
  const isPure = (call: (typeof body)[number]): boolean => call === write.call || (knowledge.signatureOf(call) ?? (call.receiver && knowledge.objects!.textMethod(call.callee!.text!)))?.pure === true;
  if (!body.every((call) => contains(statement, call) && isPure(call))) return false;
  return pointsInside(graph.stores, loop).every((store) => contains(value!, store)) &&
    pointsInside(frame.references, loop).every((use) => use === write || use.access === "read" || use.start < statement.start && (use.origin === "loop" || use.access === "update"));
}

/** The variable is tested and then marked, and is made anew before any test could see the mark. */
function checkGuard(context: RuleContext, reset: Reference): boolean {
  const { flow } = context;
  const { binding, name } = reset;
  const [first, test] = binding.references;
  const isOwn = binding.kind === "local" || (binding.kind === "global" && !context.idioms.lexical && !reset.frame.parent);
  if (!isOwn || first !== reset || test?.access !== "read" || binding.references.length > 8 || !isPrivate(binding, reset)) return false;
  const isTest = (use: Reference): boolean => use.access === "read" && use.frame.blocks.some(({ guard }) => guard?.branch.kind === "if" && guard.branch.tested.includes(use));
  const isMark = (use: Reference): boolean => isAddition(context, use) || (isAssignment(use) && use.value !== undefined && isLiteral(use.value) && !isStartingValue(context, use.value));
  const rest = binding.references.slice(1);
  const marks = rest.filter(isMark);
  const tests = rest.filter((use) => !marks.includes(use));
  if (marks.length === 0 || tests[0] !== test || reset.frame.unknowns.length > 0) return false;
  // A memo gives out what it finds, and what it has just stored.
  const isMemo = reset.value!.kind === "table" && tests.every(({ value }) => value?.use === "indexed" && value.parent?.operands.length === 2);
  if (isMemo) tests.length = 1;
  else if (!tests.every(isTest)) return false;
  if (tests.some((one) => passedTo(one.value ?? reset.value!) && context.idioms.lexical) || marks.some((mark) => tests.some((one) => flow.reaches(mark, one, [reset]) !== false))) return false;
  const when = reset.block.loop ? "pass" : "call";
  if (!reset.block.loop && !reset.frame.parent) return false;
  context.report({
    at: marks.at(-1)!, name, cause: binding,
    message: `\`${name}\` is made anew on every ${when}, so its test never sees this`,
    label: "forgotten before the next test",
    related: [{ at: reset, message: `starts again on each ${when}` }, { at: test, message: "always sees the starting value" }],
    help: `keep \`${name}\` outside the ${when === "pass" ? "loop" : context.idioms.lexical ? "function" : "proc, in a namespace variable"}`,
  });
  return true;
}
