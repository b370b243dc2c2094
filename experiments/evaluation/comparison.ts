/** Compares two systems word by word, on the same gold sentences. */

import { collectSentences, type Sentences } from "../../data/conll/sentence.js";
import { checkWholeNumber } from "../../data/errors/errors.js";
import { type EvaluationOptions, evaluateWords } from "./evaluate.js";
import { MatchedSentences } from "./matched-by-id.js";
import { WORD_METRICS, type WordMetricName } from "./metrics.js";
import { percent } from "./score.js";
import { bootstrapInterval, mcNemar } from "./significance.js";
import type { WordScore } from "./word-scores.js";

/** The options of `compareSystems`. */
export interface ComparisonOptions extends EvaluationOptions {
  /** How many test sets the bootstrap draws; 2,000 by default. */
  resamples?: number;
  seed?: number;
}

/** Two systems' scores, as percentages of the gold words. With gold tokenization, that equals F1. */
export interface Difference {
  system: number;
  other: number;
  difference: number;
  /** The paired bootstrap's 95% interval for `difference`. */
  interval: [number, number];
  /** The number of words that only `system` has right. `onlyOther` counts the reverse. */
  onlySystem: number;
  onlyOther: number;
  /** The p-value of McNemar's exact test. */
  p: number;
}

export type Differences = Record<WordMetricName, Difference>;

/** The result of `compareSystems`. */
export interface Comparison {
  metrics: Differences;
  /** The differences over the words that the training data lacks, if `train` was given. */
  oov?: Differences;
}

type Pair = [system: WordScore, other: WordScore];

function differenceIn(pairs: readonly Pair[][], bit: number, resamples: number, seed: number): Difference {
  const sample = { gains: [] as number[], sizes: [] as number[] };
  let [words, both, onlySystem, onlyOther] = [0, 0, 0, 0];
  for (const sentence of pairs) {
    const [gainBefore, wordsBefore] = [onlySystem - onlyOther, words];
    for (const [system, other] of sentence) {
      if (!(system.counted & bit)) continue;
      words++;
      if (system.right & other.right & bit) both++;
      else if (system.right & bit) onlySystem++;
      else if (other.right & bit) onlyOther++;
    }
    sample.gains.push(onlySystem - onlyOther - gainBefore);
    sample.sizes.push(words - wordsBefore);
  }
  return {
    system: percent(both + onlySystem, words),
    other: percent(both + onlyOther, words),
    difference: percent(onlySystem - onlyOther, words),
    interval:
      onlySystem + onlyOther === 0
        ? [0, 0]
        : bootstrapInterval({ gains: [sample.gains], sizes: sample.sizes }, resamples, seed),
    onlySystem,
    onlyOther,
    p: mcNemar(onlySystem, onlyOther),
  };
}

/** Scores two systems on the same gold trees, and tests whether they differ significantly. */
export async function compareSystems(
  gold: Sentences,
  system: Sentences,
  other: Sentences,
  options: ComparisonOptions = {},
): Promise<Comparison> {
  const { resamples = 2000, seed = 1 } = options;
  checkWholeNumber("resamples", resamples, 100);
  const train = options.train && (await collectSentences(options.train));
  let expected = await collectSentences(gold);
  const systems = options.byId
    ? [await collectSentences(system), await collectSentences(other)]
    : [system, other];
  // Both systems are scored on the gold sentences that both have.
  for (const sentences of options.byId ? systems : []) {
    const { passages } = await MatchedSentences.read(expected, sentences);
    expected = passages.map((pair) => pair.gold.trees[0].sentence);
  }
  const [first, second]: WordScore[][][] = [[], []];
  await evaluateWords(expected, systems[0], { ...options, train }, (outcomes) => first.push(outcomes));
  await evaluateWords(expected, systems[1], { ...options, train }, (outcomes) => second.push(outcomes));

  function differencesOver(isWanted: (outcome: WordScore) => boolean): Differences {
    const pairs = first.map((outcomes, i) =>
      outcomes.map((outcome, j): Pair => [outcome, second[i][j]]).filter(([outcome]) => isWanted(outcome)),
    );
    const entries = Object.keys(WORD_METRICS).map((name, i) => [
      name,
      differenceIn(pairs, 1 << i, resamples, seed),
    ]);
    return Object.fromEntries(entries);
  }
  return {
    metrics: differencesOver(() => true),
    ...(train && { oov: differencesOver(({ isOov }) => isOov) }),
  };
}
