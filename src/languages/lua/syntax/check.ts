// The compilers' verdict on a file's tokens. Tree-sitter's grammar is made for editors: it takes keywords for names,
// knows no versions, and after a fault goes on from a guess. This stops where the compiler would, and builds nothing.
import { Ending, ExpressionChecker } from "./check-expressions.ts";
import { quoted, startsLine } from "./hints.ts";
import { Jumps } from "./jumps.ts";
import { Token, type Tokens } from "./tokens.ts";
import { LUA55, LUAJIT, SINCE_52, SINCE_54, type Versions } from "./versions.ts";

/** What only a pass over the whole file can tell. */
export interface Checked {
  /** From the name of each `goto` to the name of its label. */
  jumpTargets: ReadonlyMap<number, number>;
  /** The runs of tokens that the tree does without, in order, each as its first token and the one after its last. */
  omitted: readonly number[];
  /** The opening braces of the tables that have fields among those runs. */
  abridgedTables: ReadonlySet<number>;
  /** The versions in force that have all of the file's statements and operators. None, if it mixes them. */
  versionsShown: Versions;
  /** Three numbers for each statement, outer ones first: its first token, the one after its last, and where the next that is not inside it is. */
  statements: readonly number[];
}

/** Throws a `Refusal`. Turns the names `goto` and `global` into keywords where that is what they are. */
export function check(tokens: Tokens, versions: Versions, keepsData: boolean): Checked {
  const checker = new StatementChecker(tokens, versions);
  checker.keepsData = keepsData;
  checker.file();
  return checker;
}

function endsBlock(kind: Token): boolean {
  return (
    kind === Token.End ||
    kind === Token.Else ||
    kind === Token.Elseif ||
    kind === Token.Until ||
    kind >= Token.EndOfFile
  );
}

class StatementChecker extends ExpressionChecker implements Checked {
  readonly jumpTargets = new Map<number, number>();
  readonly statements: number[] = [];
  private jumps = new Jumps(this, this.jumpTargets);
  private inLoop = false;

  file(): void {
    this.block();
    if (this.kind !== Token.EndOfFile) {
      this.unexpected("the end of the file", "no block is open here: remove it, or look above for an `end` too many");
    }
  }

  private block(): void {
    this.jumps.enterBlock();
    while (!endsBlock(this.kind)) {
      const first = this.at;
      const row = this.statements.push(first, 0, 0);
      this.statement();
      this.accept(Token.Semicolon);
      this.statements[row - 2] = this.at;
      this.statements[row - 1] = this.statements.length;
      if (endsBlock(this.kind)) break;
      if (this.tokens.kinds[first] === Token.Return) {
        this.unexpected(
          "the block to end after `return`",
          "add the missing `end`, or write `do return end` to return early",
        );
      }
      if (this.tokens.kinds[first] === Token.Break) this.require(SINCE_52, this.at, "a statement after `break`");
    }
    this.jumps.leaveBlock();
  }

  private loopBody(): void {
    const { inLoop } = this;
    this.inLoop = true;
    this.block();
    this.inLoop = inLoop;
  }

  private statement(): void {
    switch (this.kind) {
      case Token.Name:
        return this.nameStatement();
      case Token.OpenParen:
        return this.callOrAssignment();
      case Token.Local:
        return this.declaration(false);
      case Token.If:
        return this.ifStatement();
      case Token.Return:
        return this.returnStatement();
      case Token.Function:
        return this.functionStatement();
      case Token.For:
      case Token.While:
        return this.loop();
      case Token.Repeat:
        return this.repeatStatement();
      case Token.Do:
        return this.doStatement();
      case Token.Goto:
        return this.gotoStatement();
      case Token.DoubleColon:
        return this.label();
      case Token.Semicolon:
        return this.require(SINCE_52, this.at, "an empty statement");
      case Token.Break:
        if (!this.inLoop) this.refuse(this.at, "`break` is outside any loop", "use `return` to leave a function");
        return void this.advance();
      default:
        this.unexpected("a statement", "a statement is a call, an assignment, or starts with a keyword");
    }
  }

  private nameStatement(): void {
    const next = this.peek();
    if (next === Token.Name || next === Token.Function || next === Token.Less || next === Token.Star) {
      const word = this.nameAt(this.at);
      if (word === "goto" && next === Token.Name) return this.gotoStatement();
      if (word === "global") return this.declaration(true);
    }
    this.callOrAssignment();
  }

  private callOrAssignment(): void {
    let ending = this.suffixed();
    if (ending === Ending.Call && this.kind !== Token.Assign && this.kind !== Token.Comma) return;
    for (;;) {
      if (this.kind !== Token.Assign && this.kind !== Token.Comma) this.refuseBareExpression();
      if (ending !== Ending.Variable)
        this.refuse(this.at, "only a variable or a field can be assigned", "check what stands before this");
      if (this.accept(Token.Assign)) return this.expressions();
      this.advance();
      if ((this.kind as Token) !== Token.Name && (this.kind as Token) !== Token.OpenParen) this.expectName();
      ending = this.suffixed();
    }
  }

  private refuseBareExpression(): never {
    const stray = startsLine(this.tokens, this.at)
      ? `the line above stops at ${quoted(this.tokens, this.at - 1)}: `
      : "";
    const help = this.kind === Token.Equal ? "write `=` to assign" : `${stray}an expression alone is not a statement`;
    return this.unexpected("`=` or a call", help);
  }

  private declaration(isGlobal: boolean): void {
    if (isGlobal) this.keyword(Token.Global, LUA55, "`global` declarations");
    else this.advance();
    this.jumps.declare(this.at);
    if (this.kind === Token.Function) {
      const opener = this.open();
      this.expectName();
      if ((this.kind as Token) === Token.Dot || (this.kind as Token) === Token.Colon)
        this.unexpected("`(`", "a field needs no declaration");
      return this.functionBody(opener);
    }
    if (this.kind === Token.Less) this.require(LUA55, this.at, "an attribute before the names");
    const allClose = this.attribute(isGlobal);
    if (isGlobal && this.accept(Token.Star)) return;
    let closing = 0;
    do {
      const name = this.expectName();
      const closes = (this.kind as Token) === Token.Less ? this.attribute(isGlobal) : allClose;
      if (closes && ++closing > 1)
        this.refuse(name, "one statement declares two `<close>` variables", "give each its own `local`");
    } while (this.accept(Token.Comma));
    if (this.accept(Token.Assign)) this.expressions();
    else if ((this.kind as Token) === Token.Dot) this.unexpected("`=`", "a field needs no declaration");
  }

  /** Returns whether there is one and it is `<close>`. */
  private attribute(isGlobal: boolean): boolean {
    if (this.kind !== Token.Less) return false;
    this.require(SINCE_54, this.advance(), "attributes");
    const token = this.expectName();
    this.expect(Token.Greater, "write `<const>` or `<close>`, with a space before any `=`");
    this.omitted.push(token - 1, this.at);
    const name = this.nameAt(token);
    if (name !== "const" && name !== "close")
      this.refuse(token, `unknown attribute \`${name}\``, "write `<const>` or `<close>`");
    if (name === "close" && isGlobal) this.refuse(token, "a global cannot be `<close>`", "declare it with `local`");
    return name === "close";
  }

  private functionStatement(): void {
    const opener = this.open();
    do this.expectName();
    while (this.accept(Token.Dot));
    if (this.accept(Token.Colon)) this.expectName();
    this.functionBody(opener);
  }

  protected functionBody(opener: number): void {
    const { variadic, inLoop, jumps } = this;
    this.variadic = this.parameters();
    this.inLoop = false;
    this.jumps = new Jumps(this, this.jumpTargets);
    this.block();
    this.close(Token.End, opener);
    this.variadic = variadic;
    this.inLoop = inLoop;
    this.jumps = jumps;
  }

  /** Returns whether the last is `...`. */
  private parameters(): boolean {
    this.expect(Token.OpenParen, "a function needs a list of parameters; one that is used as a value has no name");
    if (this.accept(Token.CloseParen)) return false;
    let variadic: boolean;
    do {
      variadic = this.accept(Token.Ellipsis);
      if (!variadic) this.expectName();
      else if (this.kind === Token.Name) {
        this.require(LUA55, this.advance(), "a name for `...`");
        this.omitted.push(this.at - 1, this.at);
      }
    } while (!variadic && this.accept(Token.Comma));
    this.expect(Token.CloseParen, "parameters are names between commas, with any `...` last");
    return variadic;
  }

  private ifStatement(): void {
    const opener = this.open();
    do {
      this.expression();
      this.expect(
        Token.Then,
        this.kind === Token.Assign ? "write `==` to compare" : "a condition is followed by `then`",
      );
      this.block();
    } while (this.accept(Token.Elseif));
    if (this.accept(Token.Else)) this.block();
    this.close(Token.End, opener);
  }

  private loop(): void {
    const isWhile = this.kind === Token.While;
    const opener = this.open();
    if (isWhile) this.expression();
    else this.forClause();
    this.expect(Token.Do, this.kind === Token.Assign ? "write `==` to compare" : "the body of a loop starts with `do`");
    this.loopBody();
    this.close(Token.End, opener);
  }

  private forClause(): void {
    const help = "write `for i = first, last do` or `for key, value in pairs(t) do`";
    this.expectName();
    if (this.accept(Token.Assign)) {
      this.expression();
      this.expect(Token.Comma, help);
      this.expression();
      if (this.accept(Token.Comma)) this.expression();
      return;
    }
    while (this.accept(Token.Comma)) this.expectName();
    this.expect(Token.In, help);
    this.expressions();
  }

  private repeatStatement(): void {
    const opener = this.open();
    this.loopBody();
    // The condition is still inside the loop, so a function in it nests.
    if (this.kind === Token.Until) this.advance();
    else this.close(Token.Until, opener);
    this.expression();
    this.depth--;
  }

  private doStatement(): void {
    const opener = this.open();
    this.block();
    this.close(Token.End, opener);
  }

  private returnStatement(): void {
    this.advance();
    if (!endsBlock(this.kind) && this.kind !== Token.Semicolon) this.expressions();
  }

  private gotoStatement(): void {
    this.keyword(Token.Goto, SINCE_52 | LUAJIT, "`goto`");
    this.jumps.jump(this.expectName());
  }

  private label(): void {
    this.require(SINCE_52 | LUAJIT, this.advance(), "labels");
    const name = this.expectName();
    this.expect(Token.DoubleColon, "a label is written `::name::`");
    const { kinds } = this.tokens;
    let next = this.at;
    while (kinds[next] === Token.Semicolon || kinds[next] === Token.DoubleColon)
      next += kinds[next] === Token.Semicolon ? 1 : 3;
    this.jumps.label(name, endsBlock(kinds[next]!) && kinds[next] !== Token.Until);
  }

  private keyword(kind: Token, having: Versions, what: string): void {
    this.require(having, this.at, what);
    this.tokens.kinds[this.advance()] = kind;
  }
}
