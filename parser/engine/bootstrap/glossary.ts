/** Makes the model's dictionary out of the user's, the glosses and the links of the translations. */
import { type Glossary, joinGlossaries } from "../../../data/dictionary/glossary.js";
import { glossariesOfLinks, glossaryOfGlosses, type Translation } from "../../../data/dictionary/learning.js";
import { shared } from "../../../data/projection/alignment/links.js";
import type { Sources } from "./sources.js";
import type { AlignedPair } from "./translations.js";

/** Returns each word of the target with the word that both directions of the alignment link it to. */
export function translationsIn({ source, target, directions }: AlignedPair): Translation[] {
  const links = new Map(shared(directions.forward, directions.reverse).map(([from, to]) => [to, from]));
  return target.words.map((word, i) => [word, source.words[links.get(i) ?? -1]]);
}

/** A form takes its gloss from the surest source that has it. Frequent links show its usual meaning, as a dictionary does not. */
export function learnGlossary(
  { trees, glossed, dictionary }: Sources,
  pairs: readonly AlignedPair[],
): Glossary {
  const { common, rare } = glossariesOfLinks(pairs.flatMap(translationsIn));
  return joinGlossaries(glossaryOfGlosses([...trees, ...glossed]), common, dictionary, rare);
}
