// Every file or folder directly under these folders is a case for the tester.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "vitest";
import { expectFindings, readCase } from "../expect.ts";

describe.each(["fixtures/cases", "fixtures/lua", "fixtures/tcl"].filter(existsSync))("%s", (folder) => {
  test.each(readdirSync(folder))("%s", async (name) => {
    await expectFindings(readCase(join(folder, name)));
  });
});
