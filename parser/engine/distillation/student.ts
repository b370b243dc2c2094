/** What a student learns from, and how. */
import { attributeOf } from "../../../data/conll/attributes.js";
import { BLANK, type Sentence } from "../../../data/conll/sentence.js";
import { option } from "../../../data/options/option.js";
import { givenOptions } from "../../../data/options/values.js";
import { LINEAR_ENSEMBLE_OPTIONS } from "../../stages/ensemble/options.js";
import { declared, PARSERS } from "../model/stages.js";
import type { TrainOptions } from "../plan/options.js";

export const STUDENT_OPTIONS = {
  // On hu_szeged and sv_lines dev, thresholds from 0.3 to 0.7 did about as well as none.
  minConfidence: option.number("leave out arcs whose confidence from the teacher is below this", {
    default: 0.3,
    max: 1,
  }),
};

/** The options that select a parser. The options that the default ensemble also takes are left out. */
const PARSER_SELECTING_OPTIONS = Object.fromEntries(
  Object.entries(declared("options", PARSERS)).filter(([name]) => !(name in LINEAR_ENSEMBLE_OPTIONS)),
);

export function withConfidentArcs(sentence: Sentence, minConfidence: number): Sentence {
  const words = sentence.words.map((word) =>
    Number(attributeOf(word.misc, "Confidence")) < minConfidence
      ? { ...word, head: null, deprel: BLANK }
      : word,
  );
  return { ...sentence, words };
}

/**
 * With fewer words than this, the student is an ensemble. It is one or two points of LAS better than a greedy parser
 * there, at a third of the speed.
 */
const LITTLE_TEXT = 200_000;
/** With this many words or more, the student trains for fewer epochs. */
const MUCH_TEXT = 500_000;

/** Returns the user's options, merged over the defaults for this number of words. */
export function studentOptions(given: TrainOptions, words: number): TrainOptions {
  const isParserChosen = given.from ?? given.parser ?? givenOptions(PARSER_SELECTING_OPTIONS, given)[0];
  const hasTagger = given.tagger ?? given.tokenizer ?? !given.from;
  const defaults: TrainOptions = {
    ...(!given.from?.info.tokenizer && { tokenizer: true }),
    // The 14 epochs and `bothTags` were chosen on hu_szeged and sv_lines dev.
    ...(words < LITTLE_TEXT &&
      !isParserChosen && { preset: "accurate", epochs: 14, ...(hasTagger && { bothTags: true }) }),
    ...(words >= MUCH_TEXT && { epochs: 6, ...(hasTagger && { folds: 3, taggerEpochs: 4 }) }),
  };
  return {
    ...defaults,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  };
}
