// Which variables a place can see, and which shared variable a name could have been meant for.
import { groupBy } from "../../src/graph/lists.ts";
import type { Binding, Frame, Graph, Point, Reference, Scope } from "../../src/graph/model.ts";
import { namespaceOf, ROOT } from "../../src/graph/qualified.ts";
import { guardsOf, isFilling, isLocal } from "../../src/graph/queries.ts";
import type { Place } from "../../src/graph/signature.ts";
import type { RuleContext } from "../rule.ts";

const bindingsByName = new WeakMap<Graph, Map<string, Binding[]>>();

export function bindingsNamed(graph: Graph, name: string): readonly Binding[] {
  if (!bindingsByName.has(graph)) bindingsByName.set(graph, groupBy(graph.bindings, (binding) => binding.name));
  return bindingsByName.get(graph)!.get(name) ?? [];
}

/** The frame's own variable of that name, where a frame has one for each name. */
export function variableIn(graph: Graph, frame: Frame, name: string): Binding | undefined {
  if (frame.kind !== "file" && frame.kind !== "deferred") {
    const named = bindingsNamed(graph, name);
    return (named.length < frame.scope.bindings.length ? named : frame.scope.bindings).find((binding) => binding.name === name && binding.scope === frame.scope);
  }
  return bindingsNamed(graph, name).find(({ kind, references }) => (kind === "global" || kind === "namespace") && references.some((use) => use.frame === frame));
}

/** A name that no declaration claims: a global, or one of the table that takes the place of the globals for a whole file. */
export function isFree({ kind, scope, references, homeless }: Binding): boolean {
  return kind === "global" || homeless || (kind === "environment" && scope.kind === "file" && references[0]!.resolution !== "environment");
}

/** More than this many names in sight are generated code, where a slip is no explanation. */
const MAX_VISIBLE = 2000;

export function visibleLocals({ scope, order }: Reference): Binding[] {
  const visible: Binding[] = [];
  for (let around: Scope | undefined = scope; around && around.bindings.length < MAX_VISIBLE; around = around.parent) {
    for (const binding of around.bindings) if (isLocal(binding) && binding.references[0]!.order < order) visible.push(binding);
  }
  return visible;
}

/** It is the last command of a `catch`, so failing may be what it is for. */
export function isTried({ text }: Graph, { block: { guard }, statement }: Point): boolean {
  if (guard?.branch.kind !== "protected" || guard !== guard.branch.arms[0]) return false;
  return guard.end - statement.end < 80 && /^[\s;]*\}?$/.test(text.slice(statement.end, guard.end));
}

export function isProtected(point: Point): boolean {
  return guardsOf(point).some((guard) => guard.branch.kind === "protected" && guard === guard.branch.arms[0]);
}

export interface OuterVariable {
  qualifiedName: string;
  /** Absent for one of the environment's. */
  place: Place | Reference | undefined;
  /** Procs are meant to share it: it is the environment's, a namespace's, or one that a proc of this file links. */
  isState: boolean;
}

/** The global or namespace variable, in related code, that has the name of a proc's local. */
export function outerVariable({ graph, knowledge, globals, modules }: RuleContext, local: Binding): OuterVariable | undefined {
  for (const qualifiedName of knowledge.outerNames(local)) {
    const inNamespace = namespaceOf(qualifiedName) !== ROOT;
    if (!inNamespace && (knowledge.builtin(qualifiedName) || globals.isListed(qualifiedName))) return { qualifiedName, place: undefined, isState: true };
    const link = bindingsNamed(graph, local.name).find((other) => other.kind === "link" && other.qualifiedName === qualifiedName);
    const settings = globals.settings(qualifiedName).filter(({ path, deliberate }) => {
      const isShared = deliberate || link !== undefined;
      return inNamespace ? isShared || local.references[0]!.access !== "write" : isShared && modules.isLoadedWith(path);
    });
    const place = settings.find(({ deliberate }) => deliberate) ?? settings[0] ?? link?.references.find(({ access }) => access === "link");
    if (place) return { qualifiedName, place, isState: inNamespace || link !== undefined };
  }
  return undefined;
}

/** A parameter that has no use, and whose name or only mention shows that it holds the name of what the local stands for. */
export function parameterNaming({ name, scope: { frame }, references }: Binding): Binding | undefined {
  const declaresOnly = ({ access, value }: Reference): boolean => access === "declare" || /^(variable|global)$/.test(value?.parent?.call?.name ?? "");
  const idle = frame.parameters.filter((parameter) => parameter.name !== "args" && parameter.references.every(declaresOnly));
  const isArray = references.some(({ shape }) => shape === "element" || shape === "array");
  const assumesValue = !references.some(isFilling) || (references[0]!.probe && references[0]!.block.guard === undefined);
  return idle.find((parameter) => {
    const stem = parameter.name.replace(/(_?(var(iable)?_?)?(name|ref)?|v)$/i, "").replace(/^[_&*]+/, "");
    const isNamedSo = stem !== parameter.name && (stem.toLowerCase() === name.toLowerCase() || /var|ref/i.test(parameter.name));
    return isNamedSo || (isArray && (parameter.references.length > 1 || /^(token|tok|name|handle|key)$/i.test(parameter.name))) || assumesValue;
  });
}
