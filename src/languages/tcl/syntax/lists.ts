// Reads text as a list: words with no substitution but backslashes, no comments and no end of command.
import { MAX_NESTING } from "../../language.ts";
import { Cursor } from "./cursor.ts";
import { extraCharactersFault, nestingFault } from "./faults.ts";
import type { List, Word } from "./model.ts";
import { type Region, SourceWord } from "./words.ts";

const ONLY_BACKSLASHES = { nocommands: true, novariables: true };

export function readList(region: Region): List {
  if (region.depth > MAX_NESTING) return { elements: [], fault: nestingFault(region.source, region.from) };
  const cursor = new Cursor(region);
  const elements: Word[] = [];
  for (cursor.skipSpace(); cursor.index < cursor.end; cursor.skipSpace()) {
    const element = readElement(cursor);
    if (cursor.index < cursor.end && !cursor.atSpace())
      cursor.fault ??= extraCharactersFault(cursor.source, cursor.index);
    if (cursor.fault) break;
    elements.push(element);
  }
  return { elements, fault: cursor.fault };
}

function readElement(cursor: Cursor): Word {
  if (cursor.peek() === "{") return cursor.braced();
  if (cursor.peek() === '"') return cursor.quoted(ONLY_BACKSLASHES);
  const from = cursor.index;
  while (cursor.index < cursor.end && !cursor.atSpace()) cursor.step();
  return new SourceWord("bare", cursor.source, from, cursor.index, cursor.depth);
}
