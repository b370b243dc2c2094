/** Searches a treebank, and counts what it finds. */
import type { Sentence, Sentences } from "../conll/sentence.js";
import { detached } from "../text/memoized.js";
import { compilePattern, type PatternMatch } from "./pattern.js";

/** A sentence in which a pattern matches. */
export interface SearchResult {
  sentence: Sentence;
  /** The sentence's position in the input, from 1. */
  position: number;
  matches: PatternMatch[];
}

/** Yields the sentences in which the pattern matches, in constant memory. */
export function search(pattern: string, sentences: Sentences): AsyncGenerator<SearchResult> {
  // A bad pattern is refused at once, and not when the first result is asked for.
  const compiled = compilePattern(pattern);
  return (async function* (): AsyncGenerator<SearchResult> {
    let position = 0;
    for await (const sentence of sentences) {
      const matches = compiled.match(sentence);
      position++;
      if (matches.length > 0) yield { sentence, position, matches };
    }
  })();
}

/** The options of `countMatches`. */
export interface CountingOptions {
  /** The attributes to group the matches by, such as `N.lemma`. */
  by?: readonly string[];
}

/** The result of `countMatches`. */
export interface MatchCounts {
  matches: number;
  /** The number of sentences that have a match. */
  sentences: number;
  /** The number of matches for each combination of the values of `by`, the commonest first. */
  groups: { values: string[]; matches: number }[];
}

/** Counts a pattern's matches, in all and in groups. */
export async function countMatches(
  pattern: string,
  sentences: Sentences,
  { by = [] }: CountingOptions = {},
): Promise<MatchCounts> {
  const compiled = compilePattern(pattern);
  const readers = by.map((attribute) => compiled.readerOf(attribute));
  const [counts, groups] = [{ matches: 0, sentences: 0 }, new Map<string, number>()];
  for await (const { sentence, matches } of search(pattern, sentences)) {
    counts.sentences++;
    counts.matches += matches.length;
    for (const match of readers.length > 0 ? matches : []) {
      const key = readers.map((read) => read(sentence, match)).join("\t");
      const count = groups.get(key);
      groups.set(count ? key : detached(key), (count ?? 0) + 1);
    }
  }
  const sorted = [...groups].sort(([a, x], [b, y]) => y - x || (a < b ? -1 : 1));
  return { ...counts, groups: sorted.map(([key, matches]) => ({ values: key.split("\t"), matches })) };
}
