// Puts the trees of a file's statements together into the file's tree.
import type { Outlines } from "./outline.ts";
import { type Forest, Node, type Shape } from "./shapes.ts";

/** `statements` are as `Checked` has them. The tokens of the result are the file's. */
export function graft(shapes: readonly Shape[], outlines: Outlines, statements: readonly number[]): Forest {
  let capacity = 1;
  for (const { forest, root } of shapes) capacity += forest.after[root]! - root;
  const grafting = new Grafting(shapes, outlines, statements, capacity);
  for (let row = 0; row < statements.length; row = statements[row + 2]!) grafting.statement(row);
  grafting.after[0] = grafting.size;
  return grafting;
}

class Grafting implements Forest {
  readonly kinds: Uint16Array;
  readonly after: Int32Array;
  readonly firstTokens: Int32Array;
  readonly lastTokens: Int32Array;
  size = 1;

  constructor(
    private readonly shapes: readonly Shape[],
    private readonly outlines: Outlines,
    private readonly statements: readonly number[],
    capacity: number,
  ) {
    const buffer = new ArrayBuffer(capacity * 14);
    this.after = new Int32Array(buffer, 0, capacity);
    this.firstTokens = new Int32Array(buffer, capacity * 4, capacity);
    this.lastTokens = new Int32Array(buffer, capacity * 8, capacity);
    this.kinds = new Uint16Array(buffer, capacity * 12, capacity);
  }

  statement(row: number): void {
    const { statements, kinds, after, firstTokens, lastTokens } = this;
    const { forest, root } = this.shapes[row / 3]!;
    const { tokens } = this.outlines;
    const base = this.outlines.starts[row / 3]!;
    const end = forest.after[root]!;
    let inner = row + 3;
    // Where each of the shape's nodes went, once blocks have come between them.
    const places: number[] | undefined = inner < statements[row + 2]! ? [] : undefined;
    const shift = this.size - root;
    for (let node = root; node < end; node++) {
      const place = this.size++;
      kinds[place] = forest.kinds[node]!;
      after[place] = forest.after[node]! + shift;
      firstTokens[place] = tokens[base + forest.firstTokens[node]!]!;
      lastTokens[place] = tokens[base + forest.lastTokens[node]!]!;
      if (!places) continue;
      places[node - root] = place;
      if (kinds[place] !== Node.Block) continue;
      let token = firstTokens[place]!;
      for (; inner < statements[row + 2]! && statements[inner] === token; inner = statements[inner + 2]!) {
        this.statement(inner);
        token = statements[inner + 1]!;
      }
      // What ends with the block's stand-in ends with the block.
      tokens[base + forest.lastTokens[node]!] = token - 1;
      node = forest.after[node]! - 1;
    }
    if (!places) return;
    places[end - root] = this.size;
    for (let node = root; node < end; node = forest.kinds[node] === Node.Block ? forest.after[node]! : node + 1) {
      const place = places[node - root]!;
      after[place] = places[forest.after[node]! - root]!;
      lastTokens[place] = tokens[base + forest.lastTokens[node]!]!;
    }
  }
}
