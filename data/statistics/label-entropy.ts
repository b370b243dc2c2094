/** How well a head's part of speech predicts the label, within a treebank and across two (Kolachina and Ranta 2019). */
import { BLANK, type Sentence, universalLabel } from "../conll/sentence.js";

/** Counts of labels by the head's tag, as plain data. Labels have no subtypes, and root arcs are left out. */
export type LabelCounts = [headTag: string, label: string, count: number][];

/** An entropy in bits. Each head tag has a distribution over labels, and so an entropy of its own. */
export interface Entropy {
  /** The sum of the tags' entropies, which is what Table 1 of Kolachina and Ranta (2019) seems to give. */
  summed: number;
  /** The mean of the tags' entropies, weighted by each tag's share of the arcs: H(label | head tag). */
  conditional: number;
}

export class HeadTagCounter {
  private readonly counts = new Map<string, LabelCounts[number]>();

  add({ words }: Sentence): void {
    for (const { head, deprel } of words) {
      if (!head || deprel === BLANK) continue;
      const [tag, label] = [words[head - 1].upos, universalLabel(deprel)];
      const key = `${tag}\t${label}`;
      const entry = this.counts.get(key);
      if (entry) entry[2]++;
      else this.counts.set(key, [tag, label, 1]);
    }
  }

  toCounts(): LabelCounts {
    return [...this.counts.values()];
  }
}

function totalsByTag(counts: LabelCounts): Map<string, number> {
  const totals = new Map<string, number>();
  for (const [tag, , count] of counts) totals.set(tag, count + (totals.get(tag) ?? 0));
  return totals;
}

function crossEntropy(counts: LabelCounts, probability: (entry: LabelCounts[number]) => number): Entropy {
  const totals = totalsByTag(counts);
  let [summed, weighted, arcs] = [0, 0, 0];
  for (const entry of counts) {
    const [tag, , count] = entry;
    const bits = count * Math.log2(1 / probability(entry));
    summed += bits / (totals.get(tag) ?? 1);
    weighted += bits;
    arcs += count;
  }
  return { summed, conditional: weighted / (arcs || 1) };
}

export function labelEntropy(counts: LabelCounts): Entropy {
  const totals = totalsByTag(counts);
  return crossEntropy(counts, ([tag, , count]) => count / (totals.get(tag) ?? 1));
}

/** The smoothing count. Without it, one pair that the model never saw would make the cross-entropy infinite. */
const ADDED_COUNT = 0.5;

/** The cross-entropy of the `observed` arcs under the distributions of `model`, smoothed over the labels of both. */
export function labelCrossEntropy(observed: LabelCounts, model: LabelCounts): Entropy {
  const labels = new Set([...observed, ...model].map(([, label]) => label)).size;
  const totals = totalsByTag(model);
  const seen = new Map(model.map(([tag, label, count]) => [`${tag}\t${label}`, count]));
  return crossEntropy(
    observed,
    ([tag, label]) =>
      ((seen.get(`${tag}\t${label}`) ?? 0) + ADDED_COUNT) / ((totals.get(tag) ?? 0) + ADDED_COUNT * labels),
  );
}
