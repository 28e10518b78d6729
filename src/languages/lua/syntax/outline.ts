// The text that tree-sitter gets: the file's tokens, each in its shortest spelling. Comments, the contents of literals
// and the words that only some versions have are left out, which mends the grammar's faults and makes it much faster.
import type { Checked } from "./check.ts";
import { SPELLINGS, Token, type Tokens } from "./tokens.ts";

export interface Outline {
  text: string;
  /** For each character of `text` that belongs to a token, that token. */
  tokenAt: Int32Array;
}

const SPACE = 32;
const LONGEST_SPELLING = "function ".length;

const SHORT_SPELLINGS: string[] = [...SPELLINGS];
SHORT_SPELLINGS[Token.Global] = "local";
SHORT_SPELLINGS[Token.Name] = "v";
SHORT_SPELLINGS[Token.Number] = SHORT_SPELLINGS[Token.Nil] = SHORT_SPELLINGS[Token.True] = SHORT_SPELLINGS[Token.False] = "1";
SHORT_SPELLINGS[Token.String] = "1";

/** A string that follows one of these is a call's argument, and is spelled as a table. */
function endsCallee(kind: Token): boolean {
  return kind === Token.Name || kind === Token.CloseParen || kind === Token.CloseBracket || kind === Token.CloseBrace || kind === Token.String;
}

function isBracketOrComma(kind: Token): boolean {
  return (kind >= Token.OpenParen && kind <= Token.CloseBrace) || kind === Token.Comma;
}

export function outlineOf(tokens: Tokens, { omitted }: Checked): Outline {
  const { kinds, count } = tokens;
  let codes = Buffer.allocUnsafe(count * 3 + LONGEST_SPELLING);
  let tokenAt = new Int32Array(codes.length);
  let length = 0;
  let before = Token.Comma;
  let nextOmission = 0;
  for (let token = 0; token < count - 1; token++) {
    if (token === omitted[nextOmission]) {
      token = omitted[nextOmission + 1]! - 1;
      nextOmission += 2;
      continue;
    }
    if (length + LONGEST_SPELLING > codes.length) {
      codes = Buffer.concat([codes], codes.length * 2);
      const larger = new Int32Array(codes.length);
      larger.set(tokenAt);
      tokenAt = larger;
    }
    const kind: Token = kinds[token]!;
    const joins = isBracketOrComma(kind) || isBracketOrComma(before) || kind === Token.Dot || before === Token.Dot;
    if (!joins) codes[length++] = SPACE;
    const spelling = kind === Token.String && endsCallee(before) ? "{}" : kind === Token.Star && before === Token.Global ? "v" : SHORT_SPELLINGS[kind]!;
    for (let at = 0; at < spelling.length; at++) {
      tokenAt[length] = token;
      codes[length++] = spelling.charCodeAt(at);
    }
    before = kind;
  }
  return { text: codes.toString("latin1", 0, length), tokenAt };
}
