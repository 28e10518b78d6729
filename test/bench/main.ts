// `npm run bench -- [PART...]`: the speed targets, each as a ratio within one run. Needs the corpus, selene, luacheck and GNU time.
import { appendFileSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { CLI } from "../corpus/corpus.ts";
import { startServer } from "../lsp/client.ts";
import { corpusFiles, LARGE, layOut, PAST_LIMITS, write } from "./inputs.ts";
import { median, race } from "./measure.ts";

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "scopecheck-")));
const at = (name) => join(scratch, name);
const scopecheck = (cwd, ...args) => ({ cwd: at(cwd), command: [process.execPath, CLI, ...args] });
const node = { cwd: scratch, command: [process.execPath, "-e", "0"] };
const corpus = { lua: await corpusFiles("lua", false), tcl: await corpusFiles("tcl", false) };
layOut(at("whole"), [...corpus.lua, ...corpus.tcl]);

function show(title, results, baseOf) {
  console.log(`\n${title}`);
  for (const [name, { seconds, megabytes }] of Object.entries<any>(results)) {
    const ratio = (seconds / results[baseOf(name)].seconds).toFixed(2);
    console.log(
      `  ${name.padEnd(34)}${seconds.toFixed(3).padStart(8)} s${megabytes ? `${megabytes.toFixed(0).padStart(6)} MB` : " ".repeat(9)}${ratio.padStart(7)} x ${baseOf(name)}`,
    );
  }
}

const nearestTo = (lines, files) =>
  files.reduce((best, file) =>
    Math.abs(file.text.split("\n").length - lines) < Math.abs(best.text.split("\n").length - lines) ? file : best,
  );
const comment = { lua: "\n-- edited\n", tcl: "\n# edited\n" };

const PARTS = {
  async cold() {
    const [luaBytes, tclBytes] = [layOut(at("lua"), await corpusFiles("lua", true)), layOut(at("tcl"), corpus.tcl)];
    race(scratch, 0, { fill: scopecheck("lua") });
    const peer = (...command) => ({ cwd: at("lua"), command });
    const results = {
      ...race(scratch, 3, {
        selene: peer("selene", "-q", "."),
        "Lua, cold": scopecheck("lua", "--no-cache"),
        "Tcl, cold": scopecheck("tcl", "--no-cache"),
        "Lua, warm": scopecheck("lua"),
        node,
      }),
      ...race(scratch, 0, {
        luacheck: peer("luacheck", "-q", "."),
        "bare parse": peer(process.execPath, join(import.meta.dirname, "bare-parse.js")),
      }),
    };
    show(`Lua: ${(luaBytes / 1e6).toFixed(1)} MB. Tcl: ${(tclBytes / 1e6).toFixed(1)} MB.`, results, () => "selene");
    console.log(
      `  Tcl's bytes a second are ${(tclBytes / results["Tcl, cold"]!.seconds / (luaBytes / results["Lua, cold"]!.seconds)).toFixed(2)} x Lua's`,
    );
  },

  async edit() {
    // Files that were changed within the last seconds are read again in any case.
    await setTimeout(2500);
    race(scratch, 0, { all: scopecheck("whole") });
    const contestants: any = { node };
    for (const [language, files] of Object.entries(corpus)) {
      const [{ path }, small] = [nearestTo(300, files), nearestTo(50, files)];
      write(at(`small-${language}`), `small.${language}`, small.text);
      contestants[`one edited ${language} file, cached`] = {
        ...scopecheck("whole", path),
        before: () => appendFileSync(join(at("whole"), path), comment[language]),
      };
      contestants[`one small ${language} file alone`] = scopecheck(`small-${language}`, `small.${language}`);
    }
    show(
      "A file of 300 lines within the whole corpus, and one of 50 lines by itself",
      race(scratch, 15, contestants),
      () => "node",
    );
  },

  async editor() {
    const results: any = race(scratch, 15, { node });
    for (const [language, files] of Object.entries(corpus)) {
      const { path, text } = nearestTo(2000, files);
      const client = await startServer(CLI, at("whole"));
      await client.open(path, text);
      const times: number[] = [];
      for (let edit = 1; edit <= 21; edit++) {
        const start = performance.now();
        await client.change(path, { text: comment[language].repeat(edit) + text });
        times.push((performance.now() - start) / 1000);
      }
      results[`findings after a ${language} edit`] = { seconds: median(times) };
      await client.stop();
    }
    show("The language server, on a file of 2,000 lines within the whole corpus", results, () => "node");
  },

  tenfold() {
    layOut(at("tenfold"), [...corpus.lua, ...corpus.tcl], 10);
    show(
      "Both languages, as one project",
      race(scratch, 0, {
        "the corpus": scopecheck("whole", "--no-cache"),
        "ten times the corpus": scopecheck("tenfold", "--no-cache"),
      }),
      () => "the corpus",
    );
  },

  large() {
    const contestants = Object.entries(LARGE).flatMap(([name, make]) =>
      [
        [`half of ${name}`, make(0.5)],
        [name, make(1)],
      ].map(([label, text]) => {
        write(at(label!), name, text);
        return [label, scopecheck(label)];
      }),
    );
    show(
      "50,000 statements, 50,000 terms, and 10 MB of data",
      race(scratch, 1, Object.fromEntries(contestants)),
      (name) => `half of ${name.replace("half of ", "")}`,
    );
  },

  limits() {
    const contestants = Object.entries(PAST_LIMITS).map(([name, make]) => {
      write(at(name), name, make());
      return [name, scopecheck(name)];
    });
    show("Input past a limit", race(scratch, 1, { node, ...Object.fromEntries(contestants) }), () => "node");
  },
};

try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) await PARTS[name]();
} finally {
  rmSync(scratch, { recursive: true });
}
