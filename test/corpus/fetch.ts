// Unpacks Debian's packages into the corpus.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { CORPUS, PACKAGES } from "./corpus.ts";

export function fetch(language) {
  mkdirSync(join(CORPUS, language), { recursive: true });
  for (const name of PACKAGES[language]) {
    const target = join(CORPUS, language, name);
    if (existsSync(target)) continue;
    const scratch = mkdtempSync(join(CORPUS, "download-"));
    try {
      execFileSync("apt-get", ["download", name], { cwd: scratch, stdio: ["ignore", "ignore", "inherit"] });
      execFileSync("dpkg", ["-x", readdirSync(scratch)[0]!, "unpacked"], { cwd: scratch });
      renameSync(join(scratch, "unpacked"), target);
    } finally {
      rmSync(scratch, { recursive: true });
    }
  }
  console.log(`${PACKAGES[language].length} packages in ${join(CORPUS, language)}`);
}
