/**
 * Glosses and given tags are optional inputs: any share of a sentence's words may have them. Training shows them at
 * random, so that a network learns to use them and to do without.
 */
import { BLANK } from "../../../data/conll/sentence.js";
import type { Random } from "../../../data/random/random.js";
import type { InputWord } from "../../../features/words/properties.js";
import { GLOSSES } from "../../shared/attributes/glosses.js";
import type { EmbeddedSentence, EmbedderConfig } from "./embedders/embedder.js";

/** The shares of the training sentences in which each input is seen. */
export interface InputShares {
  glosses: number;
  /** Absent for a network that does not tag by itself, and so always reads its tags. */
  tags?: number;
  /** The share of the sentences with glosses or tags whose forms are hidden, so that nothing else explains their trees. */
  hiddenForms: number;
}

const MULTILINGUAL_SHARES: InputShares = { glosses: 0.7, tags: 0.12, hiddenForms: 0.5 };
/** A network for one language must learn its words from every sentence. */
const ONE_LANGUAGE_SHARES: InputShares = { glosses: 0.8, tags: 0.1, hiddenForms: 0 };

/** Returns undefined if the network has no optional inputs. */
export function inputSharesOf(
  embedders: readonly EmbedderConfig[],
  isMultilingual: boolean,
): InputShares | undefined {
  const has = (name: string): boolean => embedders.some((config) => config.name === name);
  const { tags, ...shares } = isMultilingual ? MULTILINGUAL_SHARES : ONE_LANGUAGE_SHARES;
  if (has("given_tags")) return { ...shares, tags };
  return has("glosses") ? shares : undefined;
}

/** In this share of the sentences that show an input, only some of the words have it. */
const PARTIAL_SHARE = 0.25;

/** Returns the words without the UPOS of those for which `isHidden` holds. */
export function withoutTags(
  words: readonly InputWord[],
  isHidden: (index: number) => boolean = () => true,
): InputWord[] {
  return words.map((word, i) => (isHidden(i) ? { ...word, upos: BLANK } : word));
}

function drawHidden(length: number, share: number, random: Random): boolean[] {
  const isShown = random.fraction() < share;
  const coverage = random.fraction() < PARTIAL_SHARE ? Math.sqrt(random.fraction()) : 1;
  return Array.from({ length }, () => !isShown || random.fraction() >= coverage);
}

export function withRandomInputs(
  sentence: EmbeddedSentence,
  shares: InputShares,
  random: Random,
): EmbeddedSentence {
  const { words, attributes } = sentence;
  const glosses = drawHidden(words.length, GLOSSES.of(sentence) ? shares.glosses : 0, random);
  const tags = shares.tags === undefined ? [] : drawHidden(words.length, shares.tags, random);
  const forms = [...glosses, ...tags].includes(false) && random.fraction() < shares.hiddenForms;
  return { words: withoutTags(words, (i) => tags[i]), attributes, hidden: { forms, glosses } };
}
