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

/** A head that is less likely than this adds nothing to the expected LAS, so its labels are not scored. */
const LEAST_PROBABILITY = 1e-3;
/** Bounds the log odds of an arc that is certain, or has no chance. */
const MAX_LOG_ODDS = 16;

export class NeuralParser implements Parser {
  readonly labels: LabelChooser;
  private readonly bestTree: (arcs: ArcScores) => Heads;
  private readonly isMinimumRisk: boolean;
  private readonly output: () => NetworkOutput;
  private readonly labelScores: Float32Array;
  /** The tree and its confidence both need these. */
  private readonly chances = new WeakMap<NetworkOutput, ArcScores>();

  /** `output` gives the network's output for the sentence that is being parsed. */
  constructor(
    { decoder, minimumRisk = false }: NeuralSettings,
    labels: LabelSet,
    output: () => NetworkOutput,
  ) {
    this.bestTree = decoder === "eisner" ? eisner : chuLiuEdmonds;
    this.isMinimumRisk = minimumRisk;
    this.labels = new LabelChooser(labels);
    this.output = output;
    this.labelScores = new Float32Array(labels.names.length);
  }

  labelOf(id: number): string {
    return this.labels.names[id];
  }

  read(_: readonly InputWord[], constraints?: ArcConstraints): SentenceScores {
    const output = this.output();
    const arcs = (): ArcScores => (this.isMinimumRisk ? this.chancesOf(output) : arcsOf(output));
    return {
      search: () => ({ heads: this.bestTree(constrained(arcs(), constraints)) }),
      scoreTree: ({ heads }, choose, headMargins) => {
        headMargins?.set(
          (this.isMinimumRisk ? logOddsOf : arcMargins)(arcs(), heads).map((margin) => MARGIN_SCALE * margin),
        );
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

  /**
   * Returns each arc's probability of being right together with its best label. The tree with the greatest sum has the
   * best expected LAS. On dev sets of unseen languages that is up to 0.7 above the likeliest tree's.
   */
  private chancesOf(output: NetworkOutput): ArcScores {
    const known = this.chances.get(output);
    if (known) return known;
    const { size, values } = arcsOf(output);
    for (let word = 1; word < size; word++) {
      const row = values.subarray(word * size, (word + 1) * size);
      logSoftmax(row);
      for (let head = 0; head < size; head++) {
        if (head === word) continue;
        const probability = Math.exp(row[head]);
        const labelled =
          probability < LEAST_PROBABILITY ? LEAST_PROBABILITY : this.bestLabelChance(output, word, head);
        row[head] = probability * labelled;
      }
    }
    this.chances.set(output, { size, values });
    return { size, values };
  }

  private bestLabelChance(output: NetworkOutput, word: number, head: number): number {
    const scores = this.scoreLabels(output, word, head);
    const best = scores[this.labels.best(scores, head)];
    return 1 / this.labels.allowed(head).reduce((sum, label) => sum + Math.exp(scores[label] - best), 0);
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

/** Returns the margin of each word's arc over all others together. Unlike its lead over the next best, this is low where many heads are about as likely. */
function logOddsOf({ size, values }: ArcScores, heads: Heads): Float32Array {
  return Float32Array.from(heads, (head, word) => {
    if (word === 0) return Infinity;
    const chance = Math.max(0, values[word * size + head]);
    return Math.max(-MAX_LOG_ODDS, Math.min(MAX_LOG_ODDS, Math.log(chance / (1 - chance))));
  });
}

function arcsOf({ arc_scores: arcs }: NetworkOutput): ArcScores {
  const { size, values } = forbiddenArcs(arcs.rows);
  for (let word = 1; word < size; word++) {
    values.set(rowAt(arcs, word).subarray(0, size), word * size);
    values[word * size + word] = -Infinity;
  }
  return { size, values };
}
