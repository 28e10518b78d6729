// Gathers what the rules may ask about one file.
import { definitionsIn } from "../src/graph/definitions.ts";
import type { Lookup } from "../src/graph/facts.ts";
import { flowOf } from "../src/graph/flow.ts";
import { Globals } from "../src/graph/globals.ts";
import type { Idioms, Knowledge } from "../src/graph/knowledge.ts";
import type { Graph } from "../src/graph/model.ts";
import { Modules } from "../src/graph/modules.ts";
import type { RuleContext } from "./rule.ts";

export interface ContextSources {
  lowered: { graph: Graph; know(lookup: Lookup, modules: Modules): Knowledge };
  language: string;
  idioms: Idioms;
  lookup: Lookup;
  hostGlobals: readonly string[];
}

export function createContext({ lowered, language, idioms, lookup, hostGlobals }: ContextSources): Omit<RuleContext, "report"> {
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
