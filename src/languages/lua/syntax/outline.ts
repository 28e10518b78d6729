// What tree-sitter gets of a file: the outline of each statement. That is its tokens in their shortest spellings, without
// comments, the contents of literals, the words that only some versions have, and the statements inside it.
// This mends the grammar's faults, and most outlines recur, so that each is parsed only once.
import type { Checked } from "./check.ts";
import { SPELLINGS, Token, type Tokens } from "./tokens.ts";

/** Stands for a block's statements, and is spelled as an empty one. */
const BLOCK = Token.EndOfFile;

export interface Outlines {
  /** The kinds of the tokens of every outline, one outline after another, and which token of the file each is. */
  kinds: Uint8Array;
  tokens: Int32Array;
  /** Where each statement's outline starts, and after the last, where that ends. */
  starts: Int32Array;
}

export const SHORT_SPELLINGS: string[] = [...SPELLINGS];
SHORT_SPELLINGS[Token.Name] = "v";
SHORT_SPELLINGS[Token.Number] = "1";
// Only a string that is a call's argument is left as one. It is spelled as a table.
SHORT_SPELLINGS[Token.String] = "{}";
SHORT_SPELLINGS[BLOCK] = ";";

/** Tokens that the grammar treats alike are all given as one of them. */
const STAND_INS = Uint8Array.from({ length: Token.Invalid }, (_, kind) => kind);
for (const kind of [Token.Nil, Token.True, Token.False, Token.String]) STAND_INS[kind] = Token.Number;
for (const kind of [Token.NotEqual, Token.Less, Token.LessEqual, Token.Greater, Token.GreaterEqual])
  STAND_INS[kind] = Token.Equal;
STAND_INS[Token.Global] = Token.Local;

function endsCallee(kind: Token): boolean {
  return (
    kind === Token.Name ||
    kind === Token.CloseParen ||
    kind === Token.CloseBracket ||
    kind === Token.CloseBrace ||
    kind === Token.String
  );
}

export function outlinesOf({ kinds: given, count }: Tokens, { omitted, statements }: Checked): Outlines {
  const total = statements.length / 3;
  const kinds = new Uint8Array(count + total);
  const tokens = new Int32Array(count + total);
  const starts = new Int32Array(total + 1);
  const isOmitted = new Uint8Array(count);
  for (let run = 0; run < omitted.length; run += 2) isOmitted.fill(1, omitted[run], omitted[run + 1]);
  let length = 0;
  for (let row = 0; row < statements.length; row += 3) {
    const afterRow = statements[row + 2]!;
    let inner = row + 3;
    let before = Token.Comma;
    for (let token = statements[row]!, end = statements[row + 1]!; token < end;) {
      let kind: Token = given[token]!;
      tokens[length] = token;
      if (inner < afterRow && token === statements[inner]) {
        kind = BLOCK;
        for (; inner < afterRow && token === statements[inner]; inner = statements[inner + 2]!)
          token = statements[inner + 1]!;
      } else if (isOmitted[token++] || (kind === Token.Semicolon && token === end)) continue;
      else if (kind === Token.Star && before === Token.Local) kind = Token.Name;
      else if (kind !== Token.String || !endsCallee(before)) kind = STAND_INS[kind]!;
      kinds[length++] = before = kind;
    }
    starts[row / 3 + 1] = length;
  }
  return { kinds, tokens, starts };
}
