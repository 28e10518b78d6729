// A text that does not parse has no graph to speak of, so questions about it are put to the last text that did.
import type { Hover, Location, Position } from "vscode-languageserver/node";
import { uriOf } from "./convert.ts";
import { TextShift } from "./text-shift.ts";
import type { OpenFile } from "./workspace.ts";

type Question<Answer> = (file: OpenFile, position: Position) => Answer;

export function hoverWhileTyping(
  file: OpenFile,
  position: Position,
  question: Question<Hover | undefined>,
): Promise<Hover | undefined> {
  return ask(file, position, question, (hover, shift) => {
    const range = hover?.range && shift.range(hover.range);
    return range && { ...hover, range };
  });
}

export async function locationsWhileTyping(
  file: OpenFile,
  position: Position,
  question: Question<Location[]>,
): Promise<Location[]> {
  const moved = (locations: Location[], shift: TextShift): Location[] =>
    locations.flatMap((location) => {
      const range = location.uri === uriOf(file, file.path) ? shift.range(location.range) : location.range;
      return range ? [{ ...location, range }] : [];
    });
  return (await ask(file, position, question, moved)) ?? [];
}

async function ask<Answer>(
  file: OpenFile,
  position: Position,
  question: Question<Answer>,
  move: (answer: Answer, shift: TextShift) => Answer,
): Promise<Answer | undefined> {
  const {
    live: { analysis },
    path,
    lastGoodText,
  } = file;
  const source = analysis.source(path);
  if (!source || lastGoodText === undefined || lastGoodText === source.text) return question(file, position);
  const earlier = new TextShift(source.text, lastGoodText).position(position);
  if (!earlier) return undefined;
  // The whole project must see the old text, as the answer may lead through other files and back.
  await analysis.set({ ...source, text: lastGoodText });
  try {
    return move(question(file, earlier), new TextShift(lastGoodText, source.text));
  } finally {
    await analysis.set(source);
  }
}
