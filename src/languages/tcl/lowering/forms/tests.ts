// The scripts of tcltest's `test`, which run in the caller's frame.
import { runPerhaps } from "./control.ts";
import type { Forms } from "./form.ts";

export const testForms: Forms = {
  "test, tcltest::test": (lowering, { args: [, , ...given] }) => {
    const options = given.length === 1 ? (lowering.elements(given[0]!) ?? []) : given;
    const scripts = options[0]?.text?.startsWith("-")
      ? ["-setup", "-body", "-cleanup"].map((name) =>
          options.find((_, index) => index % 2 === 1 && options[index - 1]!.text === name),
        )
      : [options.at(-2)];
    for (const script of scripts)
      if (script) lowering.within({ certain: false, tested: true }, () => runPerhaps(lowering, script, "unknown"));
  },
};
