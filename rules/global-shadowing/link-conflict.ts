import { isFilling } from "../../src/graph/queries.ts";
import type { Rule } from "../rule.ts";
import { isExcusedByConditions } from "../support/conditions.ts";
import { isTried } from "../support/errors.ts";

export const linkConflict: Rule = {
  id: "link-conflict",
  family: "global-shadowing",
  severity: "error",
  summary: "`global`, `variable` or `upvar` names a variable that the proc already has",
  languages: ["tcl"],
  check(context) {
    const { graph, flow } = context;
    for (const binding of graph.bindings) {
      if ((binding.kind !== "link" && binding.kind !== "parameter") || binding.references[0]!.access === "link")
        continue;
      for (const link of binding.references) {
        if (link.access !== "link" || link.origin === "guess" || isTried(graph, link)) continue;
        const { writes, entry } = flow.reaching(link);
        const firstLink = binding.references.find(({ access }) => access === "link")!;
        const locals = writes.filter(
          (write) => isFilling(write) && write.origin !== "guess" && write.order < firstLink.order,
        );
        if (
          locals.length === 0 ||
          writes.some(({ access }) => access === "unset") ||
          (entry && isExcusedByConditions(context, link, locals))
        )
          continue;
        const isParameter = binding.kind === "parameter";
        context.report({
          at: link,
          name: link.name,
          cause: binding,
          message: `\`${link.call!.name}\` fails here: \`${link.name}\` is already a ${isParameter ? "parameter" : "local variable"}`,
          label: "variable already exists",
          related: [{ at: locals[0]!, message: isParameter ? "the parameter" : "makes the local" }],
          help: isParameter
            ? "give the parameter another name"
            : `move \`${link.call!.name}\` above the first use, or rename the local`,
        });
        break;
      }
    }
  },
};
