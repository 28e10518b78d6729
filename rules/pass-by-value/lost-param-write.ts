import type { Binding, Reference } from "../../src/graph/model.ts";
import { tailOf } from "../../src/graph/qualified.ts";
import { guardsOf, isFilling, isReading } from "../../src/graph/queries.ts";
import type { Rule, RuleContext } from "../rule.ts";
import { assignmentsOf, isIntended, isOverwritten } from "../support/dead-writes.ts";
import { parameterNaming } from "../support/scopes.ts";
import { isEmptyCollection, isProbe, selfReads } from "../support/values.ts";

export const lostParamWrite: Rule = {
  id: "lost-param-write",
  family: "pass-by-value",
  severity: "warning",
  summary: "A parameter is changed as if the caller would see it",
  check(context) {
    const { graph, flow, idioms } = context;
    for (const binding of graph.bindings) {
      if (binding.kind === "local" && !idioms.lexical) checkUnlinked(context, binding);
      if (binding.kind !== "parameter" || binding.name.startsWith("_") || flow.usageOf(binding).writes.length === 1) continue;
      if (binding.references.some(({ access }) => access === "link")) continue;
      const write = assignmentsOf(context, binding).findLast((candidate) => isIntended(candidate) && isLost(context, candidate) && isMeantForCaller(context, candidate));
      if (!write) continue;
      context.report({
        at: write, name: binding.name, cause: binding,
        message: `this changes only the ${idioms.lexical ? "function" : "proc"}'s own \`${binding.name}\`: the caller never sees it`,
        label: "never read again",
        related: binding.implicit ? [] : [{ at: binding, message: idioms.lexical ? "a local, filled by the call" : "a copy of the caller's value" }],
        help: idioms.lexical ? "return the new value, or change the table's fields in place" : "return the new value and use it, or take the variable's name and link it with `upvar`",
      });
    }
  },
};

/** The proc takes a variable's name, and changes a local in place of that variable. */
function checkUnlinked(context: RuleContext, local: Binding): void {
  const write = local.references[0]!;
  if (write.frame.parameters.length === 0 || write.origin === "guess" || write.origin === "loop" || /^(regexp|scan)$/.test(write.call?.name ?? "") || local.observed) return;
  const parameter = local.references.some(isFilling) ? parameterNaming(local) : undefined;
  if (!parameter || write.frame.unknowns.some(({ writes }) => writes)) return;
  // A local that is given a value and then read does its work without any link.
  const isSelfContained = (write.access === "write" || write.call?.name === "array set") && context.flow.usageOf(local).read;
  if (isSelfContained) return;
  context.report({
    at: write, name: local.name, cause: local,
    message: `\`${local.name}\` is only the proc's own: nothing links it to the variable that \`${parameter.name}\` names`,
    label: "gone when the proc returns",
    related: [{ at: parameter, message: "its value is never used" }],
    help: `add \`upvar $${parameter.name} ${local.name}\` at the top of the proc`,
  });
}

function isLost(context: RuleContext, write: Reference): boolean {
  const { flow, graph, knowledge } = context;
  const { call, frame, binding } = write;
  const use = call?.value.use ?? "discarded";
  if (use === "discarded") return !flow.isRead(write) && !isOverwritten(context, write);
  if (use !== "result" || binding.observed || frame.kind !== "function") return false;
  const name = tailOf(frame.name);
  return graph.calls.some((caller) => tailOf(caller.name) === name) && !knowledge.commands!.isResultUsed(name);
}

function realReads({ references }: Binding, writes: readonly Reference[]): Reference[] {
  const ownInputs = new Set(writes.flatMap(selfReads));
  return references.filter((use) => use.access === "read" && isReading(use) && !ownInputs.has(use));
}

function isMeantForCaller(context: RuleContext, write: Reference): boolean {
  const { binding, value, call, frame } = write;
  const reads = realReads(binding, context.flow.usageOf(binding).writes);
  const isCollected = call !== undefined && /^(l?append|lset|dict )/.test(call.name);
  if (isCollected) return binding.name !== "args" && (reads.length === 0 || !frame.returns.some(({ values }) => values[0]?.use === "returned"));
  const isDefault = selfReads(write).some((read) => read.value!.use === "alternative" || read.value!.use === "tested") ||
    guardsOf(write).some(({ branch, condition }) => branch.tested.some((test) => test.binding === binding && (isProbe(test) || condition?.operands.some(({ text }) => text === ""))));
  if (isDefault) return false;
  const givesNothing = frame.returns.every(({ values }) => values.length === 0 || values[0]!.use === "result");
  if (value?.kind === "nil" || value?.text === "") return givesNothing && (reads.length === 0 || (value.kind === "text" && !write.block.loop));
  if (reads.length === 0) return givesNothing || selfReads(write).length === 0;
  if (!value || selfReads(write).length > 0) return givesNothing && reads.every((read) => isProbe(read) || guardsOf(write).some(({ branch }) => branch.tested.includes(read)));
  return isEmptyCollection(context, value) || value.kind === "table" || (givesNothing && value.kind !== "call");
}
