#!/usr/bin/env node
// Starts the command line's bundle with the bytecode that the build saved, since compiling it takes as long as a small
// check does. V8 refuses the bytecode of another version, and then compiles as usual.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const bundle = join(__dirname, "main.cjs");
const saved = join(__dirname, "main.bytecode");

function savedBytecode(): Buffer | undefined {
  try {
    return readFileSync(saved);
  } catch {
    return undefined;
  }
}

const script = new Script(`(function (require, __filename, __dirname) {${readFileSync(bundle, "latin1")}\n})`, {
  filename: bundle,
  cachedData: savedBytecode(),
});
if (process.env.SCOPECHECK_SAVE_BYTECODE) process.on("exit", () => writeFileSync(saved, script.createCachedData()));
script.runInThisContext()(require, bundle, __dirname);
