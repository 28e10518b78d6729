// Gives each spelling in a text one string and one number, with no allocation for a spelling seen before.
import { KEYWORD_COUNT, SPELLINGS } from "./tokens.ts";

export function mixHash(hash: number, code: number): number {
  return (Math.imul(hash, 31) + code) | 0;
}

export class NameTable {
  /** The keywords come first, so that a keyword's number is its token. */
  readonly names: string[] = [];
  private readonly hashes: number[] = [];
  /** Open addressing; each slot holds a name's number plus one. */
  private slots = new Int32Array(1024);

  constructor() {
    for (const keyword of SPELLINGS.slice(0, KEYWORD_COUNT)) {
      let hash = 0;
      for (let at = 0; at < keyword.length; at++) hash = mixHash(hash, keyword.charCodeAt(at));
      this.intern(keyword, 0, keyword.length, hash);
    }
  }

  intern(text: string, start: number, end: number, fullHash: number): number {
    const { slots, names, hashes } = this;
    const hash = Math.imul(fullHash, 0x9e3779b1) >>> 8;
    const mask = slots.length - 1;
    let slot = hash & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const id = slots[slot]! - 1;
      if (hashes[id] === hash && spells(text, start, end, names[id]!)) return id;
    }
    hashes.push(hash);
    slots[slot] = names.push(text.slice(start, end));
    if (names.length * 2 > slots.length) this.grow();
    return names.length - 1;
  }

  private grow(): void {
    const slots = (this.slots = new Int32Array(this.slots.length * 4));
    const mask = slots.length - 1;
    this.hashes.forEach((hash, id) => {
      let slot = hash & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = id + 1;
    });
  }
}

function spells(text: string, start: number, end: number, name: string): boolean {
  if (name.length !== end - start) return false;
  for (let at = start; at < end; at++) if (text.charCodeAt(at) !== name.charCodeAt(at - start)) return false;
  return true;
}
