// Compares one rule's findings with the `expect:` comments of the texts that it was run on.
import type { Finding } from "../../api.ts";

export function mismatchesOf(
  id: string,
  files: Readonly<Record<string, string>>,
  findings: readonly Finding[],
): string[] {
  const isMarked = (line: string): boolean =>
    /\bexpect: ([\w, -]+)/.exec(line)?.[1]!.split(/[, ]+/).includes(id) === true;
  const expected = Object.entries(files).flatMap(([path, text]) =>
    text.split(/\r\n?|\n/).flatMap((line, index) => (isMarked(line) ? [`${path}:${index + 1}`] : [])),
  );
  const placeOf = ({ path, line }: Finding): string => `${path}:${line}`;
  const missing = expected.filter(
    (place) => !findings.some((finding) => finding.rule === id && placeOf(finding) === place),
  );
  const surplus = findings.filter((finding) => finding.rule !== id || !expected.includes(placeOf(finding)));
  return [
    ...missing.map((place) => `${place}: missing ${id}`),
    ...surplus.map((finding) => `${placeOf(finding)}: unexpected ${finding.rule}: ${finding.message}`),
  ];
}
