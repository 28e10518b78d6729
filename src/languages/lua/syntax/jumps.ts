// Ties each `goto` of one function to its label, and refuses the jumps and labels that the compilers refuse.
import type { Cursor } from "./cursor.ts";
import { lineOf } from "./hints.ts";
import { LUA52, LUA53, LUAJIT } from "./versions.ts";

/** Labels and jumps are known by the tokens of their names. */
interface JumpBlock {
  parent: JumpBlock | undefined;
  labels: Map<string, number> | undefined;
  /** The jumps in and below it that have no label yet. */
  waiting: number[] | undefined;
  /** The latest name that it declares. */
  declared: number;
}

export class Jumps {
  private block: JumpBlock | undefined;
  private readonly cursor: Cursor;
  private readonly targets: Map<number, number>;

  constructor(cursor: Cursor, targets: Map<number, number>) {
    this.cursor = cursor;
    this.targets = targets;
  }

  enterBlock(): void {
    this.block = { parent: this.block, labels: undefined, waiting: undefined, declared: -1 };
  }

  leaveBlock(): void {
    const { parent, waiting } = this.block!;
    this.block = parent;
    if (!waiting) return;
    if (parent) return waiting.forEach((jump) => this.jump(jump));
    const name = this.cursor.nameAt(waiting[0]!);
    const help = `put \`::${name}::\` in this block or in one around it, within the same function`;
    this.cursor.refuse(waiting[0]!, `no label \`${name}\` is visible from here`, help);
  }

  declare(token: number): void {
    this.block!.declared = token;
  }

  jump(token: number): void {
    const block = this.block!;
    const label = block.labels?.get(this.cursor.nameAt(token));
    if (label === undefined) (block.waiting ??= []).push(token);
    else this.targets.set(token, label);
  }

  /** At a label that `endsBlock`, the block's variables are already out of scope. */
  label(token: number, endsBlock: boolean): void {
    const { cursor } = this;
    const block = this.block!;
    const name = cursor.nameAt(token);
    this.refuseRepeated(token, name);
    (block.labels ??= new Map()).set(name, token);
    block.waiting = block.waiting?.filter((jump) => {
      if (cursor.nameAt(jump) !== name) return true;
      if (block.declared > jump && !endsBlock) {
        const skipped = `the declaration on line ${lineOf(cursor.tokens, block.declared)}`;
        cursor.refuse(
          jump,
          `this \`goto\` jumps into the scope of ${skipped}`,
          `move ${skipped} above the \`goto\`, or into a \`do\` block`,
        );
      }
      this.targets.set(jump, token);
      return false;
    });
    if (block.waiting?.length === 0) block.waiting = undefined;
  }

  private refuseRepeated(token: number, name: string): void {
    const mayHideOuter = this.cursor.versions & (LUA52 | LUA53 | LUAJIT);
    for (let block = this.block; block; block = mayHideOuter ? undefined : block.parent) {
      const earlier = block.labels?.get(name);
      if (earlier === undefined) continue;
      const message = `the label \`${name}\` is already defined on line ${lineOf(this.cursor.tokens, earlier)}`;
      this.cursor.refuse(token, message, "give one of them another name");
    }
  }
}
