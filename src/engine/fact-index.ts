// The facts of all files of one language at one moment, and the record of what was asked of them.
// Keys are known by their hashes and values are parsed on demand, so building an index touches no string.
import { factKey, isEarly, type Answer, type Lookup, type Topic } from "../graph/facts.ts";
import { hashInto, joinLanes, stirHigh, stirLow } from "./hash.ts";
import { endOfRows, FIRST_ROW, KEY, ROW_WORDS, VALUE, valueAt, type PackedFacts } from "./packed.ts";

export interface Publisher {
  path: string;
  facts: PackedFacts;
}

/** A result, which stands for as long as its file is unchanged and its questions get the same answers. */
export interface Answered<T> {
  /** The hashes of the keys that were asked for, two words each. */
  asked: Int32Array;
  /** A digest of what they were answered. */
  answers: number;
  result: T;
}

interface Question {
  low: number;
  high: number;
  answers: readonly Answer<unknown>[];
  /** The last recorder that noted it, which need not note it again. */
  notedBy: number;
}

// A slot of the hash table: the key, the sum of the hashes of its values, and its first fact (0 when the slot is free).
const SLOT_WORDS = 5;
const SUM = 2;
const FIRST_FACT = 4;
// A fact: the next one with the same key, its publisher, and its row in the publisher's facts.
const FACT_WORDS = 3;

const NO_ANSWERS: readonly Answer<unknown>[] = [];
const keyHash = new Int32Array(2);

export class FactIndex {
  private readonly slots: Int32Array;
  private readonly chains: Int32Array;
  private readonly mask: number;
  private readonly questions = new Map<string, Map<string, Question>>();

  /** `publishers` are sorted by path. An index for lowering needs only the early facts. */
  constructor(readonly publishers: readonly Publisher[], private readonly isForLowering = false) {
    const count = publishers.reduce((sum, { facts }) => sum + facts[Number(isForLowering)]!, 0);
    const capacity = 2 ** Math.ceil(Math.log2(count * 1.3 + 2));
    this.mask = capacity - 1;
    this.slots = new Int32Array(capacity * SLOT_WORDS);
    this.chains = new Int32Array((count + 1) * FACT_WORDS);
    // Backwards, since each fact goes to the front of its chain.
    for (let publisher = publishers.length - 1, free = FACT_WORDS; publisher >= 0; publisher--) free = this.add(publisher, free);
  }

  /** Whether asking again would give the answers that the result was made from. */
  upholds({ asked, answers }: Answered<unknown>): boolean {
    return this.digest(asked) === answers;
  }

  digest(asked: Int32Array): number {
    const { slots } = this;
    let low = 0;
    let high = 0;
    if (this.publishers.length === 0) return 0;
    for (let at = 0; at < asked.length; at += 2) {
      const slot = this.slotOf(asked[at]!, asked[at + 1]!);
      if (slots[slot + FIRST_FACT] === 0) continue;
      low = stirLow(low + at, slots[slot + SUM]!);
      high = stirHigh(high + at, slots[slot + SUM + 1]!);
    }
    return joinLanes(low, high);
  }

  question(topic: Topic<unknown>, name: string): Question {
    let byName = this.questions.get(topic.id);
    if (!byName && this.isForLowering && !isEarly(topic.id)) throw new Error(`lowering asked for ${topic.id}, which is not an early topic`);
    if (!byName) this.questions.set(topic.id, (byName = new Map()));
    let question = byName.get(name);
    if (!question) {
      hashInto(keyHash, 0, factKey(topic, name));
      const [low, high] = [keyHash[0]!, keyHash[1]!];
      question = { low, high, answers: this.answersAt(this.slotOf(low, high)), notedBy: 0 };
      byName.set(ownCopy(name), question);
    }
    return question;
  }

  private answersAt(slot: number): readonly Answer<unknown>[] {
    if (this.slots[slot + FIRST_FACT] === 0) return NO_ANSWERS;
    const answers: Answer<unknown>[] = [];
    for (let fact = this.slots[slot + FIRST_FACT]!; fact !== 0; fact = this.chains[fact]!) {
      const { path, facts } = this.publishers[this.chains[fact + 1]!]!;
      answers.push({ path, value: valueAt(facts, this.chains[fact + 2]!) });
    }
    return answers;
  }

  private add(publisher: number, firstFree: number): number {
    const { slots, chains } = this;
    const { facts } = this.publishers[publisher]!;
    let fact = firstFree;
    for (let row = FIRST_ROW, end = endOfRows(facts[Number(this.isForLowering)]!); row < end; row += ROW_WORDS, fact += FACT_WORDS) {
      const slot = this.slotOf(facts[row + KEY]!, facts[row + KEY + 1]!);
      chains[fact] = slots[slot + FIRST_FACT]!;
      chains[fact + 1] = publisher;
      chains[fact + 2] = row;
      slots[slot] = facts[row + KEY]!;
      slots[slot + 1] = facts[row + KEY + 1]!;
      slots[slot + SUM]! += facts[row + VALUE]!;
      slots[slot + SUM + 1]! += facts[row + VALUE + 1]!;
      slots[slot + FIRST_FACT] = fact;
    }
    return fact;
  }

  /** The key's slot, or the free one where it would go. */
  private slotOf(low: number, high: number): number {
    const { slots, mask } = this;
    for (let place = low & mask; ; place = (place + 1) & mask) {
      const slot = place * SLOT_WORDS;
      if (slots[slot + FIRST_FACT] === 0 || (slots[slot] === low && slots[slot + 1] === high)) return slot;
    }
  }
}

/** A slice of a string keeps the whole alive, and a name is a slice of its file. */
function ownCopy(name: string): string {
  return ` ${name}`.slice(1);
}

let recorders = 0;

/** A lookup that notes every question, misses too. */
export class Recorder implements Lookup {
  private readonly id = ++recorders;
  private readonly asked: number[] = [];

  constructor(private readonly index: FactIndex) {}

  get isSilent(): boolean {
    return this.asked.length === 0;
  }

  /** Notes questions that were asked earlier. */
  include(asked: Int32Array): void {
    for (const word of asked) this.asked.push(word);
  }

  ask<T>(topic: Topic<T>, name: string): readonly Answer<T>[] {
    const question = this.index.question(topic, name);
    if (question.notedBy !== this.id) {
      question.notedBy = this.id;
      this.asked.push(question.low, question.high);
    }
    return question.answers as readonly Answer<T>[];
  }

  answered<T>(result: T): Answered<T> {
    const asked = new Int32Array(this.asked);
    return { asked, answers: this.index.digest(asked), result };
  }
}
