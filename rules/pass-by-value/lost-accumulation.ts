import type { Rule } from "../rule.ts";
import { isStartingValue } from "../support/values.ts";
import { checkGuard } from "./lost-accumulation/guards.ts";
import { checkOverwrite } from "./lost-accumulation/overwrites.ts";
import { checkBucket, checkReset } from "./lost-accumulation/resets.ts";

export const lostAccumulation: Rule = {
  id: "lost-accumulation",
  family: "pass-by-value",
  severity: "warning",
  summary: "A loop or a guard forgets what it was meant to collect",
  check(context) {
    for (const binding of context.graph.bindings) {
      const { writes } = context.flow.usageOf(binding);
      if (binding.kind === "loop" || binding.observed) continue;
      for (const write of writes) {
        if (!write.value || write.origin !== "plain" || write.shape === "element") continue;
        const { loop } = write.block;
        const isReported = isStartingValue(context, write.value)
          ? (loop && checkReset(context, write, loop)) || checkGuard(context, write)
          : loop && write.access === "write" && checkOverwrite(context, write, loop);
        if (isReported) break;
      }
    }
    for (const store of context.graph.stores)
      if (store.key && store.block.loop && store.value.kind === "table") checkBucket(context, store, store.block.loop);
  },
};
