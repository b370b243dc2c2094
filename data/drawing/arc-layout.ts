/** Places words on a line, and arcs at heights, so that no label touches another. */

export interface Arc {
  /** The head's id, or 0 for the root. */
  head: number;
  dependent: number;
  label: string;
}

const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Extended_Pictographic}\uff01-\uff60mwMW@]/u;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

export type Measure = (text: string, fontSize: number) => number;

/** A generous estimate of the text's width, since the reader's font is not known. */
export function textWidth(text: string, fontSize: number): number {
  let ems = 0;
  for (const character of text) {
    if (!/[\p{Mn}\p{Cf}]/u.test(character))
      ems += WIDE.test(character) ? 1.1 : /[a-z]/.test(character) ? 0.6 : 0.75;
  }
  return ems * fontSize;
}

/** Whether most words with letters are in a script that runs from right to left. */
export function runsRightToLeft(forms: readonly string[]): boolean {
  const lettered = forms.filter((form) => /\p{L}/u.test(form));
  return 2 * lettered.filter((form) => RIGHT_TO_LEFT.test(form)).length > lettered.length;
}

function endsOf({ head, dependent }: Arc): [number, number] {
  return head < dependent ? [head, dependent] : [dependent, head];
}

/** The level of each arc, from 1. An arc lies above all shorter arcs that it overlaps, and a root arc above all others. */
export function levelsOf(arcs: readonly Arc[], words: number): number[] {
  /** The highest level so far over the gap after each word. */
  const heights = new Int32Array(words + 1);
  const levels = arcs.map(() => 0);
  const spanOf = (i: number): number => Math.abs(arcs[i].head - arcs[i].dependent);
  for (const i of [...arcs.keys()].filter((i) => arcs[i].head > 0).sort((a, b) => spanOf(a) - spanOf(b))) {
    const covered = heights.subarray(...endsOf(arcs[i]));
    levels[i] = 1 + covered.reduce((most, height) => Math.max(most, height));
    covered.fill(levels[i]);
  }
  const top = 1 + heights.reduce((most, height) => Math.max(most, height));
  return levels.map((level) => level || top);
}

/** The middle of each word, by id. `reach` is how long an arc must be for its label. */
export function centresOf(
  widths: readonly number[],
  arcs: readonly Arc[],
  reach: (arc: Arc) => number,
): number[] {
  const ending = Array.from({ length: widths.length + 1 }, (): Arc[] => []);
  for (const arc of arcs) if (arc.head > 0) ending[endsOf(arc)[1]].push(arc);
  const centres = [0];
  for (const [i, width] of widths.entries()) {
    const beside = centres[i] + ((widths[i - 1] ?? 0) + width) / 2;
    centres.push(
      Math.ceil(
        ending[i + 1].reduce((least, arc) => Math.max(least, centres[endsOf(arc)[0]] + reach(arc)), beside),
      ),
    );
  }
  return centres;
}
