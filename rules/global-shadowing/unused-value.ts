import { isLocal } from "../../src/graph/queries.ts";
import type { Rule } from "../rule.ts";
import { isOverwritten } from "../support/dead-writes.ts";
import { isStartingValue } from "../support/values.ts";

export const unusedValue: Rule = {
  id: "unused-value",
  family: "global-shadowing",
  severity: "hint",
  summary: "A value is assigned and never read",
  check(context) {
    const { graph, flow } = context;
    for (const binding of graph.bindings) {
      if (!isLocal(binding) || binding.name.startsWith("_")) continue;
      const { writes, read } = flow.usageOf(binding);
      if (!read || writes.length < 2) continue;
      const write = writes.find((candidate) => {
        const { value, origin, call } = candidate;
        if (
          !value ||
          origin !== "plain" ||
          value.kind === "rest" ||
          (call && call.value.use !== "discarded") ||
          isStartingValue(context, value)
        )
          return false;
        return flow.isReachable(candidate) && !flow.isRead(candidate);
      });
      if (!write) continue;
      const next = isOverwritten(context, write) ? writes.find(({ order }) => order > write.order) : undefined;
      context.report({
        at: write,
        name: binding.name,
        cause: binding,
        message: `this value of \`${binding.name}\` is ${next ? "overwritten before it is read" : "never read"}`,
        related: next ? [{ at: next, message: "assigned again here" }] : [],
        help: "use the value, or remove the assignment",
      });
    }
  },
};
