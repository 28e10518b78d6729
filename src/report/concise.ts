// The `concise` format: one line for each finding and nothing else, for editors and grep.
import { paletteFor } from "./palette.ts";
import { listedFindings, type Report } from "./report.ts";
import { statisticsLines } from "./statistics.ts";
import { joinLines, placeText, printable } from "./text.ts";

export function render(report: Report): string {
  const palette = paletteFor(report.color);
  const findings = listedFindings(report);
  const lines = findings.map((finding) => {
    const heading = palette[finding.severity](`${finding.severity}[${printable(finding.rule)}]`);
    return `${palette.strong(placeText(finding))}: ${heading}: ${printable(finding.message)}`;
  });
  return joinLines(report.statistics && lines.length > 0 ? [...lines, "", ...statisticsLines(findings)] : lines);
}
