// Gathers what the rules may ask about one file.
import type { RuleContext } from "../../rules/rule.ts";
import { definitionsIn } from "../graph/definitions.ts";
import type { Lookup } from "../graph/facts.ts";
import { flowOf } from "../graph/flow.ts";
import { Globals } from "../graph/globals.ts";
import type { Idioms, Knowledge } from "../graph/knowledge.ts";
import type { Graph } from "../graph/model.ts";
import { Modules } from "../graph/modules.ts";

export interface ContextSources {
  lowered: { graph: Graph; know(lookup: Lookup, modules: Modules): Knowledge };
  language: string;
  idioms: Idioms;
  lookup: Lookup;
  hostGlobals: readonly string[];
}

export function createContext({
  lowered,
  language,
  idioms,
  lookup,
  hostGlobals,
}: ContextSources): Omit<RuleContext, "report"> {
  const { graph } = lowered;
  const modules = new Modules(graph, lookup);
  return {
    graph,
    flow: flowOf(graph).beginCheck(),
    language,
    idioms,
    knowledge: lowered.know(lookup, modules),
    globals: new Globals(lookup, hostGlobals),
    modules,
    definitionsIn: (path) => definitionsIn(lookup, path),
    textOf: ({ start, end }) => graph.text.slice(start, end),
  };
}
