// The qualified names that a command's name may stand for, in the order in which Tcl tries them.
import type { Lookup } from "../../../graph/facts.ts";
import { namespaceOf, qualify, ROOT, tailOf } from "../../../graph/qualified.ts";
import { NAMESPACE } from "../facts.ts";

export function candidatesFor(name: string, namespace: string, lookup: Lookup): string[] {
  if (name.startsWith("::")) return withImports(qualify(ROOT, name), lookup);
  const path = lookup.ask(NAMESPACE, namespace).flatMap(({ value }) => value.path);
  return [...new Set([namespace, ...path, ROOT])].flatMap((searched) => withImports(qualify(searched, name), lookup));
}

function withImports(qualifiedName: string, lookup: Lookup): string[] {
  const tail = tailOf(qualifiedName);
  const patterns = lookup.ask(NAMESPACE, namespaceOf(qualifiedName)).flatMap(({ value }) => value.imports);
  return [qualifiedName, ...patterns.filter((pattern) => matches(tailOf(pattern), tail)).map((pattern) => qualify(namespaceOf(pattern), tail))];
}

function matches(pattern: string, name: string): boolean {
  const wild = pattern.search(/[*?[]/);
  return wild < 0 ? pattern === name : name.startsWith(pattern.slice(0, wild));
}
