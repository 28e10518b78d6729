// The entry of the command line. Whatever goes wrong ends here as a message and an exit status.
import { CommanderError } from "commander";
import { UsageError } from "../project/errors.ts";
import { withCommandSettled } from "./command-word.ts";
import { createProgram } from "./program.ts";
import { complain, ExitStatus } from "./terminal.ts";

async function main(): Promise<void> {
  const program = createProgram();
  const commands = [...program.commands.map((command) => command.name()), "help"];
  await program.parseAsync(withCommandSettled(process.argv.slice(2), commands), { from: "user" });
}

main().catch(async (error: unknown) => {
  if (error instanceof RangeError) process.exitCode = (await import("./restart.ts")).restartWithLessAddressSpace(error);
  if (process.exitCode !== undefined) return;
  const helped = error instanceof CommanderError && error.exitCode === 0;
  process.exitCode = helped ? ExitStatus.clean : ExitStatus.trouble;
  if (error instanceof UsageError) complain(...error.lines);
  else if (!(error instanceof CommanderError))
    complain(...`internal error: ${(error as Error).stack ?? String(error)}`.split("\n"));
});
