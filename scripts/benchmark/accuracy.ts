/** The benchmarks that score trees. Each gives the rows of a table. */
import { type Sentence, universalLabel } from "../../data/conll/sentence.js";
import { readTreebank } from "../../data/files/treebank.js";
import type { EvaluationOptions } from "../../experiments/evaluation/evaluate.js";
import { formatPercent } from "../../experiments/evaluation/score.js";
import { assessForecasts, type Prediction } from "../../models/calibration/calibration.js";
import type { Benchmark, Treebank } from "./benchmark.js";

export const TREEBANKS = ["en_ewt", "sv_lines", "hu_szeged", "la_perseus", "pl_sz"].map(
  (name) => `ud/${name}`,
);
export const ACCURATE = "--preset accurate";
export const NEURAL = "--parser neural";
export const BEST = "--preset best";

export async function testScores(
  bench: Benchmark,
  treebanks: readonly Treebank[],
  settings: readonly string[],
  options?: EvaluationOptions,
): Promise<string[][]> {
  const rows = [[`Test LAS${options?.punctuation === false ? ", no punctuation" : ""}`, ...treebanks]];
  for (const flags of settings) {
    const row = [flags || "default"];
    for (const treebank of treebanks) {
      row.push(formatPercent(await bench.las(treebank, await bench.parseTest(treebank, flags), options)));
    }
    rows.push(row);
  }
  return rows;
}

async function predictionsOf(gold: string, parsed: string): Promise<Prediction[]> {
  const predictions: Prediction[] = [];
  const expected = readTreebank(gold);
  for await (const { words } of readTreebank(parsed)) {
    const right: Sentence = (await expected.next()).value;
    for (const [i, { head, deprel, misc }] of words.entries()) {
      const isRight =
        head === right.words[i].head && universalLabel(deprel) === universalLabel(right.words[i].deprel);
      predictions.push({ probability: Number(/Confidence=([\d.]+)/.exec(misc)?.[1]), isRight });
    }
  }
  return predictions;
}

export async function confidenceQuality(bench: Benchmark): Promise<string[][]> {
  const rows = [
    ["Confidence on test", "Calibration error", "Area under ROC", "Errors in the least sure tenth"],
  ];
  for (const treebank of ["ud/en_ewt", "ud/hu_szeged", "ud/la_perseus"]) {
    for (const flags of ["", "--parser graph", ACCURATE]) {
      const parsed = await bench.parseTest(treebank, flags, "--confidence");
      const quality = assessForecasts(await predictionsOf(await bench.file(treebank, "test"), parsed));
      const figures = [quality.calibrationError, quality.areaUnderRoc, quality.errorsInLowestTenth];
      rows.push([`${treebank} ${flags}`, ...figures.map((figure) => figure?.toFixed(1) ?? "")]);
    }
  }
  return rows;
}
