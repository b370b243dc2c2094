/** How much of a text a dictionary covers. */
import type { Sentence } from "../../../data/conll/sentence.js";
import { type Glossary, glossaryKey } from "../../../data/dictionary/glossary.js";
import { glossLookup } from "../../../data/dictionary/lookup.js";

/** The coverage of a text by a dictionary. Only words with letters count. */
export interface Coverage {
  words: number;
  /** The number of the words that the dictionary has as they are. */
  listed: number;
  /** The number of the others for which it has a stem or another spelling. */
  approximate: number;
  /** The commonest forms that it has nothing for, the commonest first. */
  missing: string[];
}

const MOST_MISSING = 10;

export function coverageOf(sentences: readonly Sentence[], glossary: Glossary): Coverage {
  const keys = sentences
    .flatMap(({ words }) => words.map(({ form }) => glossaryKey(form)))
    .filter((key) => /\p{L}/u.test(key));
  const unlisted = keys.filter((key) => !glossary.has(key));
  const lookUp = glossLookup(glossary);
  const missing = unlisted.filter((key) => !lookUp(key));
  const counts = new Map<string, number>();
  for (const key of missing) counts.set(key, 1 + (counts.get(key) ?? 0));
  return {
    words: keys.length,
    listed: keys.length - unlisted.length,
    approximate: unlisted.length - missing.length,
    missing: [...counts]
      .sort(([, a], [, b]) => b - a)
      .slice(0, MOST_MISSING)
      .map(([key]) => key),
  };
}
