// Suggests what was meant by a word that the user gave to scopecheck itself: a rule, a key, an environment.
import { closest, distance } from "fastest-levenshtein";

function nearestSpelling(word: string, valid: readonly string[]): string | undefined {
  if (valid.length === 0) return undefined;
  const plain = word.toLowerCase().replaceAll("_", "-");
  const nearest = closest(plain, valid);
  if (distance(plain, nearest) <= Math.max(2, plain.length / 3)) return nearest;
  return plain.length < 3 ? undefined : valid.find((name) => name.includes(plain) || plain.includes(name));
}

/** Ends a message about an unknown word: the nearest spelling, or else `otherwise`. */
export function didYouMean(
  word: string,
  valid: readonly string[],
  otherwise = `choose from ${valid.join(", ")}`,
): string {
  const nearest = nearestSpelling(word, valid);
  return nearest === undefined ? otherwise : `did you mean \`${nearest}\`?`;
}
