import { isLocal } from "../../src/graph/queries.ts";
import type { Rule } from "../rule.ts";
import { outerVariable } from "../support/links.ts";

export const anyShadowing: Rule = {
  id: "any-shadowing",
  family: "strict",
  severity: "warning",
  summary: "A local has the name of an outer variable or a builtin",
  check(context) {
    const { graph, knowledge, idioms } = context;
    for (const binding of graph.bindings) {
      const {
        name,
        shadows,
        references: [first],
      } = binding;
      if (!isLocal(binding) || binding.implicit || name.startsWith("_")) continue;
      const outer = idioms.lexical ? undefined : outerVariable(context, binding);
      const isCopy = first!.value?.reference?.name === name || first!.value?.call?.name === "require";
      if (!shadows && !outer && !(idioms.lexical && knowledge.builtin(name) && !isCopy)) continue;
      const hidden = shadows ?? outer?.place;
      context.report({
        at: binding,
        name,
        cause: binding,
        message: `\`${name}\` hides ${hidden ? "an outer variable" : "a builtin"} of the same name`,
        related: hidden ? [{ at: hidden, message: "the hidden one" }] : [],
        help: "give it another name",
      });
    }
  },
};
