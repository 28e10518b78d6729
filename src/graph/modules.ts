// Which files load which. Evidence that accuses must come from a related file; this says which those are.
import { publish, topic, type Lookup, type Summary } from "./facts.ts";
import type { Graph } from "./model.ts";

const PROVIDES = topic<true>("provides");
const IMPORTED = topic<true>("imported");
/** By the importing file's path: the keys that it imports. */
const IMPORTS = topic<string[]>("imports");

export function summarizeModules(graph: Graph, summary: Summary): void {
  for (const key of graph.provides) publish(summary, PROVIDES, key, true);
  const keys = [...new Set(graph.imports.map(({ key }) => key))].sort();
  for (const key of keys) publish(summary, IMPORTED, key, true);
  if (keys.length > 0) publish(summary, IMPORTS, graph.path, keys);
}

export class Modules {
  private readonly graph: Graph;
  private readonly lookup: Lookup;
  private loadedPaths: Set<string> | undefined;

  constructor(graph: Graph, lookup: Lookup) {
    this.graph = graph;
    this.lookup = lookup;
  }

  /** The files that an import may mean: of those that provide the key, the nearest to the importing file. */
  candidates(key: string, from = this.graph.path): string[] {
    const paths = this.lookup.ask(PROVIDES, key).map(({ path }) => path).filter((path) => path !== from);
    if (paths.length < 2) return paths;
    const distances = paths.map((path) => distance(from, path));
    const least = distances.reduce((a, b) => Math.min(a, b));
    return paths.filter((_, index) => distances[index] === least);
  }

  /** The file that an import means, when only one fits. */
  resolve(key: string, from = this.graph.path): string | undefined {
    const paths = this.candidates(key, from);
    return paths.length === 1 ? paths[0] : undefined;
  }

  /** The files that the given one loads itself. */
  importsOf(path: string): string[] {
    return (this.lookup.ask(IMPORTS, path)[0]?.value ?? []).flatMap((key) => this.candidates(key, path));
  }

  /** The files that load this one themselves. */
  importers(): string[] {
    const { provides, path: own } = this.graph;
    const paths = provides.flatMap((key) =>
      this.lookup.ask(IMPORTED, key).map(({ path }) => path).filter((path) => this.candidates(key, path).includes(own)));
    return [...new Set(paths)];
  }

  /** This file, and those that it loads directly or through others. */
  loaded(): ReadonlySet<string> {
    if (!this.loadedPaths) {
      this.loadedPaths = new Set([this.graph.path]);
      for (const path of this.loadedPaths) for (const next of this.importsOf(path)) this.loadedPaths.add(next);
    }
    return this.loadedPaths;
  }

  /** It is this file, one that this loads, or one that loads this. */
  isRelated(path: string): boolean {
    return path === this.graph.path || this.loaded().has(path) || this.importers().includes(path);
  }

  /** It is related, or one file loads both it and this. */
  isLoadedWith(path: string): boolean {
    return this.isRelated(path) || this.importers().some((importer) => this.importsOf(importer).includes(path));
  }
}

/** Folders climbed count for more than folders entered. */
function distance(from: string, to: string): number {
  const [source, target] = [from.split("/").slice(0, -1), to.split("/").slice(0, -1)];
  let common = 0;
  while (common < source.length && source[common] === target[common]) common++;
  return (source.length - common) * 1000 + (target.length - common);
}
