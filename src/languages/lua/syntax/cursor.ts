// A place among the tokens, and the faults that can be raised there.
import { MAX_NESTING } from "../../language.ts";
import { explainUnclosed, habitAt, lineOf, quoted } from "./hints.ts";
import { Refusal, refuse, SPELLINGS, Token, type Tokens } from "./tokens.ts";
import { versionMismatch, type Versions } from "./versions.ts";

export class Cursor {
  readonly tokens: Tokens;
  readonly versions: Versions;
  /** The current token, and its kind. */
  at = 0;
  kind: Token;
  /** The versions that have all the syntax required so far. */
  versionsShown: Versions;
  protected depth = 0;

  constructor(tokens: Tokens, versions: Versions) {
    this.tokens = tokens;
    this.versions = this.versionsShown = versions;
    this.kind = tokens.kinds[0]!;
  }

  /** Returns the token that it passed. */
  advance(): number {
    this.kind = this.tokens.kinds[++this.at]!;
    return this.at - 1;
  }

  peek(): Token {
    return this.tokens.kinds[this.at + 1]!;
  }

  nameAt(token: number): string {
    return this.tokens.names[this.tokens.nameIds[token]!]!;
  }

  accept(kind: Token): boolean {
    if (this.kind !== kind) return false;
    this.advance();
    return true;
  }

  expect(kind: Token, help: string): number {
    if (this.kind !== kind) this.unexpected(`\`${SPELLINGS[kind]}\``, help);
    return this.advance();
  }

  expectName(): number {
    if (this.kind === Token.Name) return this.advance();
    const isKeyword = this.kind <= Token.Or || this.kind === Token.Goto;
    return this.unexpected(
      "a name",
      isKeyword ? `${quoted(this.tokens, this.at)} is a keyword, so it cannot be a name` : "write a name here",
    );
  }

  /** Passes a token that opens a block or a bracket, and returns it. */
  open(): number {
    if (++this.depth > MAX_NESTING) throw tooDeep(this.tokens.starts[this.at]!, this.tokens.ends[this.at]!);
    return this.advance();
  }

  close(kind: Token, opener: number): void {
    if (this.kind !== kind) {
      const { tokens } = this;
      const wanted = `\`${SPELLINGS[kind]}\` to close the ${quoted(tokens, opener)} on line ${lineOf(tokens, opener)}`;
      this.unexpected(wanted, explainUnclosed(tokens, kind, this.at));
    }
    this.depth--;
    this.advance();
  }

  /** Refuses the token unless a version in force is among those `having` this syntax. */
  require(having: Versions, token: number, what: string): void {
    this.versionsShown &= having;
    if (!(having & this.versions)) this.refuse(token, ...versionMismatch(what, having, this.versions));
  }

  unexpected(wanted: string, help: string): never {
    const { tokens, at } = this;
    if (this.kind === Token.Invalid) throw new Refusal(tokens.fault!);
    const message = `expected ${wanted}, but ${this.kind === Token.EndOfFile ? "the file ends" : `found ${quoted(tokens, at)}`}`;
    // The end of the file has no text to point at.
    return this.refuse(this.kind === Token.EndOfFile ? at - 1 : at, message, habitAt(tokens, at) ?? help);
  }

  refuse(token: number, message: string, help: string): never {
    return refuse(this.tokens.starts[token]!, this.tokens.ends[token]!, message, help);
  }
}

function tooDeep(start: number, end: number): Refusal {
  const message = `code is nested more than ${MAX_NESTING.toLocaleString("en")} deep`;
  return new Refusal({
    kind: "limit",
    start,
    end,
    message,
    help: "move the inner part to a function or a variable of its own",
  });
}
