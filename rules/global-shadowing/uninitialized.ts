import type { Rule } from "../rule.ts";
import { leavesEmpty } from "../support/values.ts";
import { checkNil } from "./uninitialized/still-nil.ts";
import { checkElement, checkScriptVariable, checkUnset } from "./uninitialized/unset.ts";

export const uninitialized: Rule = {
  id: "uninitialized",
  family: "global-shadowing",
  severity: "error",
  summary: "A variable is used before anything has given it a value",
  check(context) {
    for (const binding of context.graph.bindings) {
      if (context.idioms.lexical) {
        if (binding.kind === "local" && leavesEmpty(binding.references[0]!)) checkNil(context, binding);
      } else if (binding.kind === "global") checkScriptVariable(context, binding);
      else if ((binding.kind === "local" || binding.kind === "parameter") && binding.name !== "") {
        if (!checkUnset(context, binding)) checkElement(context, binding);
      }
    }
  },
};
