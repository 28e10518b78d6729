// The compilers' verdict on expressions. Precedence cannot make one invalid, so a chain of operators is just a loop.
import { Cursor } from "./cursor.ts";
import { startsLine } from "./hints.ts";
import { isBinaryOperator, SPELLINGS, Token } from "./tokens.ts";
import { SINCE_52, SINCE_53 } from "./versions.ts";

/** How an expression that starts with a name or a parenthesis ends. */
export const enum Ending {
  Variable,
  Call,
  Parenthesis,
}

/** After this many tokens of fields that mention no variable or function, the rest of their run is only data. */
const DATA_TOKENS = 2000;

export abstract class ExpressionChecker extends Cursor {
  readonly omitted: number[] = [];
  readonly abridgedTables = new Set<number>();
  keepsData = false;
  protected variadic = true;
  /** The latest token that starts a variable or a function. */
  private lastCode = -1;

  /** Starts at the opening parenthesis. */
  protected abstract functionBody(opener: number): void;

  protected expressions(): void {
    do this.expression();
    while (this.accept(Token.Comma));
  }

  protected expression(): void {
    for (;;) {
      while (
        this.kind === Token.Not ||
        this.kind === Token.Minus ||
        this.kind === Token.Hash ||
        this.kind === Token.Tilde
      )
        this.operator();
      this.operand();
      if (!isBinaryOperator(this.kind)) return;
      this.operator();
    }
  }

  private operator(): void {
    const { kind } = this;
    if (kind >= Token.FloorDivide && kind <= Token.ShiftRight)
      this.require(SINCE_53, this.at, `the operator \`${SPELLINGS[kind]}\``);
    this.advance();
  }

  private operand(): void {
    switch (this.kind) {
      case Token.Name:
      case Token.OpenParen:
        return void this.suffixed();
      case Token.String:
      case Token.Number:
      case Token.Nil:
      case Token.True:
      case Token.False:
        return void this.advance();
      case Token.OpenBrace:
        return this.table();
      case Token.Function:
        this.lastCode = this.at;
        return this.functionBody(this.open());
      case Token.Ellipsis:
        if (!this.variadic)
          this.refuse(this.at, "`...` is used in a function that does not take it", "add `...` to its parameters");
        return void (this.lastCode = this.advance());
      default:
        this.unexpected("an expression", "a value is missing here, or there is a comma or an operator too many");
    }
  }

  protected suffixed(): Ending {
    let ending = this.kind === Token.Name ? Ending.Variable : Ending.Parenthesis;
    this.lastCode = this.at;
    if (ending === Ending.Variable) this.advance();
    else this.enclosed(Token.CloseParen);
    for (;;) {
      switch (this.kind) {
        case Token.Dot:
          this.advance();
          this.expectName();
          ending = Ending.Variable;
          break;
        case Token.OpenBracket:
          this.enclosed(Token.CloseBracket);
          ending = Ending.Variable;
          break;
        case Token.Colon:
        case Token.OpenParen:
        case Token.OpenBrace:
        case Token.String:
          if (this.accept(Token.Colon)) this.expectName();
          this.callArguments();
          ending = Ending.Call;
          break;
        default:
          return ending;
      }
    }
  }

  private enclosed(closer: Token): void {
    const opener = this.open();
    this.expression();
    this.close(closer, opener);
  }

  private callArguments(): void {
    if (this.accept(Token.String)) return;
    if (this.kind === Token.OpenBrace) return this.table();
    if (this.kind !== Token.OpenParen)
      this.unexpected("the arguments of a method call", "use `.` to get a method without calling it");
    if (!(this.versions & SINCE_52) && startsLine(this.tokens, this.at)) {
      this.refuse(
        this.at,
        "this may be a call or a new statement",
        "move the `(` to the line above, or end that line with `;`",
      );
    }
    const opener = this.open();
    if ((this.kind as Token) !== Token.CloseParen) this.expressions();
    this.close(Token.CloseParen, opener);
  }

  private table(): void {
    const opener = this.open();
    let runStart = this.at;
    let dataStart = -1;
    let more = true;
    while (more && this.kind !== Token.CloseBrace) {
      const start = this.at;
      this.field();
      more = this.accept(Token.Comma) || this.accept(Token.Semicolon);
      if (this.lastCode >= start) {
        runStart = this.at;
        dataStart = -1;
      } else if (start - runStart > DATA_TOKENS && !this.keepsData) {
        if (dataStart < 0) dataStart = start;
        // The run takes the place of its own shorter self, and of the runs inside it.
        while (this.omitted.at(-1)! > dataStart) this.omitted.length -= 2;
        this.omitted.push(dataStart, this.at);
        this.abridgedTables.add(opener);
      }
    }
    this.close(Token.CloseBrace, opener);
  }

  private field(): void {
    if (this.kind === Token.OpenBracket) {
      this.enclosed(Token.CloseBracket);
      this.expect(Token.Assign, "a key in brackets needs `=` and a value");
    } else if (this.kind === Token.Name && this.peek() === Token.Assign) {
      this.advance();
      this.advance();
    }
    this.expression();
  }
}
