import { isLocal } from "../../src/graph/queries.ts";
import type { Rule } from "../rule.ts";
import { checkHiding } from "./shadowed-global/hiding.ts";
import { checkLostSetting } from "./shadowed-global/lost-setting.ts";

export const shadowedGlobal: Rule = {
  id: "shadowed-global",
  family: "global-shadowing",
  severity: "warning",
  summary: "Code that was meant for a builtin, a global or a file-level name gets a local instead",
  check(context) {
    for (const binding of context.graph.bindings) {
      if (context.idioms.lexical) {
        if (isLocal(binding)) checkHiding(context, binding);
      } else if (binding.kind === "local") checkLostSetting(context, binding);
    }
  },
};
