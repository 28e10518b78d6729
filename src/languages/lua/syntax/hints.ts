// Words for syntax faults: what was found, and a guess at what was meant. None of this runs on valid code.
import { isBinaryOperator, SPELLINGS, Token, type Tokens } from "./tokens.ts";

const LINE_BREAK = /\r\n?|\n/;
const LONGEST_QUOTE = 40;

export function lineOf({ text, starts }: Tokens, token: number): number {
  return text.slice(0, starts[token]).split(LINE_BREAK).length;
}

export function quoted({ text, kinds, starts, ends }: Tokens, token: number): string {
  if (kinds[token] === Token.String) return "a string";
  const spelling = text.slice(starts[token], ends[token]);
  return `\`${spelling.length > LONGEST_QUOTE ? `${spelling.slice(0, LONGEST_QUOTE)}...` : spelling}\``;
}

export function startsLine({ text, starts, ends }: Tokens, token: number): boolean {
  return token === 0 || LINE_BREAK.test(text.slice(ends[token - 1], starts[token]));
}

/** Help for a habit from another language that shows at the token which was not expected. */
export function habitAt(tokens: Tokens, token: number): string | undefined {
  const { kinds, names, nameIds } = tokens;
  const kind: Token = kinds[token]!;
  const before: Token | undefined = kinds[token - 1];
  const wordBefore = before === Token.Name ? names[nameIds[token - 1]!] : undefined;
  if (wordBefore === "continue")
    return "Lua has no `continue`: use `goto` and a label at the end of the loop, or an `if`";
  if (wordBefore === "elif" || wordBefore === "elsif") return "write `elseif`";
  if (isBinaryOperator(kind) && kinds[token + 1] === Token.Assign) {
    return `Lua has no \`${SPELLINGS[kind]}=\`: write \`x = x ${SPELLINGS[kind]} y\``;
  }
  if (kind === Token.Plus && kinds[token + 1] === Token.Plus) return "Lua has no `++`: write `x = x + 1`";
  if (kind === before && kind === Token.Ampersand) return "write `and`";
  if (kind === before && kind === Token.Pipe) return "write `or`";
  if (kind === Token.FloorDivide || (kind === Token.Slash && kinds[token + 1] === Token.Star))
    return "a comment starts with `--`";
  return undefined;
}

export function explainUnclosed(tokens: Tokens, closer: Token, found: number): string {
  const spelling = `\`${SPELLINGS[closer]}\``;
  if (closer === Token.CloseBrace) return `put a comma between fields, or add the missing ${spelling}`;
  if (closer === Token.CloseParen) return `put a comma or an operator between values, or add the missing ${spelling}`;
  const suspect = closer === Token.End || closer === Token.Until ? firstMisalignedBlock(tokens, found) : undefined;
  if (suspect === undefined) return `add the missing ${spelling}`;
  const opener = `the ${quoted(tokens, suspect)} on line ${lineOf(tokens, suspect)}`;
  const followsElse = tokens.kinds[suspect - 1] === Token.Else && !startsLine(tokens, suspect);
  return followsElse
    ? `${opener} needs an \`end\` of its own: write \`elseif\``
    : `by its indentation, ${opener} lacks its \`end\``;
}

/** A block that lacks its `end` takes that of the block around it, which is indented less. */
function firstMisalignedBlock(tokens: Tokens, limit: number): number | undefined {
  const open: { token: number; indentation: number }[] = [];
  let indentation = 0;
  let elseIf: number | undefined;
  for (let token = 0; token < limit; token++) {
    const kind: Token = tokens.kinds[token]!;
    const first = startsLine(tokens, token);
    if (first) indentation = indentationOf(tokens, token);
    if (kind === Token.If && !first && tokens.kinds[token - 1] === Token.Else) elseIf = token;
    if (kind === Token.If || kind === Token.Do || kind === Token.Function) open.push({ token, indentation });
    const closed = kind === Token.End ? open.pop() : undefined;
    if (closed && first && indentation < closed.indentation && indentation <= (open.at(-1)?.indentation ?? -1)) {
      return elseIf !== undefined && elseIf > closed.token ? elseIf : closed.token;
    }
  }
  return elseIf !== undefined && elseIf > (open.at(-1)?.token ?? limit) ? elseIf : undefined;
}

function indentationOf({ text, starts }: Tokens, token: number): number {
  let lineStart = starts[token]!;
  while (text[lineStart - 1] === " " || text[lineStart - 1] === "\t") lineStart--;
  return starts[token]! - lineStart;
}
