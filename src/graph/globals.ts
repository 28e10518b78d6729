// Who sets and who reads each global or namespace variable, across the project. Names are qualified.
import { factKey, type Lookup, publish, type Summary, topic } from "./facts.ts";
import { groupBy } from "./lists.ts";
import type { Binding, Graph, Reference, Shape, Span } from "./model.ts";
import { type LineAndColumn, linesOf } from "./places.ts";
import { withoutRoot } from "./qualified.ts";
import { isFilling } from "./queries.ts";
import type { Place } from "./signature.ts";

interface Setting extends LineAndColumn {
  /** The file plainly means it to be shared: it is set or declared at the top level, or by its full name. */
  deliberate: boolean;
  /** It is made an array there, in a language whose arrays are not values. */
  array?: true;
}

/** Names that code builds at run time. */
interface NamePattern {
  prefix: string;
  suffix: string;
}

const HOST_READERS = 3;

const SET = topic<Setting>("set");
const READ = topic<true>("read");
const FILE_LOCAL = topic<LineAndColumn>("file-local");
/** By path. */
const NAMES_SET = topic<string[]>("names-set");
/** Under the empty name. */
const PATTERNS_SET = topic<NamePattern[]>("patterns-set");

/** Under the empty name: the globals that a file reads, and that neither it nor its environment defines. */
const ASSUMED = topic<string[]>("assumed");

/** The answers to a question are one array for as long as they stand, so all the files of a run share this. */
const widelyAssumedNames = new WeakMap<object, string[]>();

export function publishAssumed(summary: Summary, names: readonly string[]): void {
  if (names.length > 0) publish(summary, ASSUMED, "", names.toSorted());
}

/** Also for settings that only the language can recognize. A file's first deliberate one stands for it. */
export function publishSetting(summary: Summary, graph: Graph, name: string, at: Span & { shape?: Shape }, deliberate: boolean): void {
  const earlier = summary.get(factKey(SET, name)) as Setting | undefined;
  if (earlier && (earlier.deliberate || !deliberate)) return;
  const { line, column } = linesOf(graph).positionOf(at.start);
  publish(summary, SET, name, at.shape === "array" || at.shape === "element" ? { line, column, deliberate, array: true } : { line, column, deliberate });
}

export function publishReading(summary: Summary, name: string): void {
  publish(summary, READ, name, true);
}

/** The file sets globals whose names it computes. */
export function publishPatterns(summary: Summary, patterns: readonly NamePattern[]): void {
  if (patterns.length > 0) publish(summary, PATTERNS_SET, "", patterns.map(({ prefix, suffix }) => ({ prefix, suffix })));
}

/** The reference gives the shared variable a value, or declares it outside any function. */
export function isSetting(reference: Reference): boolean {
  return reference.resolution !== "local" && (isFilling(reference) || reference.access === "declare");
}

function isAtTopLevel(reference: Reference): boolean {
  return reference.scope.kind === "file" || reference.scope.kind === "namespace";
}

export function summarizeGlobals(graph: Graph, summary: Summary): void {
  const namesSet = new Set<string>();
  for (const binding of graph.bindings) {
    if (binding.qualifiedName !== undefined && binding.kind !== "environment") {
      if (summarizeVariable(graph, binding, summary)) namesSet.add(binding.qualifiedName);
    } else if (binding.kind === "local" && binding.scope.kind === "file" && !isImport(graph, binding)) {
      publish(summary, FILE_LOCAL, binding.name, linesOf(graph).positionOf(binding.start));
    }
  }
  if (namesSet.size > 0) publish(summary, NAMES_SET, graph.path, [...namesSet].sort());
}

/** Says whether the file sets it. */
function summarizeVariable(graph: Graph, binding: Binding, summary: Summary): boolean {
  let setting: Reference | undefined;
  let read = false;
  for (const reference of binding.references) {
    if (reference.access === "read") read ||= reference.resolution !== "local";
    else if (isSetting(reference) && (!setting || rankOf(reference) > rankOf(setting))) setting = reference;
  }
  if (read) publishReading(summary, binding.qualifiedName!);
  if (setting) publishSetting(summary, graph, binding.qualifiedName!, setting, isDeliberate(setting));
  return setting !== undefined;
}

/** A bare declaration says less than the statement that fills the variable. */
function rankOf(setting: Reference): number {
  return !isDeliberate(setting) ? 0 : setting.access === "declare" && !setting.value ? 1 : 2;
}

function isDeliberate(setting: Reference): boolean {
  return setting.origin !== "guess" && (isAtTopLevel(setting) || setting.access === "declare");
}

/** A local that only stands for a module or copies another variable is no state of its file. */
function isImport(graph: Graph, binding: Binding): boolean {
  const value = binding.references[0]?.value;
  if (!value) return false;
  return value.kind === "variable" || value.kind === "member" || (value.kind === "call" && graph.imports.some(({ start }) => start === value.start));
}

export class Globals {
  private readonly lookup: Lookup;
  private readonly hostNames: ReadonlySet<string>;
  private readonly hostPatterns: readonly RegExp[];

  /** `hostGlobals` are the names that the user says the host provides; `*` stands for any text. */
  constructor(lookup: Lookup, hostGlobals: readonly string[]) {
    this.lookup = lookup;
    this.hostNames = new Set(hostGlobals.map(withoutRoot));
    this.hostPatterns = hostGlobals.filter((name) => name.includes("*")).map((name) =>
      new RegExp(`^${withoutRoot(name).split("*").map((part) => part.replace(/[^\w]/g, "\\$&")).join(".*")}$`));
  }

  isListed(name: string): boolean {
    if (this.hostNames.size === 0) return false;
    const plain = withoutRoot(name);
    return this.hostNames.has(plain) || this.hostPatterns.some((pattern) => pattern.test(plain));
  }

  /** One place for each file that sets it. */
  settings(name: string): (Place & Setting)[] {
    return this.lookup.ask(SET, name).map(({ path, value }) => ({ path, ...value }));
  }

  /** The paths of the files that read it. */
  readers(name: string): string[] {
    return this.lookup.ask(READ, name).map(({ path }) => path);
  }

  /** So many files read it that, if none sets it, it must be the host's. */
  isWidelyRead(name: string): boolean {
    return this.lookup.ask(READ, name).length >= HOST_READERS;
  }

  /** The names that many files take from outside themselves. */
  widelyAssumed(): readonly string[] {
    const answers = this.lookup.ask(ASSUMED, "");
    let names = widelyAssumedNames.get(answers);
    if (!names) {
      const readers = groupBy(answers.flatMap(({ value }) => value), (name) => name);
      widelyAssumedNames.set(answers, (names = [...readers.keys()].filter((name) => readers.get(name)!.length >= HOST_READERS)));
    }
    return names;
  }

  /** The files that keep a top-level local of this name. */
  fileLocals(name: string): Place[] {
    return this.lookup.ask(FILE_LOCAL, name).map(({ path, value }) => ({ path, ...value }));
  }

  namesSetBy(path: string): readonly string[] {
    return this.lookup.ask(NAMES_SET, path)[0]?.value ?? [];
  }

  /** The files that build names which this one could be, and whether any part of those names is known. */
  computedSetters(name: string): { path: string; exact: boolean }[] {
    return this.lookup.ask(PATTERNS_SET, "").flatMap(({ path, value }) =>
      value.filter(({ prefix, suffix }) => name.startsWith(prefix) && name.endsWith(suffix))
        .map(({ prefix, suffix }) => ({ path, exact: withoutRoot(prefix) + suffix !== "" })));
  }
}

/** A file with a fault has no graph to speak of. What its text seems to set still excuses the files that read it. */
export function publishLikelySettings(summary: Summary, graph: Graph, setting: RegExp, root = ""): void {
  for (const { groups, index } of graph.text.matchAll(setting)) publishSetting(summary, graph, root + groups!.name!, { start: index, end: index }, true);
}
