// Splits Lua text into tokens and comments, by the compilers' rules.
import { longBracketEnd, longBracketLength, numberEnd, quotedStringEnd } from "./literals.ts";
import { mixHash, NameTable } from "./names.ts";
import { KEYWORD_COUNT, Refusal, refuse, SPELLINGS, Token, type Tokens } from "./tokens.ts";
import { LUA51, LUAJIT, type Versions } from "./versions.ts";

/** What a character may start. Letters and digits come first, as both continue a name. */
const enum Start {
  Letter,
  Digit,
  Space,
  Quote,
  Symbol,
  Other,
}

const STARTS = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/\d/.test(character)) return Start.Digit;
  if (/\w/.test(character)) return Start.Letter;
  if (/\s/.test(character)) return Start.Space;
  if (/["']/.test(character)) return Start.Quote;
  return SPELLINGS.includes(character) ? Start.Symbol : Start.Other;
});

/** The token of one or two symbols, at `first * 128 + second`, or 0. A lone symbol has 0 for its second. */
const SYMBOLS = new Uint8Array(128 * 128);
for (let kind = Token.Plus; kind <= Token.Dot; kind++) {
  SYMBOLS[SPELLINGS[kind]!.charCodeAt(0) * 128 + (SPELLINGS[kind]!.charCodeAt(1) || 0)] = kind;
}

const MINUS = 45;
const DOT = 46;
const LINE_END = /[\r\n]|$/g;
/** Spaces and quotation marks that come with pasted text. LuaJIT would take them as letters, which is never what was meant. */
const PASTED_PUNCTUATION = /[\u00A0\u2018\u2019\u201C\u201D]/;

/** Stops at the first fault, with an `Invalid` token: a fault of grammar may come before it. */
export function scan(text: string, versions: Versions): Tokens {
  const scanner = new Scanner(text, versions);
  try {
    scanner.scanAll();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    scanner.fault = error.fault;
    scanner.add(Token.Invalid, error.fault.start, error.fault.end);
  }
  return scanner;
}

class Scanner implements Tokens {
  readonly text: string;
  count = 0;
  kinds: Uint8Array;
  starts: Int32Array;
  ends: Int32Array;
  nameIds: Int32Array;
  readonly names: string[];
  readonly comments: Tokens["comments"] = [];
  fault: Tokens["fault"];
  private readonly nameTable = new NameTable();
  private readonly versions: Versions;
  private readonly reservesGoto: boolean;

  constructor(text: string, versions: Versions) {
    this.text = text;
    this.versions = versions;
    this.reservesGoto = !(versions & (LUA51 | LUAJIT));
    this.names = this.nameTable.names;
    const capacity = (text.length >> 2) + 16;
    this.kinds = new Uint8Array(capacity);
    this.starts = new Int32Array(capacity);
    this.ends = new Int32Array(capacity);
    this.nameIds = new Int32Array(capacity);
  }

  scanAll(): void {
    const { text } = this;
    let at = text.startsWith("\uFEFF") ? 1 : 0;
    if (text[at] === "#") at = this.lineEnd(at);
    while (at < text.length) {
      const code = text.charCodeAt(at);
      const start = code < 128 ? STARTS[code]! : Start.Letter;
      if (start === Start.Space) at++;
      else if (start === Start.Letter) at = this.name(at);
      else if (start === Start.Symbol) at = this.symbol(at, code);
      else if (start === Start.Quote) at = this.add(Token.String, at, quotedStringEnd(text, at, this.versions));
      else if (start === Start.Digit) at = this.number(at);
      else this.refuseCharacter(at);
    }
    this.add(Token.EndOfFile, text.length, text.length);
  }

  /** Returns `end`, where scanning goes on. */
  add(kind: Token, start: number, end: number): number {
    if (this.count === this.kinds.length) this.grow();
    this.kinds[this.count] = kind;
    this.starts[this.count] = start;
    this.ends[this.count++] = end;
    return end;
  }

  private grow(): void {
    const capacity = this.count * 2;
    this.kinds = copyInto(new Uint8Array(capacity), this.kinds);
    this.starts = copyInto(new Int32Array(capacity), this.starts);
    this.ends = copyInto(new Int32Array(capacity), this.ends);
    this.nameIds = copyInto(new Int32Array(capacity), this.nameIds);
  }

  private name(start: number): number {
    const { text } = this;
    let hash = 0;
    let end = start;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code >= 128) {
        if (!(this.versions & LUAJIT) || PASTED_PUNCTUATION.test(text[end]!)) this.refuseCharacter(end);
      } else if (STARTS[code]! > Start.Digit) break;
      hash = mixHash(hash, code);
    }
    const id = this.nameTable.intern(text, start, end, hash);
    this.add(
      id < KEYWORD_COUNT ? id : this.reservesGoto && this.names[id] === "goto" ? Token.Goto : Token.Name,
      start,
      end,
    );
    this.nameIds[this.count - 1] = id;
    return end;
  }

  private number(start: number): number {
    let end = start;
    while (STARTS[this.asciiAt(end)] === Start.Digit) end++;
    const isInteger = STARTS[this.asciiAt(end)] !== Start.Letter && this.asciiAt(end) !== DOT;
    return this.add(Token.Number, start, isInteger ? end : numberEnd(this.text, start, this.versions));
  }

  private symbol(start: number, code: number): number {
    const next = this.asciiAt(start + 1);
    if (code === MINUS && next === MINUS) return this.comment(start);
    const pair = next === 0 ? 0 : SYMBOLS[code * 128 + next]!;
    if (pair === Token.Concat && this.asciiAt(start + 2) === DOT) return this.add(Token.Ellipsis, start, start + 3);
    if (pair !== 0) return this.add(pair, start, start + 2);
    const kind: Token = SYMBOLS[code * 128]!;
    if (kind === Token.Dot && STARTS[next] === Start.Digit) return this.number(start);
    if (kind === Token.OpenBracket && longBracketLength(this.text, start) > 0) {
      return this.add(Token.String, start, longBracketEnd(this.text, start, "string", this.versions));
    }
    return this.add(kind, start, start + 1);
  }

  private comment(start: number): number {
    const { text } = this;
    const bracket = longBracketLength(text, start + 2);
    const end = bracket > 0 ? longBracketEnd(text, start + 2, "comment", this.versions) : this.lineEnd(start);
    this.comments.push({ start, end, text: text.slice(start + 2 + bracket, end - bracket) });
    return end;
  }

  /** 0 past the end, and for any other character. */
  private asciiAt(at: number): number {
    const code = at < this.text.length ? this.text.charCodeAt(at) : 0;
    return code < 128 ? code : 0;
  }

  private lineEnd(from: number): number {
    LINE_END.lastIndex = from;
    LINE_END.test(this.text);
    const end = LINE_END.lastIndex;
    return this.text[end - 1] === "\n" || this.text[end - 1] === "\r" ? end - 1 : end;
  }

  private refuseCharacter(at: number): never {
    const code = this.text.codePointAt(at)!;
    const character = String.fromCodePoint(code);
    const shown =
      code > 32 && code < 127 ? `\`${character}\`` : `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
    const help =
      character === "!"
        ? "write `~=` for inequality, and `not` for negation"
        : "remove it, or put it in a string or a comment";
    return refuse(at, at + character.length, `unexpected character ${shown}`, help);
  }
}

function copyInto<T extends Uint8Array | Int32Array>(larger: T, array: T): T {
  larger.set(array);
  return larger;
}
