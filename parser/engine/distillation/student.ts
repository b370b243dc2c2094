/** What a student learns from, and how. */
import { attributeOf } from "../../../data/conll/attributes.js";
import { BLANK, type Sentence } from "../../../data/conll/sentence.js";
import { option } from "../../../data/options/option.js";
import { givenOptions } from "../../../data/options/values.js";
import { LINEAR_ENSEMBLE_OPTIONS } from "../../stages/ensemble/options.js";
import { declared, PARSERS } from "../model/stages.js";
import type { TrainOptions } from "../plan/options.js";

export const STUDENT_OPTIONS = {
  minConfidence: option.number("leave out arcs whose confidence from the teacher is below this", {
    default: 0.3,
    max: 1,
  }),
};

/** The options that say which parser to train, unlike those that the default ensemble takes too. */
const KINDS_OF_PARSER = Object.fromEntries(
  Object.entries(declared("options", PARSERS)).filter(([name]) => !(name in LINEAR_ENSEMBLE_OPTIONS)),
);

export function sureArcs(sentence: Sentence, minConfidence: number): Sentence {
  const words = sentence.words.map((word) =>
    Number(attributeOf(word.misc, "Confidence")) < minConfidence
      ? { ...word, head: null, deprel: BLANK }
      : word,
  );
  return { ...sentence, words };
}

/** Below this, no greedy parser learns enough. An ensemble is one or two points of LAS better there, at a third of the speed. */
const LITTLE_TEXT = 200_000;
/** From this on, fewer passes do as well. */
const MUCH_TEXT = 500_000;

/** The user's options, over the defaults for so many words. */
export function studentOptions(given: TrainOptions, words: number): TrainOptions {
  const isParserChosen = given.from ?? given.parser ?? givenOptions(KINDS_OF_PARSER, given)[0];
  const hasTagger = given.tagger ?? given.tokenizer ?? !given.from;
  const defaults: TrainOptions = {
    tokenizer: !given.from?.info.tokenizer,
    ...(words < LITTLE_TEXT &&
      !isParserChosen && { preset: "accurate", epochs: 14, ...(hasTagger && { bothTags: true }) }),
    ...(words >= MUCH_TEXT && { epochs: 6, ...(hasTagger && { folds: 3, taggerEpochs: 4 }) }),
  };
  return {
    ...defaults,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  };
}
