/** Finds the best tree under a network's scores, with the graph parser's decoders. */

import { BLANK } from "../../../data/conll/sentence.js";
import { type ArcScores, forbiddenArcs } from "../../../data/tree/arc-scores.js";
import { chuLiuEdmonds } from "../../../data/tree/chu-liu-edmonds.js";
import { eisner } from "../../../data/tree/eisner.js";
import type { Heads } from "../../../data/tree/heads.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { InputWord } from "../../../features/words/properties.js";
import type { NetworkOutput } from "../../../models/neural/graph.js";
import { dot, rowAt } from "../../../models/neural/matrix.js";
import { logSoftmax } from "../../../models/neural/softmax.js";
import { LabelChooser, type LabelSet } from "../../shared/parsing/labels.js";
import type { Margins, Parser } from "../../shared/parsing/parser.js";
import type { Bonuses, Vote } from "../../shared/parsing/voting.js";
import { arcMargins, favouring } from "../graph/tree-search.js";
import type { NeuralSettings } from "./options.js";

/** Scores are logarithms of odds. This brings their margins to the scale of a perceptron's. */
const MARGIN_SCALE = 0.5;
/** In a vote, all choices with a lower log-probability count the same. */
const FLOOR = -7;

export class NeuralParser implements Parser {
  private readonly decode: (arcs: ArcScores) => Heads;
  private readonly chooser: LabelChooser;
  private readonly read: (words: readonly InputWord[]) => NetworkOutput;
  private readonly labelScores: Float32Array;

  constructor({ decoder }: NeuralSettings, labels: LabelSet, read: NeuralParser["read"]) {
    this.decode = decoder === "eisner" ? eisner : chuLiuEdmonds;
    this.chooser = new LabelChooser(labels);
    this.read = read;
    this.labelScores = new Float32Array(labels.names.length);
  }

  parse(words: readonly InputWord[], constraints?: Heads): Tree {
    const output = this.read(words);
    const arcs = arcsOf(output);
    const heads = this.decode(constraints ? favouring(arcs, constraints) : arcs);
    return { heads, labels: this.label(output, heads) };
  }

  margins(words: readonly InputWord[], { heads }: Tree): Margins {
    const output = this.read(words);
    const labelMargins = new Float32Array(heads.length);
    const headMargins = arcMargins(arcsOf(output), heads).map((margin) => MARGIN_SCALE * margin);
    return { labels: this.label(output, heads, labelMargins), labelMargins, headMargins };
  }

  /** A network votes for every likely arc and label, each by its log-probability. */
  bonuses(words: readonly InputWord[], vote: Vote): Bonuses {
    const output = this.read(words);
    const { size, values } = arcsOf(output);
    function addLikely(
      scores: Float32Array | Float64Array,
      weight: number,
      add: (choice: number, bonus: number) => void,
    ): void {
      logSoftmax(scores);
      for (let choice = 0; choice < scores.length; choice++)
        if (scores[choice] > FLOOR) add(choice, weight * (scores[choice] - FLOOR));
    }
    return {
      forHeads: (word, add) => addLikely(values.subarray(word * size, (word + 1) * size), vote.arc, add),
      forLabels: (word, head, add) =>
        addLikely(this.scoreLabels(output, word, head), vote.label, (label, bonus) =>
          add(this.chooser.names[label], bonus),
        ),
    };
  }

  /** Valid until the next call. */
  private scoreLabels(output: NetworkOutput, word: number, head: number): Float32Array {
    const [queries, key, scores] = [
      rowAt(output.label_queries, word),
      rowAt(output.label_keys, head),
      this.labelScores,
    ];
    for (let label = 0; label < scores.length; label++) scores[label] = dot(key, queries, label * key.length);
    return scores;
  }

  private label(output: NetworkOutput, heads: Heads, margins?: Float32Array): string[] {
    const { chooser } = this;
    const labels = [BLANK];
    for (let word = 1; word < heads.length; word++) {
      const head = heads[word];
      const scores = this.scoreLabels(output, word, head);
      const label = chooser.best(scores, head);
      if (margins) margins[word] = MARGIN_SCALE * chooser.margin(scores, head, label);
      labels.push(chooser.names[label]);
    }
    return labels;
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
