import { expect, test } from "vitest";
import { fuzzOnce } from "./fuzz.ts";

test("mutated programs crash nothing", async () => {
  for (let seed = 0; seed < 3000; seed++) expect(await fuzzOnce(seed)).toBeUndefined();
});
