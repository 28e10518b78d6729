// Words, and their values as text that can be read again.
import { appended } from "../../../graph/lists.ts";
import { decode, type Escapes, forEachPiece } from "./escapes.ts";
import type { HolePart, Part, TextPart, Word } from "./model.ts";
import { HOLE, Source } from "./source.ts";

/** A stretch of a source. `from` and `to` are indexes into its text, not offsets into the file. */
export interface Region {
  readonly source: Source;
  readonly from: number;
  readonly to: number;
  /** How many braces, brackets and parentheses are around it. */
  readonly depth: number;
}

class SourceText implements TextPart {
  readonly kind = "text";
  readonly start: number;
  readonly end: number;
  readonly text: string;

  constructor(
    readonly source: Source,
    readonly from: number,
    readonly to: number,
    readonly escapes: Escapes,
  ) {
    this.start = source.offset(from);
    this.end = source.offset(to);
    this.text = decode(source.text.slice(from, to), escapes);
  }
}

/** `parts` and a run of text, cut at its holes. Use the result in place of `parts`. */
export function addText(earlier: Part[], source: Source, from: number, to: number, escapes: Escapes): Part[] {
  const holeAt = source.origin?.holeAt;
  let parts = earlier;
  let done = from;
  for (let index = from; holeAt && index < to; index++) {
    const filledBy = source.text[index] === HOLE && holeAt(index);
    if (!filledBy) continue;
    if (done < index) parts = appended(parts, new SourceText(source, done, index, escapes));
    parts = appended(parts, { kind: "hole", start: filledBy.start, end: filledBy.end, filledBy });
    done = index + 1;
  }
  return done < to ? appended(parts, new SourceText(source, done, to, escapes)) : parts;
}

/** Most words are plain text or bodies, whose parts nobody asks for, so those are made on demand. */
export class SourceWord implements Word {
  readonly start: number;
  readonly end: number;
  expanded = false;
  private knownText: string | undefined | null = null;

  /** With no `knownParts`, the word is one run of text. */
  constructor(
    readonly kind: Word["kind"],
    readonly source: Source,
    private readonly from: number,
    private readonly to: number,
    readonly depth: number,
    private knownParts?: readonly Part[],
  ) {
    this.start = source.offset(from);
    this.end = source.offset(to);
  }

  get parts(): readonly Part[] {
    const margin = this.kind === "bare" ? 0 : 1;
    const escapes = this.kind === "braced" ? "continuations" : "all";
    return (this.knownParts ??= addText([], this.source, this.from + margin, this.to - margin, escapes));
  }

  get text(): string | undefined {
    if (this.knownText !== null) return this.knownText;
    if (!this.knownParts && !this.source.origin?.holeAt) {
      const margin = this.kind === "bare" ? 0 : 1;
      return (this.knownText = decode(
        this.source.text.slice(this.from + margin, this.to - margin),
        this.kind === "braced" ? "continuations" : "all",
      ));
    }
    const { parts } = this;
    return (this.knownText =
      parts.length === 0 ? "" : parts.length === 1 && parts[0]!.kind === "text" ? parts[0]!.text : undefined);
  }

  /** Its value, for reading again. Every reader takes a backslash-newline as a space, so braces can stay as written. */
  value(): Region {
    const { source, kind } = this;
    const depth = this.depth + 1;
    const margin = kind === "bare" ? 0 : 1;
    const [from, to] = [this.from + margin, this.to - margin];
    if (kind === "braced" || (this.text?.length === to - from && !this.text.includes("\\")))
      return { source, from, to, depth };
    const value = new ValueBuilder();
    value.addParts(this.parts);
    const built = value.finish(source, source.offset(to));
    return { source: built, from: 0, to: built.text.length, depth };
  }
}

/** The result is braced text in a source of its own, so that its value is taken as it stands. */
export function joinWords(words: readonly SourceWord[]): Word {
  const { source, start, depth } = words[0]!;
  const last = words.at(-1)!;
  const value = new ValueBuilder();
  value.add("{", start);
  for (const word of words) {
    value.addParts(word.parts);
    value.add(word === last ? "}" : " ", word.kind === "bare" ? word.end : word.end - 1);
  }
  const built = value.finish(source, last.end);
  return new SourceWord("braced", built, 0, built.text.length, depth);
}

/** Joins parts into text, remembering where in the file each character came from. */
class ValueBuilder {
  private text = "";
  private readonly offsets: number[] = [];
  private readonly holes = new Map<number, HolePart["filledBy"]>();

  add(text: string, offset: number): void {
    this.text += text;
    for (let count = 0; count < text.length; count++) this.offsets.push(offset);
  }

  addParts(parts: readonly Part[]): void {
    for (const part of parts) {
      if (part.kind === "text") {
        this.addText(part as SourceText);
      } else {
        this.holes.set(this.text.length, part.kind === "hole" ? part.filledBy : part);
        this.add(HOLE, part.start);
      }
    }
  }

  private addText({ source, from, to, escapes }: SourceText): void {
    forEachPiece(source.text.slice(from, to), escapes, (index, value, asWritten) => {
      this.text += value;
      for (let count = 0; count < value.length; count++)
        this.offsets.push(source.offset(from + index + (asWritten ? count : 0)));
    });
  }

  finish({ grammar }: Source, end: number): Source {
    const { offsets, holes } = this;
    return new Source(grammar, this.text, {
      offset: (index) => offsets[index] ?? end,
      holeAt: holes.size === 0 ? undefined : (index) => holes.get(index),
    });
  }
}
