/** Scores a finished parser on dev, and calibrates its confidence there. */

import { Pacer } from "../../data/pacer.js";
import { assessForecasts, fitLogistic, type Observation, probability } from "../../models/calibration.js";
import { gatherEvidence } from "../model/confidence.js";
import type { ModelInfo } from "../model/manifest.js";
import type { Parser } from "../parser.js";
import { type AttachmentScores, AttachmentTally, judge } from "./attachment.js";
import { type Corpus, examplesOf } from "./corpus.js";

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

export async function appraise(parser: Parser, dev: Corpus, prior: readonly number[]): Promise<Appraisal> {
  const tally = new AttachmentTally();
  const observations: Observation[] = [];
  const pacer = new Pacer();
  for (const { words, tree } of examplesOf(dev)) {
    const predicted = parser.parse(words);
    const verdicts = judge(tree, predicted);
    tally.add(verdicts);
    if (pacer.isDue()) await pacer.pause();
    if (observations.length > MOST_OBSERVATIONS) continue;
    gatherEvidence(parser, words, predicted).forEach((evidence, i) => {
      if (verdicts[i] !== "unknown") observations.push({ evidence, isRight: verdicts[i] === "right" });
    });
  }
  return { scores: tally.scores(), confidence: calibrate(observations, prior) };
}
