// `npm run fuzz -- [SECONDS] [FIRST SEED]`
import { fuzzOnce } from "./fuzz.ts";

const SLOW_MILLISECONDS = 2000;
const [seconds = 600, first = 0] = process.argv.slice(2).map(Number);

let seed = first;
let failures = 0;
for (const end = Date.now() + seconds * 1000; Date.now() < end; seed++) {
  const start = Date.now();
  const failure = (await fuzzOnce(seed)) ?? (Date.now() - start > SLOW_MILLISECONDS ? `seed ${seed}: slow` : undefined);
  if (failure === undefined) continue;
  failures++;
  console.log(`${failure}\n`);
}
console.log(`${seed - first} programs, ${failures} failures`);
process.exitCode = failures > 0 ? 1 : 0;
