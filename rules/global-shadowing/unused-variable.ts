import { isAssignment } from "../../src/graph/queries.ts";
import type { Rule } from "../rule.ts";

export const unusedVariable: Rule = {
  id: "unused-variable",
  family: "global-shadowing",
  severity: "hint",
  summary: "A local is never read",
  check({ graph, flow, idioms, report }) {
    for (const binding of graph.bindings) {
      const { name, references } = binding;
      if (binding.kind !== "local" || name.startsWith("_") || binding.observed || flow.usageOf(binding).read) continue;
      const first = references[0]!;
      // A command's outputs are often unavoidable, and an assignment's own result may be what is used.
      const isDeliberate =
        idioms.lexical ||
        references.every((use) => isAssignment(use) && use.origin === "plain" && use.call!.value.use === "discarded");
      if (!isDeliberate || references.some((write) => flow.isRead(write))) continue;
      const isFunction = first.value?.kind === "function";
      report({
        at: binding,
        name,
        cause: binding,
        message: `\`${name}\` is never ${isFunction ? "called" : "read"}`,
        help: "use it or remove it; a name that starts with `_` says that this is meant",
      });
    }
  },
};
