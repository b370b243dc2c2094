/** What a student learns from, and how. */

import { attributeOf } from "../../../data/conll/attributes.js";
import { BLANK, type Sentence } from "../../../data/conll/sentence.js";
import { option } from "../../../data/options/option.js";
import { givenOptions } from "../../../data/options/values.js";
import { membersOf } from "../../stages/ensemble/members.js";
import { LINEAR_ENSEMBLE_OPTIONS } from "../../stages/ensemble/options.js";
import { neuralStage } from "../../stages/neural/stage.js";
import { declared, PARSERS } from "../model/stages.js";
import { LINEAR_TAGGER_OPTIONS } from "../plan/conflicts.js";
import type { TrainOptions } from "../plan/options.js";
import { ownerOf } from "../plan/parser-choice.js";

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
 * With fewer words than this, a linear student is an ensemble. It is one or two points of LAS better than a greedy parser
 * there, at a third of the speed.
 */
export const LITTLE_TEXT = 200_000;
/** With this many words or more, a linear student trains for fewer epochs. */
const MUCH_TEXT = 500_000;
/** A network with the word vectors of its teacher's encoder beats the ensemble from about this many words on. */
const LEAST_WORDS_WITH_VECTORS = 20_000;

function linearDefaults(given: TrainOptions, words: number, isParserChosen: boolean): TrainOptions {
  const hasTagger = given.tagger ?? given.tokenizer ?? !given.from;
  return {
    // The 14 epochs and `bothTags` were chosen on hu_szeged and sv_lines dev.
    ...(words < LITTLE_TEXT &&
      !isParserChosen && { preset: "accurate", epochs: 14, ...(hasTagger && { bothTags: true }) }),
    ...(words >= MUCH_TEXT && { epochs: 6, ...(hasTagger && { folds: 3, taggerEpochs: 4 }) }),
  };
}

/** Returns the user's options, merged over the defaults for this number of words. */
export function studentOptions(given: TrainOptions, words: number, teacherHasEncoder = false): TrainOptions {
  const {
    from,
    parser,
    selfContained,
    tokenizer,
    tagger = tokenizer ?? true,
    delex,
    margin,
    pruning,
  } = given;
  const { shrinking, learningRate } = given;
  const selecting = givenOptions(PARSER_SELECTING_OPTIONS, given);
  const isParserChosen = Boolean(from ?? parser ?? selecting[0]);
  const asksForOtherParser =
    Boolean(from ?? parser) || selecting.some((name) => ownerOf(name) !== neuralStage);
  const needsLinearParts =
    !tagger ||
    delex ||
    (margin ?? pruning ?? shrinking) !== undefined ||
    // A rate that suits a linear parser is too high for a network.
    (learningRate !== undefined && !isParserChosen) ||
    givenOptions(LINEAR_TAGGER_OPTIONS, given).length > 0;
  const networkWins = words >= (teacherHasEncoder ? LEAST_WORDS_WITH_VECTORS : LITTLE_TEXT);
  const isNetwork =
    selfContained ?? ((networkWins || isParserChosen) && !asksForOtherParser && !needsLinearParts);
  const inheritsNetwork = from && membersOf(from).neural?.morphology !== undefined;
  const defaults: TrainOptions = {
    ...(!from?.info.tokenizer && { tokenizer: true }),
    ...(isNetwork
      ? { selfContained: true }
      : !inheritsNetwork && linearDefaults(given, words, isParserChosen)),
  };
  return {
    ...defaults,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  };
}
