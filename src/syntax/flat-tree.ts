// A syntax tree as parallel arrays. Lowering reads this and never touches tree-sitter.

/**
 * The visible nodes of a tree, named and anonymous, in source order with each parent before its children.
 * Node 0 is the root. The children of `node` are `node + 1`, then `after[child]` while that is below `after[node]`.
 */
export interface FlatTree {
  readonly size: number;
  /** Indexes into `Grammar.typeNames`. Nodes with the same name and namedness have the same type. */
  readonly types: Uint16Array;
  /** Offsets into the text, in UTF-16 units. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** The first node past this node's subtree. */
  readonly after: Int32Array;
  /** The text did not parse. `errors` may still be empty, when all that is missing is a hidden token. */
  readonly hasError: boolean;
  /** In order, the nodes of type `ERROR`, and the empty nodes that stand for a missing token of their type. */
  readonly errors: readonly number[];
}
