/** Compares the spelling of lines and words, to tell whether they are two ways of writing the same thing. */
import { distance } from "fastest-levenshtein";

/** A run of words of the text, and the run of analysed words that it stands for. One of the runs may be empty. */
export interface Pairing {
  written: number;
  analysed: number;
}

/** The shapes of a pairing: one to one, a word with its clitics, a word written in two, and a word on one side only. */
const PAIRINGS: Pairing[] = [
  [1, 1],
  [1, 2],
  [1, 3],
  [1, 4],
  [2, 1],
  [1, 0],
  [0, 1],
].map(([written, analysed]) => ({ written, analysed }));
/** The cost of a pairing that is not one to one, beside that of the letters which differ. */
const IRREGULARITY = 0.6;
/** The cost of each letter of a word that is on one side only. It is below 1, so that such a word joins no neighbour. */
const UNPAIRED_LETTER = 0.8;
/** The share of differing letters above which two lines are taken for different things. */
const MOST_DIFFERENT = 0.5;
/** The similarity that two orthographies of one sentence have at least. */
const LOOSELY_ALIKE = 0.3;
/** The limits that keep the search quick. */
const MOST_PAIRS = 250 * 250;
const LONGEST_KEY = 60;

export function lettersOf(text: string): string {
  return text
    .normalize("NFD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

function bigramsOf(text: string): Set<string> {
  const letters = lettersOf(text);
  return new Set(Array.from({ length: Math.max(1, letters.length - 1) }, (_, i) => letters.slice(i, i + 2)));
}

/** Dice's coefficient over pairs of letters, from 0 to 1. */
export function similarity(first: string, second: string): number {
  const [a, b] = [bigramsOf(first), bigramsOf(second)];
  return (2 * [...a].filter((bigram) => b.has(bigram)).length) / (a.size + b.size);
}

/** Whether one line may be the other in another orthography: they share some spelling, or only one is in Latin script. */
export function mayBeTranscription(first: string, second: string): boolean {
  const isLatin = (text: string): boolean =>
    2 * text.replace(/\P{sc=Latin}/gu, "").length >= text.replace(/\P{L}/gu, "").length;
  return isLatin(first) !== isLatin(second) || similarity(first, second) >= LOOSELY_ALIKE;
}

/** Pairs up two sequences of words at the least cost in differing letters. Returns undefined if they are too unlike. */
export function pairBySpelling(
  written: readonly string[],
  analysed: readonly string[],
): Pairing[] | undefined {
  if (written.length * analysed.length > MOST_PAIRS) return undefined;
  const [rows, columns] = [written, analysed].map((words) =>
    words.map((word) => lettersOf(word).slice(0, LONGEST_KEY)),
  );
  const width = columns.length + 1;
  const costs = new Float64Array((rows.length + 1) * width).fill(Infinity);
  const choices: Pairing[] = [];
  costs[0] = 0;
  for (let cell = 1; cell < costs.length; cell++) {
    const [i, j] = [Math.floor(cell / width), cell % width];
    for (const pairing of PAIRINGS) {
      if (pairing.written > i || pairing.analysed > j) continue;
      const irregularity =
        pairing.written === pairing.analysed
          ? 0
          : IRREGULARITY * Math.abs(pairing.written - pairing.analysed);
      const before = costs[cell - pairing.written * width - pairing.analysed] + irregularity;
      if (before >= costs[cell]) continue;
      const [a, b] = [
        rows.slice(i - pairing.written, i).join(""),
        columns.slice(j - pairing.analysed, j).join(""),
      ];
      const isUnpaired = pairing.written === 0 || pairing.analysed === 0;
      const cost = before + (isUnpaired ? UNPAIRED_LETTER * (a + b).length : distance(a, b));
      if (cost < costs[cell]) [costs[cell], choices[cell]] = [cost, pairing];
    }
  }
  if (costs[costs.length - 1] > MOST_DIFFERENT * Math.max(rows.join("").length, columns.join("").length))
    return undefined;
  const path: Pairing[] = [];
  for (let cell = costs.length - 1; cell > 0; cell -= choices[cell].written * width + choices[cell].analysed)
    path.push(choices[cell]);
  return path.reverse();
}
