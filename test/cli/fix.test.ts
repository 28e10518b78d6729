import { chmodSync, linkSync, lstatSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { applyFixes } from "../../src/engine/fixes.ts";
import { CLI, scratch } from "../cli.ts";
import { settingsFor } from "../expect.ts";
import { requirePrograms } from "../programs.ts";

const BROKEN = "# é\nset rate 3\nproc cost {items} {\n  lsort $items\n  return $rate$items\n}\n";
const CERTAIN = BROKEN.replace("  lsort", "  global rate\n  lsort");
const LIKELY = CERTAIN.replace("lsort $items", "set items [lsort $items]");

test("--fix takes the certain fixes, --unsafe-fixes the rest, and a second run changes nothing", () => {
  const { run, read } = scratch({ "a.tcl": BROKEN });
  expect([run("--fix").status, read("a.tcl")]).toEqual([1, CERTAIN]);
  expect([run("--fix", "--unsafe-fixes").status, read("a.tcl")]).toEqual([0, LIKELY]);
  expect([run("--fix", "--unsafe-fixes").stderr, read("a.tcl")]).toEqual(["", LIKELY]);
});

test.each(
  Object.entries({
    "Latin-1": (text) => Buffer.from(text, "latin1"),
    "UTF-16 with CRLF": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
    "a byte order mark with CR": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r")}`),
  }),
)("%s is kept", (_, save) => {
  const { run, at } = scratch({ "a.tcl": save(BROKEN) });
  run("--fix", "--unsafe-fixes");
  expect(readFileSync(at("a.tcl"))).toEqual(save(LIKELY));
});

test("the mode and the links are kept", () => {
  const { run, at, read } = scratch({ "real.txt": BROKEN, "hard.tcl": BROKEN });
  chmodSync(at("real.txt"), 0o751);
  symlinkSync("real.txt", at("link.tcl"));
  linkSync(at("hard.tcl"), at("twin.txt"));
  run("--fix");
  expect([
    lstatSync(at("link.tcl")).isSymbolicLink(),
    statSync(at("real.txt")).mode & 0o777,
    read("real.txt"),
    read("twin.txt"),
  ]).toEqual([true, 0o751, CERTAIN, CERTAIN]);
});

test("--diff changes nothing, and git can apply it", (context) => {
  requirePrograms(context, "git");
  const { run, read, spawn } = scratch({ "a.tcl": BROKEN });
  const { status, stdout } = run("--diff", "--unsafe-fixes");
  expect([status, read("a.tcl")]).toEqual([1, BROKEN]);
  spawn("git", ["apply"], { input: stdout });
  expect(read("a.tcl")).toBe(LIKELY);
});

test("standard input comes out fixed, and its file is left alone", () => {
  const { spawn, read } = scratch({ "a.tcl": "# on disk\n" });
  expect(spawn(process.execPath, [CLI, "--fix", "--stdin-filename", "a.tcl"], { input: BROKEN }).stdout).toBe(CERTAIN);
  expect(read("a.tcl")).toBe("# on disk\n");
});

test("a fix that would not parse is dropped, and the others are not", async () => {
  const fix = (start, text) => ({ title: "", safe: true, edits: [{ start, end: start, text }] });
  const source = { path: "a.lua", language: "lua", text: "a = 1\nb = 2\n", settings: settingsFor() };
  expect(await applyFixes(source, [fix(0, "if "), fix(6, "local ")])).toEqual({
    text: "a = 1\nlocal b = 2\n",
    applied: 1,
  });
});

test("two hard links to one file are both fixed", () => {
  const { run, at, read } = scratch({ "a.tcl": BROKEN });
  linkSync(at("a.tcl"), at("b.tcl"));
  expect([run("--fix", "--fail-on", "never").status, read("a.tcl"), read("b.tcl")]).toEqual([0, CERTAIN, CERTAIN]);
});

test("--diff names the target of links, once", (context) => {
  requirePrograms(context, "git");
  const { run, at, read, spawn } = scratch({ "real.txt": BROKEN });
  for (const name of ["a.tcl", "b.tcl"]) symlinkSync("real.txt", at(name));
  expect([spawn("git", ["apply"], { input: run("--diff").stdout }).status, read("real.txt")]).toEqual([0, CERTAIN]);
});

test("a fix through a link to outside the project gets a note", () => {
  const { run, at, read } = scratch({ "outside.tcl": BROKEN, "app/scopecheck.toml": "" });
  symlinkSync("../outside.tcl", at("app/a.tcl"));
  expect(run("--fix", "app").stderr).toContain(
    "app/a.tcl: it is a link, and its fixes change a file outside the project",
  );
  expect(read("outside.tcl")).toBe(CERTAIN);
});
