import { isAssignment } from "../../src/graph/queries.ts";
import type { Rule } from "../rule.ts";
import { aliasesOf } from "../support/indexes.ts";

export const constWrite: Rule = {
  id: "const-write",
  family: "global-shadowing",
  severity: "error",
  summary: "A constant is assigned",
  check({ graph, flow, idioms, report }) {
    for (const binding of graph.bindings) {
      const constant =
        binding.kind === "link" ? aliasesOf(graph, binding).find((alias) => alias.constant !== undefined) : binding;
      if (constant?.constant === undefined) continue;
      const declaration = constant.references.find(({ access }) => access === "declare");
      for (const write of binding.references) {
        if ((!isAssignment(write) && write.access !== "unset") || write.origin === "guess") continue;
        if (
          declaration &&
          (idioms.lexical
            ? write.order < declaration.order
            : write.frame === declaration.frame && !flow.reaches(declaration, write))
        )
          continue;
        report({
          at: write,
          name: write.name,
          cause: binding,
          message: `\`${write.name}\` cannot be changed: it is ${constant.constant}`,
          related: declaration ? [{ at: declaration, message: "declared here" }] : [],
          help:
            binding.kind === "loop"
              ? `declare a copy: \`local ${write.name} = ...\``
              : "use another variable, or declare this one as an ordinary variable",
        });
      }
    }
  },
};
