// Parses the outlines of statements, and remembers their trees for all the files of a thread.
import type { Grammar } from "../../../syntax/grammar.ts";
import { type Outlines, SHORT_SPELLINGS } from "./outline.ts";
import { Token } from "./tokens.ts";

/** The order is that of `NODE_NAMES`. */
export const enum Node {
  Other,
  Name,
  Literal,
  Rest,
  Function,
  Table,
  Call,
  Dot,
  Bracket,
  Method,
  Parenthesis,
  Binary,
  Unary,
  Assignment,
  Declaration,
  FunctionStatement,
  Return,
  If,
  Elseif,
  Else,
  For,
  NumericClause,
  While,
  Repeat,
  Do,
  Break,
  Goto,
  Label,
  Block,
  Field,
  Names,
  Values,
  Parameters,
}

const NODE_NAMES = `
  identifier number vararg_expression function_definition table_constructor function_call dot_index_expression
  bracket_index_expression method_index_expression parenthesized_expression binary_expression unary_expression
  assignment_statement variable_declaration function_declaration return_statement if_statement elseif_statement else_statement
  for_statement for_numeric_clause while_statement repeat_statement do_statement break_statement goto_statement label_statement
  block field variable_list expression_list parameters`
  .trim()
  .split(/\s+/);

/** Trees whose tokens are counted from the start of their own outline. */
export interface Forest {
  kinds: Uint16Array;
  after: Int32Array;
  firstTokens: Int32Array;
  lastTokens: Int32Array;
}

export interface Shape {
  /** Its outline, as a stretch of the outlines of the file where it was first met. */
  readonly outline: Uint8Array;
  readonly start: number;
  readonly length: number;
  forest: Forest;
  root: number;
}

const EMPTY: Forest = {
  kinds: new Uint16Array(1),
  after: new Int32Array(1),
  firstTokens: new Int32Array(1),
  lastTokens: new Int32Array(1),
};
const NO_STATEMENT: Shape = { outline: new Uint8Array(), start: 0, length: 0, forest: EMPTY, root: 0 };
/** A process that lives on starts afresh once it has met this many tokens in new outlines. */
const MOST_TOKENS = 4_000_000;
const LONGEST_SPELLING = "function ".length;
const SPACE = 32;

export class Shapes {
  private readonly kindOfType: Uint8Array;
  private readonly byHash = new Map<number, Shape>();
  private tokensHeld = 0;

  constructor(private readonly grammar: Grammar) {
    this.kindOfType = new Uint8Array(grammar.typeNames.length);
    NODE_NAMES.forEach((name, index) => (this.kindOfType[grammar.named(name)] = index + 1));
  }

  /** One for each statement. */
  of({ kinds, starts }: Outlines): Shape[] {
    if (this.tokensHeld > MOST_TOKENS) this.forget();
    const shapes: Shape[] = [];
    const fresh: Shape[] = [];
    for (let index = 1; index < starts.length; index++) {
      const start = starts[index - 1]!;
      const length = starts[index]! - start;
      let hash = length;
      for (let at = start; at < start + length; at++)
        hash = (Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) + kinds[at]!) | 0;
      let shape = length === 0 ? NO_STATEMENT : this.byHash.get(hash >> 2);
      if (!shape || !hasOutline(shape, kinds, start, length)) {
        fresh.push((shape = { outline: kinds, start, length, forest: EMPTY, root: 0 }));
        this.byHash.set(hash >> 2, shape);
      }
      shapes.push(shape);
    }
    if (fresh.length > 0) this.parse(fresh);
    return shapes;
  }

  private forget(): void {
    this.byHash.clear();
    this.tokensHeld = 0;
  }

  private parse(shapes: readonly Shape[]): void {
    const { text, tokenAt } = spell(shapes);
    const { types, starts, ends, after, size, hasError } = this.grammar.parse(text);
    if (hasError) {
      this.forget();
      throw new Error("the grammar refused code that Lua accepts");
    }
    for (let node = 1; node < size; node++) {
      types[node] = this.kindOfType[types[node]!]!;
      starts[node] = tokenAt[starts[node]!]!;
      ends[node] = tokenAt[ends[node]! - 1]!;
    }
    const forest = { kinds: types, after, firstTokens: starts, lastTokens: ends };
    let node = 1;
    for (const shape of shapes) {
      shape.forest = forest;
      shape.root = isReturn(shape) ? node + 3 : node;
      node = after[after[node]!]!;
      this.tokensHeld += shape.length;
    }
  }
}

function hasOutline({ outline, start, length }: Shape, kinds: Uint8Array, from: number, count: number): boolean {
  if (length !== count) return false;
  for (let at = 0; at < length; at++) if (outline[start + at] !== kinds[from + at]) return false;
  return true;
}

function isReturn({ outline, start }: Shape): boolean {
  return outline[start] === Token.Return;
}

function needsNoSpace(kind: Token): boolean {
  return (kind >= Token.OpenParen && kind <= Token.CloseBrace) || kind === Token.Comma || kind === Token.Dot;
}

/** One text for all, with `;` after each, and a `do` around each `return`. `tokenAt` gives each character's token within its outline. */
function spell(shapes: readonly Shape[]): { text: string; tokenAt: Int32Array } {
  let capacity = 0;
  for (const { outline, start, length } of shapes) {
    capacity += LONGEST_SPELLING;
    for (let at = start; at < start + length; at++) capacity += SHORT_SPELLINGS[outline[at]!]!.length + 1;
  }
  const codes = Buffer.allocUnsafe(capacity);
  const tokenAt = new Int32Array(capacity);
  let size = 0;
  const write = (spelling: string, token: number): void => {
    for (let at = 0; at < spelling.length; at++) {
      tokenAt[size] = token;
      codes[size++] = spelling.charCodeAt(at);
    }
  };
  for (const shape of shapes) {
    const { outline, start, length } = shape;
    if (isReturn(shape)) write("do ", 0);
    for (let token = 0; token < length; token++) {
      const kind: Token = outline[start + token]!;
      if (token > 0 && !needsNoSpace(kind) && !needsNoSpace(outline[start + token - 1]!)) codes[size++] = SPACE;
      write(SHORT_SPELLINGS[kind]!, token);
    }
    write(isReturn(shape) ? " end;" : ";", 0);
  }
  return { text: codes.toString("latin1", 0, size), tokenAt };
}
