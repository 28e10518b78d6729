// Lua text to a scope graph.
import type { FrontEnd } from "../language.ts";

export function loadFrontEnd(): Promise<FrontEnd> {
  return Promise.reject(new Error("Lua has no lowering yet"));
}
