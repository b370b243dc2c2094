/** Scores models on a treebank's test set. */
import { type Sentence, universalLabel } from "../../data/conll/sentence.js";
import { readTreebank } from "../../data/files/treebank.js";
import type { Evaluation, EvaluationOptions } from "../../experiments/evaluation/evaluate.js";
import type { MetricName } from "../../experiments/evaluation/metrics.js";
import { type Prediction, scoreCalibration } from "../../models/calibration/calibration.js";
import { type Benchmark, type Case, caseName, treebankName } from "./benchmark.js";
import type { Figures, Row } from "./results.js";

export function f1Scores({ metrics }: Evaluation, names: readonly MetricName[]): Row {
  return Object.fromEntries(names.map((name) => [name, metrics[name].f1]));
}

async function rowPerCase(
  cases: readonly Case[],
  measure: (...each: Case) => Promise<Row>,
): Promise<Figures> {
  const figures: Figures = {};
  for (const each of cases) figures[caseName(...each)] = await measure(...each);
  return figures;
}

/** LAS with gold tags. The table has a row for each treebank, and a column for each setting. */
export async function lasTable(
  bench: Benchmark,
  cases: readonly Case[],
  options?: EvaluationOptions,
): Promise<Figures> {
  const figures: Figures = {};
  for (const [treebank, flags] of cases) {
    const [name, parsed] = [treebankName(treebank), await bench.parseTest(treebank, flags)];
    figures[name] = { ...figures[name], [flags || "Default"]: await bench.las(treebank, parsed, options) };
  }
  return figures;
}

export function goldTagScores(bench: Benchmark, cases: readonly Case[]): Promise<Figures> {
  return rowPerCase(cases, async (treebank, flags) => ({
    LAS: await bench.las(treebank, await bench.parseTest(treebank, flags)),
  }));
}

/** The models get the gold words, and predict the tags and lemmas themselves. */
export function goldWordScores(bench: Benchmark, cases: readonly Case[]): Promise<Figures> {
  return rowPerCase(cases, async (treebank, flags) => {
    const evaluation = await bench.score(treebank, await bench.parseTest(treebank, flags, "--tag"));
    const xpos: MetricName[] = treebank.endsWith(":with XPOS") ? ["XPOS"] : [];
    return f1Scores(evaluation, ["UPOS", ...xpos, "UFeats", "Lemmas", "LAS"]);
  });
}

export function trainingCosts(bench: Benchmark, cases: readonly Case[]): Promise<Figures> {
  return rowPerCase(cases, async (treebank, flags) => {
    const { seconds, megabytes } = (await bench.train(treebank, flags)).training;
    return { "Training s": seconds, "Training MB": megabytes };
  });
}

async function predictionsOf(goldFile: string, parsedFile: string): Promise<Prediction[]> {
  const predictions: Prediction[] = [];
  const goldSentences = readTreebank(goldFile);
  for await (const { words } of readTreebank(parsedFile)) {
    const gold: Sentence = (await goldSentences.next()).value;
    for (const [i, { head, deprel, misc }] of words.entries()) {
      const isRight =
        head === gold.words[i].head && universalLabel(deprel) === universalLabel(gold.words[i].deprel);
      predictions.push({ probability: Number(/Confidence=([\d.]+)/.exec(misc)?.[1]), isRight });
    }
  }
  return predictions;
}

export function confidenceQuality(bench: Benchmark, cases: readonly Case[]): Promise<Figures> {
  return rowPerCase(cases, async (treebank, flags) => {
    const parsed = await bench.parseTest(treebank, flags, "--confidence");
    const quality = scoreCalibration(await predictionsOf(await bench.file(treebank, "test"), parsed));
    return {
      "Calibration error": quality.calibrationError,
      "Area under the ROC curve": quality.areaUnderRoc ?? Number.NaN,
      "Errors in the least confident tenth": quality.errorsInLowestTenth ?? Number.NaN,
    };
  });
}
