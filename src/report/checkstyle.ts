// The `checkstyle` format, which Jenkins and most review bots read.
import { groupBy } from "../graph/lists.ts";
import type { Finding } from "../engine/finding.ts";
import { block, emptyElement, XML_DECLARATION } from "./markup.ts";
import { listedFindings, type Report } from "./report.ts";
import { joinLines } from "./text.ts";

export function render(report: Report): string {
  const byPath = groupBy(listedFindings(report), (finding) => finding.path);
  const files = [...byPath].flatMap(([name, findings]) => block("file", { name }, findings.map(errorElement)));
  return joinLines([XML_DECLARATION, ...block("checkstyle", { version: "4.3" }, files)]);
}

function errorElement({ line, column, severity, message, rule }: Finding): string {
  return emptyElement("error", {
    line,
    column,
    severity: severity === "hint" ? "info" : severity,
    message,
    source: `scopecheck.${rule}`,
  });
}
