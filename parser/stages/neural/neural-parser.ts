/** Finds the best tree under a network's scores, with the graph parser's decoders. */
import { type ArcScores, forbiddenArcs } from "../../../data/tree/arc-scores.js";
import { chuLiuEdmonds } from "../../../data/tree/chu-liu-edmonds.js";
import { eisner } from "../../../data/tree/eisner.js";
import type { Heads } from "../../../data/tree/heads.js";
import type { InputWord } from "../../../features/words/properties.js";
import type { NetworkOutput } from "../../../models/neural/graph.js";
import { dot, rowAt } from "../../../models/neural/matrix.js";
import { logSoftmax } from "../../../models/neural/softmax.js";
import { costsFromArcs } from "../../shared/decoding/alternatives.js";
import { arcMargins, constrained } from "../../shared/decoding/arc-scores.js";
import type { ArcConstraints } from "../../shared/decoding/constraints.js";
import { LabelChooser, type LabelSet } from "../../shared/decoding/labels.js";
import type { Parser, SentenceScores } from "../../shared/decoding/parser.js";
import type { Bonuses, Vote } from "../../shared/decoding/voting.js";
import type { NeuralSettings } from "./options.js";

/** A network's scores are log odds. This factor brings their margins to the scale of a perceptron's. */
export const MARGIN_SCALE = 0.5;
/** The lowest log-probability that counts in a vote. Choices below it get no bonus. */
const MIN_LOG_PROBABILITY = -7;

export class NeuralParser implements Parser {
  readonly labels: LabelChooser;
  private readonly bestTree: (arcs: ArcScores) => Heads;
  private readonly output: () => NetworkOutput;
  private readonly labelScores: Float32Array;

  /** `output` gives the network's output for the sentence that is being parsed. */
  constructor({ decoder }: NeuralSettings, labels: LabelSet, output: () => NetworkOutput) {
    this.bestTree = decoder === "eisner" ? eisner : chuLiuEdmonds;
    this.labels = new LabelChooser(labels);
    this.output = output;
    this.labelScores = new Float32Array(labels.names.length);
  }

  labelOf(id: number): string {
    return this.labels.names[id];
  }

  read(_: readonly InputWord[], constraints?: ArcConstraints): SentenceScores {
    const output = this.output();
    return {
      search: () => ({ heads: this.bestTree(constrained(arcsOf(output), constraints)) }),
      scoreTree: ({ heads }, choose, headMargins) => {
        headMargins?.set(arcMargins(arcsOf(output), heads).map((margin) => MARGIN_SCALE * margin));
        for (let word = 1; word < heads.length; word++)
          choose(word, heads[word], this.scoreLabels(output, word, heads[word], MARGIN_SCALE));
      },
      alternatives: ({ heads }) => {
        const arcs = arcsOf(output);
        return (word) => {
          const costs = costsFromArcs(arcs, heads, word, MARGIN_SCALE);
          // A label is of use only if its head is right, so the label of a doubtful arc is cheap to change.
          const certainty = 1 / costs.reduce((sum, cost) => sum + Math.exp(-cost), 0);
          const labelScores = (head: number): Float32Array =>
            this.scoreLabels(output, word, head, certainty * MARGIN_SCALE);
          return { margin: 0, headCosts: () => costs, labelScores };
        };
      },
    };
  }

  /** Returns the network's votes: a bonus for every likely arc and label, by its log-probability. */
  bonuses(vote: Vote): Bonuses {
    const output = this.output();
    const { size, values } = arcsOf(output);
    function addLikely(
      scores: Float32Array | Float64Array,
      weight: number,
      add: (choice: number, bonus: number) => void,
    ): void {
      logSoftmax(scores);
      for (let choice = 0; choice < scores.length; choice++)
        if (scores[choice] > MIN_LOG_PROBABILITY)
          add(choice, weight * (scores[choice] - MIN_LOG_PROBABILITY));
    }
    return {
      forHeads: (word, add) => addLikely(values.subarray(word * size, (word + 1) * size), vote.arc, add),
      forLabels: (word, head, add) =>
        addLikely(this.scoreLabels(output, word, head), vote.label, (label, bonus) =>
          add(this.labels.names[label], bonus),
        ),
    };
  }

  /** Returns the scores of one arc's labels. They are valid until the next call. */
  private scoreLabels(output: NetworkOutput, word: number, head: number, scale = 1): Float32Array {
    const [queries, key, scores] = [
      rowAt(output.label_queries, word),
      rowAt(output.label_keys, head),
      this.labelScores,
    ];
    for (let label = 0; label < scores.length; label++)
      scores[label] = scale * dot(key, queries, label * key.length);
    return scores;
  }
}

function arcsOf({ arc_scores: arcs }: NetworkOutput): ArcScores {
  const { size, values } = forbiddenArcs(arcs.rows);
  for (let word = 1; word < size; word++) {
    values.set(rowAt(arcs, word).subarray(0, size), word * size);
    values[word * size + word] = -Infinity;
  }
  return { size, values };
}
