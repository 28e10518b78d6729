// The commands and their flags. A command's code is loaded only when it runs, which keeps start-up short.
import { Command } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { formatNames, printable } from "../report/index.ts";
import { addConfigFlags, addEnvironmentFlag, addRunFlags, addSelectionFlags, choiceOption } from "./options.ts";
import { type ExitStatus, print } from "./terminal.ts";

type Run = (operands: string[], flags: never) => Promise<ExitStatus> | ExitStatus;

export function createProgram(): Command {
  const program = new Command("scopecheck")
    .description(manifest.description)
    .usage("[command] [options] [paths...]")
    .version(manifest.version)
    .exitOverride()
    .configureOutput({
      writeOut: print,
      writeErr: (text) => print(text, process.stderr),
      outputError: (text, write) => write(text.replace(/^error:/, "scopecheck:").split("\n").map(printable).join("\n")),
    });
  const add = (syntax: string, description: string, load: () => Promise<{ run: Run }>): Command =>
    program.command(syntax, { isDefault: program.commands.length === 0 }).description(description).action(async function (this: Command) {
      process.exitCode = await (await load()).run(this.args, this.opts() as never);
    });

  const check = add("check [paths...]", "check files and folders; `-` is standard input (the default command)", () => import("./check.ts"));
  addCheckFlags(check);

  return program.addHelpText("after", () => `\nOptions of check:${check.helpInformation().split("Options:")[1]!.trimEnd()}`);
}

function addCheckFlags(check: Command): void {
  check
    .addOption(choiceOption("-f, --format <name>", "how to print the findings", formatNames, "pretty"))
    .option("-o, --output <file>", "write the findings to a file")
    .option("--hints", "list the hints too")
    .option("--statistics", "count the findings of each rule")
    .addOption(choiceOption("--fail-on <severity>", "the least severity that gives exit status 1", ["error", "warning", "hint", "never"], "warning"));
  addSelectionFlags(addEnvironmentFlag(check));
  addConfigFlags(check)
    .option("--force-exclude", "obey excludes and .gitignore for the named paths too")
    .option("--stdin-filename <path>", "the file that standard input stands for");
  addRunFlags(check);
}
