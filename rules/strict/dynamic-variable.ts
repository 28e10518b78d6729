import type { Rule } from "../rule.ts";

export const dynamicVariable: Rule = {
  id: "dynamic-variable",
  family: "strict",
  severity: "warning",
  summary: "A variable's name is built at run time",
  check({ graph, idioms, report }) {
    for (const { unknowns } of graph.frames) {
      for (const access of unknowns) {
        if (!access.builtName) continue;
        report({
          at: access,
          message: "this builds a variable's name, which neither readers nor tools can follow",
          help: `keep the values in ${idioms.lexical ? "a table" : "an array or a dictionary"}`,
        });
      }
    }
  },
};
