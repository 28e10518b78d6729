// Carries positions between two versions of a text, by what they share at the start and at the end.
import type { Position, Range } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

export class TextShift {
  private readonly from: TextDocument;
  private readonly to: TextDocument;
  /** The part of `from` that differs. */
  private readonly start: number;
  private readonly end: number;
  private readonly growth: number;

  constructor(from: string, to: string) {
    const shorter = Math.min(from.length, to.length);
    let [prefix, suffix] = [0, 0];
    while (prefix < shorter && from[prefix] === to[prefix]) prefix++;
    // A new line may start as the next one does, and that one is still untouched.
    const lineStart = from.slice(0, prefix).lastIndexOf("\n") + 1;
    while (lineStart + suffix < shorter && from.at(-suffix - 1) === to.at(-suffix - 1)) suffix++;
    prefix = Math.min(prefix, shorter - suffix);
    // A name that was partly edited is another name.
    const splitsWord = (text: string, offset: number): boolean =>
      offset > 0 && /^\w\w$/.test(text.slice(offset - 1, offset + 1));
    while (splitsWord(from, prefix) || splitsWord(to, prefix)) prefix--;
    while (splitsWord(from, from.length - suffix) || splitsWord(to, to.length - suffix)) suffix--;
    [this.start, this.end, this.growth] = [prefix, from.length - suffix, to.length - from.length];
    [this.from, this.to] = [TextDocument.create("", "", 0, from), TextDocument.create("", "", 0, to)];
  }

  /** That of the character there; nothing when it was edited. */
  position(position: Position): Position | undefined {
    const offset = this.from.offsetAt(position);
    return offset < this.start ? position : offset >= this.end ? this.to.positionAt(offset + this.growth) : undefined;
  }

  range({ start, end }: Range): Range | undefined {
    const first = this.position(start);
    const last =
      this.from.offsetAt(start) < this.start && this.from.offsetAt(end) <= this.start ? end : this.position(end);
    return first && last && { start: first, end: last };
  }
}
