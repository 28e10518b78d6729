// Copies a tree out of tree-sitter's memory, many times faster than its cursor can walk it.
// This is the only file that knows the runtime's private layout (subtree.h and parser.h, for wasm32).
// The runtime's version is pinned, and a test compares the result with the cursor's.
import type { FlatTree } from "./flat-tree.ts";

/** The runtime replaces these views whenever its memory grows. */
export interface Heap {
  HEAP32: Int32Array;
  HEAPU16: Uint16Array;
}

/** What a grammar's symbols become in a flat tree. */
export interface Symbols {
  /** The address of the grammar's `TSLanguage`. */
  language: number;
  /** The type of each symbol and alias. */
  types: Uint16Array;
  errorType: number;
}

/** Of the struct behind one of the runtime's objects. */
export function addressOf(wrapper: object): number {
  return (wrapper as { 0: number })[0];
}

// Fields of TSLanguage, in 32-bit words.
const MAX_ALIAS_SEQUENCE_LENGTH = 9;
const ALIAS_SEQUENCES = 21;

// Fields of SubtreeHeapData, in 32-bit words. A node's children lie just before it, two words each.
const PADDING_BYTES = 1;
const SIZE_BYTES = 4;
const ERROR_COST = 8;
const CHILD_COUNT = 9;
const SYMBOL = 10;
const FLAGS = 11;
const VISIBLE_DESCENDANT_COUNT = 14;
const PRODUCTION_ID = 16;
const VISIBLE = 1;
const EXTRA = 4;
const MISSING = 1 << 9;

// A small leaf is packed into the two words that would otherwise point at it.
const INLINE = 1;
const INLINE_MISSING = 32;

const ERROR_SYMBOL = 0xffff;

/** What is saved of a parent while one of its children is read. */
const SAVED_WORDS = 5;
let saved = new Int32Array(256 * SAVED_WORDS);

/** `tree` is the address of a `TSTree`, whose first field is its root. */
export function flatten(heap: Heap, symbols: Symbols, tree: number): FlatTree {
  const { HEAP32: words, HEAPU16: halves } = heap;
  const aliasTable = words[(symbols.language >> 2) + ALIAS_SEQUENCES]! >> 1;
  const aliasStride = words[(symbols.language >> 2) + MAX_ALIAS_SEQUENCE_LENGTH]! & 0xffff;
  const root = words[tree >> 2]! & INLINE ? 0 : words[tree >> 2]! >> 2;
  const capacity = 1 + (root !== 0 && words[root + CHILD_COUNT]! > 0 ? words[root + VISIBLE_DESCENDANT_COUNT]! : 0);
  const buffer = new ArrayBuffer(capacity * 14);
  const starts = new Int32Array(buffer, 0, capacity);
  const ends = new Int32Array(buffer, capacity * 4, capacity);
  const after = new Int32Array(buffer, capacity * 8, capacity);
  const types = new Uint16Array(buffer, capacity * 12, capacity);
  const errors: number[] = [];

  let size = 0;
  let depth = 0;
  // The bytes of all the leaves so far. A parent's padding is that of its first leaf.
  let offset = 0;
  // The parent being read: its next child, the end of its children, its next alias (or 0), and its node (or -1 if hidden).
  let next = tree >> 2;
  let end = next + 2;
  let aliases = 0;
  let parent = -1;
  for (;;) {
    if (next === end) {
      if (parent >= 0) after[parent] = size;
      if (depth === 0) break;
      depth -= SAVED_WORDS;
      next = saved[depth]!;
      end = saved[depth + 1]!;
      aliases = saved[depth + 2]!;
      parent = saved[depth + 3]!;
      offset = saved[depth + 4]!;
      continue;
    }
    const head = words[next]!;
    const data = head >> 2;
    let symbol: number, flags: number, start: number, children: number;
    if (head & INLINE) {
      const lengths = words[next + 1]!;
      symbol = (head >> 8) & 0xff;
      flags = ((head >> 1) & (VISIBLE | EXTRA)) | (head & INLINE_MISSING ? MISSING : 0);
      start = offset + ((lengths >> 16) & 0xff);
      children = 0;
    } else {
      symbol = words[data + SYMBOL]! & 0xffff;
      flags = words[data + FLAGS]!;
      start = offset + words[data + PADDING_BYTES]!;
      children = words[data + CHILD_COUNT]!;
    }
    const stop = start + (head & INLINE ? words[next + 1]! >>> 24 : words[data + SIZE_BYTES]!);
    next += 2;

    const alias = aliases === 0 || flags & EXTRA ? 0 : halves[aliases++]!;
    let node = -1;
    if (alias !== 0 || flags & VISIBLE || size === 0) {
      node = size++;
      types[node] = alias === 0 && symbol === ERROR_SYMBOL ? symbols.errorType : symbols.types[alias || symbol]!;
      starts[node] = start >> 1;
      ends[node] = stop >> 1;
      after[node] = size;
      if (flags & MISSING || symbol === ERROR_SYMBOL) errors.push(node);
    }
    if (children === 0) {
      offset = stop;
      continue;
    }
    if (depth === saved.length) saved = doubled(saved);
    saved[depth] = next;
    saved[depth + 1] = end;
    saved[depth + 2] = aliases;
    saved[depth + 3] = parent;
    saved[depth + 4] = stop;
    depth += SAVED_WORDS;
    const production = words[data + PRODUCTION_ID]! >>> 16;
    next = data - 2 * children;
    end = data;
    aliases = production === 0 ? 0 : aliasTable + production * aliasStride;
    parent = node;
  }
  const hasError = errors.length > 0 || (root !== 0 && words[root + ERROR_COST]! > 0);
  return { size, types, starts, ends, after, hasError, errors };
}

function doubled(array: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(array.length * 2);
  larger.set(array);
  return larger;
}
