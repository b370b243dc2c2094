/** Chooses the sentences that a cell trains on. For one seed, each sample lies within every larger one. */
import { Random } from "../../data/random/random.js";
import type { Size } from "../spec/schema.js";

/** A range of sentences by index, from the first up to but not including the second. */
export type IndexRange = [from: number, to: number];

/** The sentences that can be drawn from a dataset. */
export interface Pool {
  /** The dataset's hash. `total` is its number of sentences. */
  data: string;
  total: number;
  heldOut?: IndexRange;
}

export interface Draw extends Pool {
  sentences: number;
  /** Whether these sentences come on top of the size. */
  isAdded?: true;
  weight?: number;
}

/** One part of a source. Fixed amounts are drawn first, and the rest of a size is divided by the shares. */
export type MixComponent = { pool: Pool; weight?: number } & (
  | { share: number }
  | { sentences: Size }
  | { added: Size }
);

export function foldOf(total: number, fold: number, folds: number): IndexRange {
  return [Math.floor((total * fold) / folds), Math.floor((total * (fold + 1)) / folds)];
}

export function poolSize({ total, heldOut: [from, to] = [0, 0] }: Pool): number {
  return total - (to - from);
}

/** For each sentence of the dataset, whether it is drawn. */
export function chooseSentences(
  { total, heldOut: [from, to] = [0, 0], sentences }: Draw,
  seed: number,
): Uint8Array {
  const order = new Random(seed).permutation(total).filter((index) => index < from || index >= to);
  const isChosen = new Uint8Array(total);
  for (const index of order.subarray(0, sentences)) isChosen[index] = 1;
  return isChosen;
}

/**
 * Divides `size` among the components, as far as they allow. Sainte-Laguë's method assigns one sentence at a time, so
 * no component shrinks as the size grows. It stops when the next component in turn has run out.
 */
export function apportion(components: readonly MixComponent[], size: Size): Draw[] {
  const draws = components.map((component): Draw => {
    const wanted = "share" in component ? 0 : "added" in component ? component.added : component.sentences;
    return {
      ...component.pool,
      ...("added" in component && { isAdded: true }),
      ...(component.weight && { weight: component.weight }),
      sentences: Math.min(poolSize(component.pool), wanted === "all" ? Infinity : wanted),
    };
  });
  const shares = components.map((component) => ("share" in component ? component.share : 0));
  const claim = (i: number): number => shares[i] / (2 * draws[i].sentences + 1);
  for (let dealt = sizeOf(draws); size === "all" || dealt < size; dealt++) {
    let next = 0;
    for (let i = 1; i < draws.length; i++) if (claim(i) > claim(next)) next = i;
    if (shares[next] === 0 || draws[next].sentences === poolSize(draws[next])) break;
    draws[next].sentences++;
  }
  return draws.filter(({ sentences }) => sentences > 0);
}

export function sentencesIn(draws: readonly Draw[]): number {
  return draws.reduce((sum, { sentences }) => sum + sentences, 0);
}

export function sizeOf(draws: readonly Draw[]): number {
  return sentencesIn(draws.filter(({ isAdded }) => !isAdded));
}
