/** Scores a finished parser on dev, and calibrates its confidence there. */

import {
  assessForecasts,
  fitLogistic,
  type Observation,
  probability,
} from "../../models/calibration/calibration.js";
import type { Corpus } from "../corpus/corpus.js";
import type { Assembly } from "../model/assembly.js";
import type { ModelInfo } from "../model/manifest.js";
import { type AttachmentScores, AttachmentTally, judge } from "../parsing/attachment.js";
import { gatherEvidence } from "../parsing/confidence.js";
import { visitExamples } from "./visit-examples.js";

/** Enough for a handful of coefficients. It bounds the memory that a huge dev set takes. */
const MOST_OBSERVATIONS = 100_000;

export interface Appraisal {
  scores: AttachmentScores;
  confidence: ModelInfo["confidence"];
}

/** Each half is judged by a fit to the other, so that the reported quality is not that of a fit to itself. */
function calibrate(observations: readonly Observation[], prior: readonly number[]): ModelInfo["confidence"] {
  const halves = [0, 1].map((half) => observations.filter((_, i) => Math.floor(i / 25) % 2 === half));
  const forecasts = halves.flatMap((half, i) => {
    const coefficients = fitLogistic(halves[1 - i], prior);
    return half.map(({ evidence, isRight }) => ({
      probability: probability(coefficients, evidence),
      isRight,
    }));
  });
  return { coefficients: fitLogistic(observations, prior), dev: assessForecasts(forecasts) };
}

export async function appraise(
  { parser, network }: Assembly,
  dev: Corpus,
  prior: readonly number[],
): Promise<Appraisal> {
  const tally = new AttachmentTally();
  const observations: Observation[] = [];
  await visitExamples(dev, network, ({ words, tree }) => {
    const predicted = parser.parse(words);
    const verdicts = judge(tree, predicted);
    tally.add(verdicts);
    if (observations.length > MOST_OBSERVATIONS) return;
    gatherEvidence(parser, words, predicted).forEach((evidence, i) => {
      if (verdicts[i] !== "unknown") observations.push({ evidence, isRight: verdicts[i] === "right" });
    });
  });
  return { scores: tally.scores(), confidence: calibrate(observations, prior) };
}
