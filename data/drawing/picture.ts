/** What is drawn: a sentence, and perhaps where it differs from the gold tree. */
import { attributeOf } from "../conll/attributes.js";
import { commentOf } from "../conll/comments.js";
import type { Sentence, Word } from "../conll/sentence.js";
import { textOf } from "../text/surface.js";

/**
 * A word's gold head and label. `label` is absent if gold lacks the word, and `head` if the gold head is not in this
 * sentence.
 */
export interface Correction {
  head?: number;
  label?: string;
}

export interface Picture {
  sentence: Sentence;
  /** The correction of each wrong word, by id. Absent if there is no gold tree. */
  corrections?: Map<number, Correction>;
}

/** An arc with less confidence than this is drawn as doubtful. */
const LEAST_CONFIDENCE = 0.7;

export function confidenceOf({ misc }: Word): number | undefined {
  const confidence = Number(attributeOf(misc, "Confidence") ?? Number.NaN);
  return Number.isNaN(confidence) ? undefined : confidence;
}

export const isDoubtful = (word: Word): boolean => (confidenceOf(word) ?? 1) < LEAST_CONFIDENCE;

/** Returns the word's gloss, or an empty string. */
export const glossOf = ({ misc }: Word): string =>
  attributeOf(misc, "Gloss") ?? attributeOf(misc, "MGloss") ?? "";

/** `heading` names the sentence and counts its wrong arcs, and may be empty. */
export function captionOf({ sentence, corrections }: Picture): { heading: string; text: string } {
  const { place, words } = sentence;
  const name =
    commentOf(sentence, "sent_id") ?? (place?.line === undefined ? undefined : `line ${place.line}`);
  const verdict = corrections && `${corrections.size} of ${words.length} wrong`;
  return {
    heading: [name, verdict].filter(Boolean).join(": "),
    text: commentOf(sentence, "text") ?? textOf(sentence).trim(),
  };
}
