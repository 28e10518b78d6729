import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { REPOSITORY, scratch } from "../cli.ts";
import { requirePrograms } from "../programs.ts";

const action = readFileSync("action.yml", "utf8");

test("actionlint accepts the GitHub recipe, and its use of the action", (context) => {
  requirePrograms(context, "actionlint");
  const recipe = /```yaml\n(# \.github[^]*?)```/.exec(readFileSync("docs/ci.md", "utf8"))![1]!;
  const { spawn } = scratch({
    ".git/HEAD": "",
    "action/action.yml": action,
    ".github/workflows/recipe.yml": recipe,
    ".github/workflows/local.yml": recipe.replace(/OWNER\/scopecheck@\S+/, "./action"),
  });
  expect(spawn("actionlint", [])).toMatchObject({ status: 0, stdout: "" });
});

test("the action's script annotates, and takes its inputs as text", (context) => {
  requirePrograms(context, "bash");
  const { spawn } = scratch({ "$(exit) a.tcl": "proc p {} { return $gone }" });
  const inputs = {
    SCOPECHECK_PATHS: "$(exit) a.tcl",
    SCOPECHECK_FORMAT: "github",
    SCOPECHECK_OUTPUT: "",
    SCOPECHECK_ARGS: "--env tk",
  };
  const { status, stdout } = spawn("bash", ["-e", "-c", parse(action).runs.steps[1].run], {
    env: { PATH: process.env.PATH, GITHUB_ACTION_PATH: REPOSITORY, ...inputs },
  });
  expect({ status, stdout }).toEqual({
    status: 1,
    stdout: expect.stringMatching(/^::error file=\$\(exit\) a\.tcl,line=1,/),
  });
});
