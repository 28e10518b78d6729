// A parsed Lua file: tree-sitter's tree of its outline, read together with its tokens.
import type { Comment, Fault } from "../../../graph/model.ts";
import type { Grammar } from "../../../syntax/grammar.ts";
import { check, type Checked } from "./check.ts";
import { stringValue } from "./literals.ts";
import { outlineOf } from "./outline.ts";
import { scan } from "./scanner.ts";
import { Refusal, type Token, type Tokens } from "./tokens.ts";
import type { Versions } from "./versions.ts";

/** The order is that of `NODE_NAMES`. */
export const enum Node {
  Other, Name, Literal, Rest, Function, Table, Call, Dot, Bracket, Method, Parenthesis, Binary, Unary,
  Assignment, Declaration, FunctionStatement, Return, If, Elseif, Else, For, NumericClause, While, Repeat, Do, Break, Goto, Label,
  Block, Field, Names, Values, Parameters,
}

const NODE_NAMES = `
  identifier number vararg_expression function_definition table_constructor function_call dot_index_expression
  bracket_index_expression method_index_expression parenthesized_expression binary_expression unary_expression
  assignment_statement variable_declaration function_declaration return_statement if_statement elseif_statement else_statement
  for_statement for_numeric_clause while_statement repeat_statement do_statement break_statement goto_statement label_statement
  block field variable_list expression_list parameters`.trim().split(/\s+/);

export type Parse = (text: string, versions: Versions) => Tree | Unparsed;

export interface Unparsed {
  fault: Fault;
  comments: Comment[];
}

export function parserFor(grammar: Grammar): Parse {
  const kindOfType = new Uint8Array(grammar.typeNames.length);
  NODE_NAMES.forEach((name, index) => (kindOfType[grammar.named(name)] = index + 1));
  return (text, versions) => {
    const tokens = scan(text, versions);
    try {
      return new Tree(tokens, check(tokens, versions), grammar, kindOfType);
    } catch (error) {
      if (error instanceof Refusal) return { fault: error.fault, comments: tokens.comments };
      throw error;
    }
  };
}

/** Nodes are numbers. The first child of `node` is `node + 1`, and its next sibling is `after[node]`. */
export class Tree {
  readonly kinds: Uint16Array;
  readonly after: Int32Array;
  readonly firstTokens: Int32Array;
  readonly lastTokens: Int32Array;

  constructor(readonly tokens: Tokens, readonly checked: Checked, grammar: Grammar, kindOfType: Uint8Array) {
    const { text, tokenAt } = outlineOf(tokens, checked);
    const { types, starts, ends, after, size, hasError } = grammar.parse(text);
    if (hasError) throw new Error("the grammar refused code that Lua accepts");
    for (let node = 1; node < size; node++) {
      types[node] = kindOfType[types[node]!]!;
      starts[node] = tokenAt[starts[node]!]!;
      ends[node] = tokenAt[ends[node]! - 1]!;
    }
    this.kinds = types;
    this.after = after;
    this.firstTokens = starts;
    this.lastTokens = ends;
  }

  kind(node: number): Node {
    return this.kinds[node]!;
  }

  /** The kind of the node's first token, or of one that far from it. */
  token(node: number, offset = 0): Token {
    return this.tokens.kinds[this.firstTokens[node]! + offset]!;
  }

  start(node: number): number {
    return this.tokens.starts[this.firstTokens[node]!]!;
  }

  end(node: number): number {
    return this.tokens.ends[this.lastTokens[node]!]!;
  }

  name(node: number, offset = 0): string {
    return this.tokens.names[this.tokens.nameIds[this.firstTokens[node]! + offset]!]!;
  }

  string(node: number): string {
    return stringValue(this.tokens.text, this.start(node), this.end(node));
  }

  /** The sibling after the next, which is a separator or a keyword. */
  skip(node: number): number {
    return this.after[node]! + 1;
  }

  /** The first child of this kind, or 0. */
  child(parent: number, kind: Node): number {
    for (let node = parent + 1, end = this.after[parent]!; node < end; node = this.after[node]!) if (this.kinds[node] === kind) return node;
    return 0;
  }

  /** The children of a list with separators. */
  items(list: number): number[] {
    const items: number[] = [];
    for (let node = list + 1, end = this.after[list]!; node < end; node = this.skip(node)) items.push(node);
    return items;
  }
}
