// The names by which Lua files load each other. The search path is not known, so a file answers to every tail of its path.
import type { Import, Span } from "../../graph/model.ts";

const USUAL_FOLDERS = ["", "lua/", "src/", "lib/"];

export function moduleImport(name: string, { start, end }: Span): Import {
  const key = name.replaceAll("/", ".").replace(/^\.+/, "");
  const path = key.replaceAll(".", "/");
  return { start, end, key, candidates: USUAL_FOLDERS.flatMap((folder) => [`${folder}${path}.lua`, `${folder}${path}/init.lua`]) };
}

export function fileImport(path: string, { start, end }: Span): Import {
  const relative = path.replace(/^\/+/, "");
  return { start, end, key: dotted(relative), candidates: [relative] };
}

export function moduleNamesOf(path: string): string[] {
  if (!/\.lua$/i.test(path)) return [];
  const whole = dotted(path);
  const names = whole.endsWith(".init") ? [whole, whole.slice(0, -".init".length)] : [whole];
  return [...new Set(names.flatMap((name) => name.split(".").map((_, index, parts) => parts.slice(index).join("."))))];
}

function dotted(path: string): string {
  return path.replace(/\.lua$/i, "").split(/[\\/]/).filter((part) => part !== "." && part !== ".." && part !== "").join(".");
}
