// `npm run corpus -- COMMAND`: the measurements on real code.
import { Command, Option } from "commander";
import { compareWithCompilers } from "./compilers.ts";
import { PACKAGES, useUnseenPackages } from "./corpus.ts";
import { fetch } from "./fetch.ts";
import { count, diff, sample } from "./findings.ts";
import { tryFixes } from "./fixes.ts";
import { recall } from "./recall.ts";

const program = new Command("npm run corpus --");

function add(name, description, run) {
  return program
    .command(name)
    .description(description)
    .addOption(new Option("--language <id>", "only this language").choices(Object.keys(PACKAGES)))
    .option("--unseen", "use the held-out packages")
    .action(async (options) => {
      if (options.unseen) useUnseenPackages();
      for (const language of options.language ? [options.language] : Object.keys(PACKAGES))
        await run(language, options);
    });
}

add("fetch", "download and unpack Debian's packages", fetch);
add("count", "count the errors and warnings of each package and rule", count);
add("diff", "show how the findings differ from those of another commit", diff).option(
  "--against <commit>",
  "the other commit",
  "HEAD",
);
add("sample", "draw errors and warnings to read", sample)
  .option("--seed <n>", "the seed", Number, 1)
  .option("--count <n>", "the most for each rule", Number, 15);
add("recall", "plant bugs, and count those that are found", recall)
  .option("--seed <n>", "the seed", Number, 1)
  .option("--count <n>", "how many of each kind", Number, 100)
  .option("--misses", "list those that are missed")
  .option("--peers", "also run luacheck and selene");
add("compilers", "compare the graph with what the compilers make", compareWithCompilers);
add("fixes", "apply every fix to a copy, and see that it compiles and settles", tryFixes);

await program.parseAsync();
