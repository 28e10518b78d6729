// The `lsp` command.
import { serve } from "../lsp/server.ts";
import { ExitStatus } from "./terminal.ts";

export function run(_operands: string[], { plugins }: { plugins?: boolean }): ExitStatus {
  serve(plugins === true);
  return ExitStatus.clean;
}
