import { groupBy } from "../../src/graph/lists.ts";
import type { Binding, Call, Frame, Reference, Value } from "../../src/graph/model.ts";
import { isMemberCalled, rootOf } from "../../src/graph/queries.ts";
import type { Signature } from "../../src/graph/signature.ts";
import type { Fix, Rule, RuleContext } from "../rule.ts";
import { replacing } from "../support/edits.ts";
import { bindingsNamed, methodCallsNamed, storesNamed } from "../support/indexes.ts";
import { isFree } from "../support/scopes.ts";
import { brief, isLiteral } from "../support/values.ts";

const FILE_METHODS = new Set(["close", "flush", "lines", "read", "seek", "setvbuf", "write"]);
const OPENS_FILE = /^io\.(open|popen|tmpfile)$/;
const STANDARD_FILE = /^io\.std(in|out|err)$/;

/** How many calls with `:` make a custom, and how many outweigh each call with `.` or each plain function of the name. */
const CUSTOMARY_CALLS = 3;
const OUTNUMBERS_CALLS = 8;
const OUTNUMBERS_DEFINITIONS = 10;

export const wrongSelf: Rule = {
  id: "wrong-self",
  family: "closure-capture",
  severity: "warning",
  summary: "A method is declared or called with `.` where it needs `:`, or the reverse",
  languages: ["lua"],
  check(context) {
    for (const binding of bindingsNamed(context.graph, "self")) {
      if (isFree(binding)) checkMissingSelf(context, binding);
      else if (binding.implicit && binding.shadows?.implicit) checkHiddenSelf(context, binding, binding.shadows);
    }
    for (const call of context.graph.calls) {
      if (call.callee!.kind !== "member" || call.callee!.text === undefined) continue;
      const signature = context.knowledge.signatureOf(call);
      const isWrong = call.receiver
        ? signature && (takesNoReceiver(context, call, signature) || passesReceiverTwice(call, signature))
        : signature ? lacksReceiver(context, call, signature) : isFileMethod(context, call) || isKnownAsMethod(context, call);
      if (isWrong) reportCall(context, call, signature);
    }
  },
};

function checkMissingSelf(context: RuleContext, self: Binding): void {
  const { globals } = context;
  if (globals.isListed("self") || self.references.some(({ access, frame }) => access !== "read" || !frame.parent)) return;
  if (globals.settings("self").some(({ deliberate }) => deliberate)) return;
  for (const [frame, [use]] of groupBy(self.references, (reference) => fieldFunctionAround(reference.frame) ?? reference.frame)) {
    const store = frame.value!.store;
    // Some hosts give their scripts a global of that name.
    if (!store && globals.isWidelyRead("self")) continue;
    context.report({
      at: use!, name: "self", cause: self, severity: "error",
      message: `\`self\` is nil here: ${frame.name === "" ? "this function" : `\`${frame.name}\``} is not declared as a method`,
      label: "a global",
      related: store ? [{ at: store, message: store.definition ? "declared with `.`" : "has no `self` parameter" }] : [],
      help: store?.definition ? "declare it with `:`, and call it with `:`" : "make `self` its first parameter",
      fix: store?.definition ? swapping(context, store.object, store.end, ":") : undefined,
    });
  }
}

function fieldFunctionAround(inner: Frame): Frame | undefined {
  let found: Frame | undefined;
  for (let frame: Frame | undefined = inner; frame; frame = frame.parent) if (frame.value?.store && !found?.value!.store!.definition) found = frame;
  return found;
}

/** The inner method uses a field that only the outer method's object is ever given. */
function checkHiddenSelf(context: RuleContext, inner: Binding, outer: Binding): void {
  const { graph, flow } = context;
  const ownerOf = ({ scope }: Binding): Binding | undefined => scope.frame.value!.store && rootOf(scope.frame.value!.store.object)?.binding;
  const innerObject = flow.resolve(inner.scope.frame.value!.store!.object);
  const outerClass = ownerOf(outer);
  if (!outerClass || ownerOf(inner) === outer || ownerOf(inner) === outerClass) return;
  const isOuters = (object: Value): boolean => {
    const holder = object.reference?.binding ?? object.target?.binding;
    return holder === outerClass || (holder?.implicit === true && ownerOf(holder) === outerClass);
  };
  const isMeantForOuter = ({ value }: Reference): boolean => {
    const field = value?.parent?.kind === "member" ? value.parent.text : value?.use === "receiver" ? value.parent!.call!.callee!.text : undefined;
    const stores = field === undefined ? [] : storesNamed(graph, field).filter(({ object, value: stored }) =>
      !(object.reference?.binding === inner && stored.start <= value!.start && value!.end <= stored.end));
    if (stores.length === 0 || !stores.every(({ object }) => isOuters(object))) return false;
    const { methods, functions, others } = context.knowledge.objects!.fieldUse(field!);
    return innerObject.kind === "table" ? !ownerOf(inner)!.references.some((use) => use.value?.parent?.call?.name === "setmetatable") : methods === 1 && functions + others === 0;
  };
  const use = inner.references.find((reference) => reference.access === "read" && isMeantForOuter(reference));
  if (!use) return;
  context.report({
    at: use, name: "self",
    message: `\`self\` here is the object of \`${inner.scope.frame.name}\`, but the field belongs to that of \`${outer.scope.frame.name}\``,
    related: [{ at: inner, message: "this `:` brings a second `self`" }, { at: outer, message: "the hidden `self`" }],
    help: "keep the outer one in a local of another name, or declare the inner function with `.`",
  });
}

function nameOf(value: Value | undefined): string | undefined {
  return value?.reference?.name ?? (value?.kind === "member" ? value.text : undefined);
}

function passesReceiver({ textOf, flow }: RuleContext, { callee, arguments: [first, ...others] }: Call): boolean {
  if (!first) return false;
  const object = callee!.operands[0]!;
  if (flow.resolve(first).call?.name === "setmetatable") return true;
  return first.kind === "rest" || (first.kind === "nil" && others.length > 0) || nameOf(first) === "self" || textOf(object).startsWith(textOf(first)) || flow.resolve(first) === flow.resolve(object);
}

function lacksReceiver(context: RuleContext, call: Call, signature: Signature): boolean {
  const { parameters, receiver, usesReceiver, variadic } = signature;
  const { objects } = context.knowledge;
  if (!receiver || signature.testsReceiver || passesReceiver(context, call) || isReplacedOnInstance(context, call)) return false;
  if (objects!.globalPath(call.callee!.operands[0]!) === "string") return false;
  const [first] = call.arguments;
  const usesNothing = parameters.every(({ fate }) => fate === "ignored") && !variadic;
  if (!first) return parameters[0]!.needed || usesReceiver === true || (receiver === "declared" && parameters[0]!.fate !== "ignored");
  if (usesNothing || (call.arguments.length >= parameters.length && !variadic && !isLiteral(first))) return false;
  const kind = objects!.kindOf(first);
  if ((kind !== undefined && kind !== "table") || (parameters[1] && nameOf(first) === parameters[1].name)) return true;
  const object = call.callee!.operands[0]!;
  const isInstance = rootOf(object)?.name === "self" ? object.kind === "variable" : !objects!.isNamespace(object) && context.flow.resolve(object).kind === "call";
  if (isInstance || first.kind === "nil") return isInstance;
  const isOneShort = call.arguments.length === parameters.length - 1;
  return call.callee!.text === "new" || (isOneShort && (parameters.at(-1)!.needed || parameters[0]!.fate === "ignored" || (first.kind === "table" && receiver === "declared"))) || isCalledAsMethod(context, call);
}

/** Some method puts a plain function on its object under the same name. */
function isReplacedOnInstance({ graph }: RuleContext, { callee }: Call): boolean {
  return callee!.operands[0]!.reference?.name === "self" &&
    storesNamed(graph, callee!.text!).some(({ object, value }) => object.reference?.name === "self" && value.frame?.parameters[0]?.name !== "self");
}

function takesNoReceiver({ knowledge, flow }: RuleContext, call: Call, { parameters, receiver, variadic, place, stub, usesReceiver }: Signature): boolean {
  const { objects } = knowledge;
  if (!place) return objects!.kindOf(call.receiver!) !== "text" && parameters.length > 0 && !objects!.globalPath(call.receiver!)?.includes(".");
  const [first] = parameters;
  if (receiver || !first || stub || first.fate === "ignored" || call.arguments.length === 0) return false;
  if (nameOf(call.arguments[0]) === first.name && first.name !== nameOf(call.receiver)) return true;
  const isPlainTable = objects!.isNamespace(call.receiver!) || flow.resolve(call.receiver!).kind === "table";
  if (isPlainTable && first.scalar) return true;
  return (isPlainTable || (!usesReceiver && first.needed)) && !variadic && call.spreads === 0 && call.arguments.length === parameters.length && !/^(cls|class|klass|this|me|obj|_\w*)$/.test(first.name);
}

/** `Base:init(self, ...)` */
function passesReceiverTwice({ receiver, arguments: given, spreads }: Call, { parameters, variadic, receiver: declared }: Signature): boolean {
  return declared !== undefined && !variadic && spreads === 0 && given.length === parameters.length && given[0]!.reference?.name === "self" && rootOf(receiver!)?.name !== "self";
}

function isFileMethod(context: RuleContext, call: Call): boolean {
  if (!FILE_METHODS.has(call.callee!.text!) || passesReceiver(context, call)) return false;
  const resolved = context.flow.resolve(call.callee!.operands[0]!);
  const file = (resolved.call?.name === "assert" ? resolved.call.arguments[0] : undefined) ?? resolved;
  return (file.call ? OPENS_FILE : STANDARD_FILE).test(context.knowledge.objects!.globalPath(file.call?.callee ?? file) ?? "");
}

/** The file calls this very field of this very object with `:` elsewhere. */
function isCalledAsMethod({ graph, textOf }: RuleContext, { callee }: Call): boolean {
  const object = callee!.operands[0]!;
  return methodCallsNamed(graph, callee!.text).some(({ receiver }) =>
    textOf(receiver!) === textOf(object) && (rootOf(object)?.name === "self" || rootOf(receiver!)?.binding === rootOf(object)?.binding));
}

/** The object's class is not known, so the evidence is how everything else treats the name. */
function isKnownAsMethod(context: RuleContext, call: Call): boolean {
  const { objects } = context.knowledge;
  const object = call.callee!.operands[0]!;
  const name = call.callee!.text!;
  if (passesReceiver(context, call) || call.arguments.some((argument) => context.textOf(argument) === context.textOf(object))) return false;
  const { methods, detachedMethods, functions, others, methodCalls: withColon, plainCalls } = objects!.fieldUse(name);
  const isNeverPlain = functions + others === 0;
  const isLoneSlip = plainCalls <= 1;
  if (name.startsWith("__") || (detachedMethods > 0 && detachedMethods * 2 >= methods && call.arguments.length === 0)) return false;
  const textMethod = objects!.textMethod(name);
  if (textMethod && objects!.kindOf(object) === "text") return !mayBeOwnSubject(call, textMethod);
  if (withColon === 0 && methods === 0 && !textMethod) return false;
  if (isCalledAsMethod(context, call)) return (methods > 0 && isNeverPlain) || isLoneSlip || (isOnlyPlainCall(object) && !mayBeOwnField(context, name));
  if (withColon > plainCalls && isNeverPlain && isOnlyPlainCall(object) && isReceiverElsewhere(object)) return true;
  if (objects!.isNamespace(object)) return false;
  const isGivenText = textMethod !== undefined && call.arguments[0] !== undefined && objects!.kindOf(call.arguments[0]) === "text";
  if (withColon >= OUTNUMBERS_CALLS * plainCalls && (isReceiverElsewhere(object) || isGivenText) && !mayBeOwnField(context, name)) return true;
  if (!isLoneSlip) return false;
  const isTooFewForText = textMethod !== undefined && call.arguments.length < textMethod.parameters.filter(({ needed }) => needed).length;
  if (isNeverPlain) return methods > 0 || withColon >= CUSTOMARY_CALLS || isTooFewForText;
  return isTooFewForText && call.arguments.every(isLiteral) && withColon > OUTNUMBERS_DEFINITIONS * (functions + others);
}

/** A string's functions work on whatever string they are given first. */
function mayBeOwnSubject({ arguments: given }: Call, { parameters, variadic }: Signature): boolean {
  const needed = parameters.filter((parameter) => parameter.needed).length;
  return !variadic && given.length >= needed && (given.length >= parameters.length || (!isLiteral(given[0]!) && given[1]?.kind === "text"));
}

/** No other field of the variable is called with `.`. */
function isOnlyPlainCall(object: Value): boolean {
  return object.reference?.binding.references.every((use) => use.value === object || !isMemberCalled(use)) === true;
}

function isReceiverElsewhere({ reference }: Value): boolean {
  return reference !== undefined && reference.binding.references.some(({ access, value }) => access === "read" && value!.use === "receiver");
}

/** The file stores something other than a method under that name. */
function mayBeOwnField({ graph }: RuleContext, name: string): boolean {
  return storesNamed(graph, name).some((store) => store.value.frame?.parameters[0]?.name !== "self");
}

function reportCall(context: RuleContext, call: Call, signature: Signature | undefined): void {
  const callee = call.callee!;
  const object = brief(context.textOf(callee.operands[0]!));
  const right = call.receiver ? "." : ":";
  const loss = call.arguments.length === 0 ? "it gets no `self`" : "its first argument becomes `self`";
  context.report({
    at: { start: callee.end - callee.text!.length - 1, end: callee.end }, name: callee.text, cause: call,
    message: !call.receiver ? `\`${callee.text}\` is a method, and called with \`.\` ${loss}`
      : signature!.receiver ? `\`:\` passes \`${object}\` as the \`self\` of \`${callee.text}\`, so the \`self\` written here comes second`
        : `\`${callee.text}\` is no method, so \`:\` passes \`${object}\` as its \`${signature!.parameters[0]!.name}\``,
    related: signature?.place ? [{ at: signature.place, message: signature.receiver ? "takes `self`" : "takes no `self`" }] : [],
    help: `write \`${object}${right}${callee.text}(...)\``,
    fix: swapping(context, callee.operands[0]!, callee.end, right),
  });
}

function swapping({ textOf }: RuleContext, object: Value, end: number, mark: string): Fix | undefined {
  const at = /^([\s)]*)[.:]\s*\w+$/.exec(textOf({ start: object.end, end }))?.[1]?.length;
  return at === undefined ? undefined : replacing({ start: object.end + at, end: object.end + at + 1 }, mark, `Write \`${mark}\``);
}
