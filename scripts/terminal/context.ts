/** Shows words of a sentence among their neighbours. */
import { type Sentence, sentenceIdOf } from "../../data/conll/sentence.js";
import { printable } from "../../data/drawing/text-tree.js";

/** The words that are shown on either side of a marked one. */
const CONTEXT_WORDS = 6;

export function hasColour(): boolean {
  return Boolean(process.stdout.isTTY) && process.stdout.hasColors();
}

/** Returns the place of a sentence or of one of its lines, in the form that editors can jump to, and its id. */
export function describePlace(sentence: Sentence, line = sentence.place?.line): string {
  const place = [sentence.place?.file, line].filter((part) => part !== undefined).join(":");
  return printable([place, sentenceIdOf(sentence)].filter(Boolean).join(" "));
}

/** `marks` has the ids of the words to mark, each with a name or an empty string. */
export function inContext(
  { words }: Sentence,
  marks: ReadonlyMap<number, string>,
  isColoured: boolean,
): string {
  const shown = words.map(({ id, form }) => {
    const name = marks.get(id);
    if (name === undefined)
      return [...marks.keys()].some((other) => Math.abs(other - id) <= CONTEXT_WORDS)
        ? printable(form)
        : undefined;
    const [text, note] = [printable(form), name && printable(`/${name}`)];
    return isColoured ? `\x1b[1;31m${text}\x1b[0;2m${note}\x1b[0m` : `[${text}${note}]`;
  });
  return shown.flatMap((text, i) => text ?? (i === 0 || shown[i - 1] !== undefined ? "…" : [])).join(" ");
}
