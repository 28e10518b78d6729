// Lua, as far as choosing files and reading the config need to know it. The front end is loaded on demand.
import type { Language } from "../language.ts";
import { ENVIRONMENT_NAMES, VERSION_NAMES } from "./environments/names.ts";

/** `lua`, `lua5.4`, `luajit`, `texlua`, OpenResty's `resty`, or Neovim as an interpreter. */
const INTERPRETER_LINE = /^\uFEFF?#![^\r\n]*?[\s/]((tex)?lua(jit)?(-?\d[\w.-]*)?|resty|nvim\s[^\r\n]*-l)(\s|$)/;

export const lua: Language = {
  id: "lua",
  title: "Lua",
  extensions: [".lua", ".rockspec", ".nse", ".luacheckrc"],
  sharedExtensions: [],
  recognizes: (head) => INTERPRETER_LINE.test(head),
  environments: ENVIRONMENT_NAMES,
  versions: VERSION_NAMES,
  wordRoles: [],
  commentMark: "--",
  load: async () => (await import("./front-end.ts")).loadFrontEnd(),
};
