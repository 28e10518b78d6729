// Reads text as `subst` does.
import { MAX_NESTING } from "../../language.ts";
import { Cursor } from "./cursor.ts";
import { nestingFault } from "./faults.ts";
import type { Substitution, SubstOptions } from "./model.ts";
import type { Region } from "./words.ts";

export function readSubstitution(region: Region, options: SubstOptions): Substitution {
  if (region.depth > MAX_NESTING) return { parts: [], fault: nestingFault(region.source, region.from) };
  const cursor = new Cursor(region);
  const parts = cursor.parts("", options);
  return { parts, fault: cursor.fault };
}
