import type { Rule } from "../rule.ts";

export const unusedParameter: Rule = {
  id: "unused-parameter",
  family: "strict",
  severity: "warning",
  summary: "A parameter is never read",
  check({ graph, flow, report }) {
    for (const binding of graph.bindings) {
      const { name, references } = binding;
      if (
        binding.kind !== "parameter" ||
        binding.implicit ||
        /^(_|self$|args$)/.test(name) ||
        flow.usageOf(binding).read ||
        flow.isRead(references[0]!)
      )
        continue;
      report({
        at: binding,
        name,
        message: `the parameter \`${name}\` is never read`,
        help: "remove it, or start its name with `_` if callers must pass it",
      });
    }
  },
};
