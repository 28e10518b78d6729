// Loads a language's front end the first time that a file needs it.
import { languages } from "../languages/index.ts";
import type { FrontEnd } from "../languages/language.ts";

const loaded = new Map<string, Promise<FrontEnd>>();

export function loadFrontEnd(id: string): Promise<FrontEnd> {
  let frontEnd = loaded.get(id);
  if (!frontEnd) {
    const language = languages.find((candidate) => candidate.id === id);
    if (!language)
      throw new Error(`unknown language "${id}"; the languages are ${languages.map((known) => known.id).join(", ")}`);
    loaded.set(id, (frontEnd = language.load()));
  }
  return frontEnd;
}
