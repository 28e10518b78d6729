// Takes the Lua version and the globals from lua-language-server's `.luarc.json`.
import { parse, type ParseError } from "jsonc-parser";
import { lua } from "../../languages/lua/index.ts";
import { type Config, emptyConfig } from "./model.ts";

export function readLuarc(text: string, shown: string): Config {
  const errors: ParseError[] = [];
  const settings = new Map(flatten(parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true })));
  const [version, globals] = [settings.get("runtime.version"), settings.get("diagnostics.globals")];
  const environment = String(version).toLowerCase().replace(/[ .]/g, "");
  const known = lua.environments.includes(environment);
  const layer = {
    origin: shown,
    environments: known ? [environment] : [],
    globals: Array.isArray(globals) ? globals.filter((name) => typeof name === "string") : [],
  };
  const notes = [];
  if (errors.length > 0) notes.push(`${shown}: not valid JSON; only what could be made out is used`);
  if (version !== undefined && !known)
    notes.push(`${shown}: unknown \`runtime.version\` ${JSON.stringify(version)} is not used`);
  return { ...emptyConfig(), sources: [shown], layers: [layer], notes };
}

/** A setting may be nested or dotted, with or without `Lua.` in front. None that we read is more than three deep. */
function flatten(value: unknown, path: string[] = []): [string, unknown][] {
  if (typeof value !== "object" || value === null || Array.isArray(value) || path.length === 3) {
    return [[path.join(".").replace(/^Lua\./, ""), value]];
  }
  return Object.entries(value).flatMap(([name, inner]) => flatten(inner, [...path, name]));
}
