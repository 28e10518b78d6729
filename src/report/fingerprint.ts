// Gives each finding an identity that survives when lines move, so that a CI service can follow it between commits.
import { createHash } from "node:crypto";
import type { Finding } from "../engine/finding.ts";

/** One for each finding, all different: repeats of a rule on one name in one function are numbered. */
export function fingerprints(findings: readonly Finding[], pathOf: (path: string) => string): string[] {
  const repeats = new Map<string, number>();
  return findings.map(({ rule, path, within, name }) => {
    const key = JSON.stringify([rule, pathOf(path), within ?? "", name ?? ""]);
    const earlier = repeats.get(key) ?? 0;
    repeats.set(key, earlier + 1);
    return createHash("sha256").update(`${key}${earlier}`).digest("hex").slice(0, 32);
  });
}
