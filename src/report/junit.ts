// The `junit` format: a suite for each file, and a failed test for each finding.
import { groupBy } from "../graph/lists.ts";
import type { Finding } from "../engine/finding.ts";
import { type Attributes, block, element, emptyElement, escapeMarkup, XML_DECLARATION } from "./markup.ts";
import { listedFindings, type Report } from "./report.ts";
import { counted, joinLines, storyLines } from "./text.ts";

export function render(report: Report): string {
  const findings = listedFindings(report);
  const byPath = groupBy(findings, (finding) => finding.path);
  const suites = [...byPath].flatMap(([path, inFile]) => block("testsuite", totals(path, inFile), testCases(inFile)));
  const content = findings.length > 0 ? suites : passingSuite(report.files);
  return joinLines([XML_DECLARATION, ...block("testsuites", totals("scopecheck", findings), content)]);
}

function totals(name: string, findings: readonly Finding[]): Attributes {
  return { name, tests: Math.max(1, findings.length), failures: findings.length, errors: 0 };
}

/** CI services take a report with no tests for a failure. */
function passingSuite(files: number): string[] {
  const testCase = emptyElement("testcase", {
    name: `no problems in ${counted(files, "file")}`,
    classname: "scopecheck",
  });
  return block("testsuite", totals("scopecheck", []), [testCase]);
}

/** GitLab keeps only the first of two tests with one name. */
function testCases(findings: readonly Finding[]): string[] {
  const byName = groupBy(findings, ({ rule, line, column }) => `${rule} at ${line}:${column}`);
  return [...byName].flatMap(([name, alike]) =>
    alike.flatMap((finding, index) => testCase(index ? `${name} (${index + 1})` : name, finding)),
  );
}

function testCase(name: string, finding: Finding): string[] {
  const { path, line, message, severity } = finding;
  const failure = element("failure", { message, type: severity }, storyLines(finding).map(escapeMarkup).join("\n"));
  return block("testcase", { name, classname: path, file: path, line }, [failure]);
}
