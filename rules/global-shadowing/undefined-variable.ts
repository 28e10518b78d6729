import type { Rule } from "../rule.ts";
import { isFree } from "../support/scopes.ts";
import { checkFreeName } from "./undefined-variable/free-names.ts";
import { checkLocal, checkShared } from "./undefined-variable/proc-variables.ts";

export const undefinedVariable: Rule = {
  id: "undefined-variable",
  family: "global-shadowing",
  severity: "warning",
  summary: "A variable is read that nothing in the project or its environment defines",
  check(context) {
    const reported = new Set<string>();
    for (const binding of context.graph.bindings) {
      if (context.idioms.lexical) {
        if (isFree(binding)) checkFreeName(context, binding);
      } else if (binding.kind === "local") checkLocal(context, binding);
      else if (
        binding.qualifiedName !== undefined &&
        !reported.has(binding.qualifiedName) &&
        checkShared(context, binding)
      )
        reported.add(binding.qualifiedName);
    }
  },
};
