import type { Rule } from "../rule.ts";
import { checkProc } from "./builtin-overwrite/procs.ts";
import { checkBuiltin, checkImport } from "./builtin-overwrite/variables.ts";

export const builtinOverwrite: Rule = {
  id: "builtin-overwrite",
  family: "global-shadowing",
  severity: "warning",
  summary: "A builtin or an import is replaced by accident",
  check(context) {
    const { graph, idioms } = context;
    for (const definition of graph.definitions) checkProc(context, definition);
    if (!idioms.lexical) return;
    for (const binding of graph.scopes[0]!.bindings) {
      if (binding.kind === "global") checkBuiltin(context, binding);
      else if (binding.kind === "local" && binding.references[0]!.value?.call?.name === "require")
        checkImport(context, binding);
    }
  },
};
