/** What is drawn: a sentence, and perhaps where it differs from the gold tree. */
import type { Sentence } from "../conll/sentence.js";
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

function comment({ comments }: Sentence, name: string): string | undefined {
  const pattern = new RegExp(`^#\\s*${name}\\s*=\\s*(.*)`, "s");
  return comments.map((line) => pattern.exec(line)?.[1]).find((value) => value !== undefined);
}

/** `heading` names the sentence and counts its wrong arcs, and may be empty. */
export function captionOf({ sentence, corrections }: Picture): { heading: string; text: string } {
  const { place, words } = sentence;
  const name = comment(sentence, "sent_id") ?? (place?.line === undefined ? undefined : `line ${place.line}`);
  const verdict = corrections && `${corrections.size} of ${words.length} wrong`;
  return {
    heading: [name, verdict].filter(Boolean).join(": "),
    text: comment(sentence, "text") ?? textOf(sentence).trim(),
  };
}
