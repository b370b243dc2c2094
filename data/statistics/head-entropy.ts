/** How hard it is to guess a word's head word, with content heads and with function heads (Kohita et al. 2017). */
import { type Sentence, type Sentences, universalLabel } from "../conll/sentence.js";
import { type FunctionHeadOptions, toFunctionHeads } from "../transform/function-heads.js";
import type { Heads } from "../tree/heads.js";
import { treeOf } from "../tree/tree.js";

/** The entropy of the head's form, given a word's tag, label and form: in bits, averaged over `words`. */
export interface HeadEntropy {
  words: number;
  contentHeads: number;
  functionHeads: number;
}

/** The result of `headEntropy`. */
export interface HeadEntropies extends HeadEntropy {
  /** The entropies for each label, the most frequent first. */
  labels: (HeadEntropy & { label: string })[];
}

/** As in the paper, rarer combinations of tag, label and form are left out. */
const LEAST_COUNT = 5;

interface Dependent {
  label: string;
  words: number;
  /** How often each form is the dependent's head, with content heads and with function heads. */
  governors: [Map<string, number>, Map<string, number>];
}

function totalBits(counts: Map<string, number>, total: number): number {
  return [...counts.values()].reduce((sum, count) => sum + count * Math.log2(total / count), 0);
}

function entropyOf(dependents: readonly Dependent[]): HeadEntropy {
  const words = dependents.reduce((sum, dependent) => sum + dependent.words, 0);
  const [contentHeads, functionHeads] = [0, 1].map(
    (kind) =>
      dependents.reduce((sum, one) => sum + totalBits(one.governors[kind], one.words), 0) / (words || 1),
  );
  return { words, contentHeads, functionHeads };
}

function countGovernors(
  dependents: Map<string, Dependent>,
  { words }: Sentence,
  trees: readonly Heads[],
): void {
  for (const { id, form, upos, deprel, head } of words) {
    if (head === null) continue;
    const label = universalLabel(deprel);
    const key = [upos, label, form].join("\t").normalize();
    const dependent = dependents.get(key) ?? { label, words: 0, governors: [new Map(), new Map()] };
    dependents.set(key, dependent);
    dependent.words++;
    dependent.governors.forEach((counts, kind) => {
      const governor = words[trees[kind][id] - 1]?.form.normalize() ?? "";
      counts.set(governor, (counts.get(governor) ?? 0) + 1);
    });
  }
}

/** The entropy of a word's head, with content heads and with function heads. */
export async function headEntropy(
  sentences: Sentences,
  options: Pick<FunctionHeadOptions, "targets"> = {},
): Promise<HeadEntropies> {
  const dependents = new Map<string, Dependent>();
  for await (const sentence of sentences) {
    const tree = treeOf(sentence);
    countGovernors(dependents, sentence, [tree.heads, toFunctionHeads(sentence.words, tree, options).heads]);
  }
  const common = [...dependents.values()].filter(({ words }) => words >= LEAST_COUNT);
  const labels = [...new Set(common.map(({ label }) => label))].map((label) => ({
    label,
    ...entropyOf(common.filter((dependent) => dependent.label === label)),
  }));
  return { ...entropyOf(common), labels: labels.sort((a, b) => b.words - a.words) };
}
