// Draws source lines with labelled marks beneath them, lined up as a terminal shows the text.
import { eastAsianWidth } from "get-east-asian-width";
import { groupBy } from "../graph/lists.ts";
import type { RelatedPlace } from "../engine/finding.ts";
import type { Paint } from "./palette.ts";
import { printable } from "./text.ts";

export interface Mark {
  place: RelatedPlace;
  sign: string;
  paint: Paint;
}

/** A part of a line, in UTF-16 units. */
interface Range {
  start: number;
  end: number;
}

/** A longer line is shown only around its marks, starting a little before each. */
const MAX_SHOWN = 140;
const LEAD = 40;
const TAB_WIDTH = 4;
const CUT = "...";

export function excerptLines(
  source: readonly string[],
  marks: readonly Mark[],
  gutter: number,
  faint: Paint,
): string[] {
  const row = (number: string, content: string): string =>
    faint(`  ${number.padStart(gutter)} |`) + (content && ` ${content}`);
  const sorted = marks.toSorted(({ place: a }, { place: b }) => a.line - b.line || a.column - b.column);
  const rows: string[] = [];
  for (const [line, marksOnLine] of groupBy(sorted, ({ place }) => place.line)) {
    const text = source[line - 1];
    if (text === undefined) {
      for (const { place, paint } of marksOnLine)
        if (place.message) rows.push(row(String(line), paint(`(${printable(place.message)})`)));
      continue;
    }
    let shown: Range | undefined;
    for (const mark of marksOnLine) {
      const marked = markedRange(text, mark.place);
      if (!shown || (marked.end > shown.end && shown.end < text.length)) {
        shown = rangeAround(text, marked.start);
        rows.push(
          row(String(line), (displayedUpTo(text, shown, shown.end) + (shown.end < text.length ? CUT : "")).trimEnd()),
        );
      }
      rows.push(row("", underline(text, shown, marked, mark)));
    }
  }
  return rows;
}

/** A place with no known end covers the word at it. */
function markedRange(text: string, { line, column, endLine, endColumn }: RelatedPlace): Range {
  const start = Math.min(column - 1, text.length);
  if (endColumn === undefined)
    return { start, end: start + /^[\p{L}\p{N}_]*/u.exec(text.slice(start, start + MAX_SHOWN))![0].length };
  return { start, end: endLine === line ? Math.min(endColumn - 1, text.length) : text.trimEnd().length };
}

function rangeAround(text: string, offset: number): Range {
  const start = Math.max(0, Math.min(offset - LEAD, text.length - MAX_SHOWN));
  const keepPair = (at: number): number => (at > 0 && text.codePointAt(at - 1)! > 0xffff ? at - 1 : at);
  return { start: keepPair(start), end: keepPair(Math.min(text.length, start + MAX_SHOWN)) };
}

function underline(text: string, shown: Range, marked: Range, { place, sign, paint }: Mark): string {
  const left = widthOf(displayedUpTo(text, shown, marked.start));
  const right = widthOf(displayedUpTo(text, shown, Math.min(marked.end, shown.end)));
  return " ".repeat(left) + paint(`${sign.repeat(Math.max(1, right - left))} ${printable(place.message)}`.trimEnd());
}

function displayedUpTo(text: string, shown: Range, end: number): string {
  const pieces = text.slice(shown.start, end).split("\t").map(printable);
  const expanded = pieces.reduce(
    (before, piece) => before + " ".repeat(TAB_WIDTH - (widthOf(before) % TAB_WIDTH)) + piece,
  );
  return shown.start > 0 ? CUT + expanded : expanded;
}

let segmenter: Intl.Segmenter | undefined;

/** In terminal cells. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const { segment } of (segmenter ??= new Intl.Segmenter()).segment(text)) {
    if (/^[\p{Mn}\p{Me}\p{Cf}]+$/u.test(segment)) continue;
    width += /\p{Emoji_Presentation}|\ufe0f/u.test(segment) ? 2 : eastAsianWidth(segment.codePointAt(0)!);
  }
  return width;
}
