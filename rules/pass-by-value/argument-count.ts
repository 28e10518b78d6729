import type { Call } from "../../src/graph/model.ts";
import { argumentsOf } from "../../src/graph/queries.ts";
import type { Signature } from "../../src/graph/signature.ts";
import type { Rule, RuleContext } from "../rule.ts";
import { isTried } from "../support/scopes.ts";
import { counted } from "../support/values.ts";

export const argumentCount: Rule = {
  id: "argument-count",
  family: "pass-by-value",
  severity: "warning",
  summary: "A call passes more or fewer arguments than its function can take",
  check(context) {
    for (const call of context.graph.calls) {
      const signature = context.knowledge.signatureOf(call);
      if (!signature) continue;
      const { parameters, variadic } = signature;
      const appended = call.script ? call.script.appended : 0;
      const given = call.arguments.length + (call.receiver ? 1 : 0) - call.spreads + (appended ?? 0);
      if (!variadic && given > parameters.length) checkSurplus(context, call, signature, given);
      else if (given < parameters.length && call.spreads === 0 && appended !== undefined) checkShortage(context, call, signature, given);
    }
  },
};

function isExempt({ idioms, graph, flow }: RuleContext, call: Call, { stub, overridable }: Signature): boolean {
  if (!flow.isReachable(call)) return true;
  if (idioms.strictArity) return call.script!.tested || (isTried(graph, call) && call.arguments.length === 0);
  return stub === true || overridable === true || (call.frame.value?.use === "argument" && /pcall|err|throw|raise|fail/i.test(call.frame.value.parent!.call!.name) && call.frame.calls.length === 1);
}

function checkSurplus(context: RuleContext, call: Call, signature: Signature, given: number): void {
  const { parameters } = signature;
  const surplus = argumentsOf(call).slice(parameters.length).filter((value) => value !== call.receiver);
  if (isExempt(context, call, signature) || (!context.idioms.strictArity && surplus.every(({ kind }) => kind === "nil" || kind === "rest"))) return;
  const own = call.receiver ? 1 : 0;
  const outcome = context.idioms.strictArity ? "so the call fails" : `so the ${given - parameters.length === 1 ? "last is" : "rest are"} dropped`;
  const help = signature.name === "error" && !signature.place ? "join the pieces into one message" : "remove the extra arguments, or add parameters for them";
  report(context, call, signature, `takes ${parameters.some(({ needed }) => !needed) && parameters.length > own ? "at most " : ""}${counted(Math.max(parameters.length - own, 0), "argument")} and gets ${given - own}${addedBy(call)}, ${outcome}`, help);
}

function checkShortage(context: RuleContext, call: Call, signature: Signature, given: number): void {
  const { parameters, place } = signature;
  const missing = place && context.idioms.strictArity || !context.idioms.strictArity
    ? parameters.slice(given).find(({ needed }) => needed)
    : parameters.filter(({ needed }) => needed)[given];
  if (!missing || isExempt(context, call, signature)) return;
  const outcome = context.idioms.strictArity || !place ? "so the call fails" : "and uses it without a check";
  report(context, call, signature, `gets no \`${missing.name}\`${addedBy(call)}, ${outcome}`, `pass \`${missing.name}\`${place ? ", or give it a default" : ""}`);
}

function addedBy({ script }: Call): string {
  return script?.appended ? `, counting the ${script.appended} that the callback is given` : "";
}

function report(context: RuleContext, call: Call, { name, place, parameters, variadic }: Signature, fault: string, help: string): void {
  const shown = call.name || name;
  const list = [...parameters.map((parameter) => parameter.name), ...(variadic ? ["..."] : [])].join(context.idioms.strictArity ? " " : ", ");
  const isHidingBuiltin = place && context.knowledge.commands?.isBuiltin(call.name) && name !== call.name;
  context.report({
    at: call.callee ?? call, name: shown, cause: call,
    severity: context.idioms.strictArity ? "error" : "warning",
    message: `\`${isHidingBuiltin ? name : shown}\` ${fault}`,
    related: place ? [{ at: place, message: list === "" ? "takes nothing" : `takes \`${list}\`` }] : [],
    help: isHidingBuiltin ? `write \`::${call.name}\` for the builtin, which this namespace's proc hides` : help,
  });
}
