/** Weighs an annotated arc against the mistakes that could have led to it. */
import { type TreeContext, tagOf } from "./arc-features.js";
import type { ArcModel, LabelInventory } from "./arc-model.js";

/** The share of arcs that a treebank is taken to have wrong. */
const ERROR_RATE = 0.02;
/** The shares of the mistakes that are in the label alone, in the head alone, and in both. */
const KINDS = { label: 0.4, head: 0.4, both: 0.2 };
/** Most wrong heads are just above or just below the right one. */
const NEIGHBOUR_SHARE = 0.8;
/** A construction that the model has never seen is still this likely. */
const LEAST_PROBABILITY = 1e-4;

export interface Arc {
  head: number;
  deprel: string;
}

export interface Doubt {
  /** The odds that the annotated arc is wrong. */
  odds: number;
  /** The model's probability of the annotated arc. */
  probability: number;
  /** The other arcs that the word could have, the likeliest mend first, each with the model's probability. */
  mends: (Arc & { probability: number })[];
}

const MOST_MENDS = 12;

/** Returns the chance that an annotator who misses the head `right` takes `taken`. */
function chanceOfHead({ heads, dependents }: TreeContext, right: number, taken: number): number {
  const isNeighbour = heads[right] === taken || heads[taken] === right;
  return (
    (isNeighbour ? NEIGHBOUR_SHARE / (dependents[right].length + 1) : 0) +
    (1 - NEIGHBOUR_SHARE) / heads.length
  );
}

export function doubtOf(model: ArcModel, inventory: LabelInventory, tree: TreeContext, word: number): Doubt {
  const { heads, labels, probabilities, annotated } = model.score(tree, word);
  const { counts } = inventory.of(tagOf(tree.sentence.words[word - 1]));
  // A wrong label is drawn half from the tag's labels alike, and half by their frequency.
  const chanceOfLabel = (1 / labels.length + counts[annotated] / counts.reduce((a, b) => a + b)) / 2;
  const others = Array.from(probabilities, (probability, index) => {
    const [head, label] = [heads[Math.floor(index / labels.length)], index % labels.length];
    const [isSameHead, isSameLabel] = [head === heads[0], label === annotated];
    const wrongHead = chanceOfHead(tree, head, heads[0]);
    const chance = isSameHead
      ? KINDS.label * chanceOfLabel
      : wrongHead * (isSameLabel ? KINDS.head : KINDS.both * chanceOfLabel);
    return { head, deprel: inventory.names[labels[label]], probability, weight: probability * chance };
  }).toSpliced(annotated, 1);
  const evidence = others.reduce((sum, { weight }) => sum + weight, 0);
  return {
    odds: (ERROR_RATE * evidence) / ((1 - ERROR_RATE) * (probabilities[annotated] + LEAST_PROBABILITY)),
    probability: probabilities[annotated],
    mends: others.sort((a, b) => b.weight - a.weight).slice(0, MOST_MENDS),
  };
}
