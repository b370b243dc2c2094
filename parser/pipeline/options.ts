/** What a user can ask of training. */
import type { Sentences } from "../../data/conll/sentence.js";
import type { DelexOptions } from "../../data/transform/delexicalize.js";
import type { FunctionHeadOptions } from "../../data/transform/function-heads.js";
import type { BackendName } from "../../models/neural/backends/backend.js";
import type { GraphDesign } from "../graph/design.js";
import type { Source } from "../model/manifest.js";
import type { Model } from "../model/model.js";
import type { OovOptions } from "../oov/sources.js";
import type { AttachmentScores } from "../parsing/attachment.js";
import type { SystemName } from "../transition/systems/systems.js";

export const PARSER_NAMES = ["transition", "graph", "neural"] as const;
export const PRESET_NAMES = ["accurate", "best"] as const;
export const DEFAULT_SEED = 1;

export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The options that say what kind of parser to make. */
export interface DesignOptions {
  /** `transition` by default, or the kind whose own option is given. */
  parser?: (typeof PARSER_NAMES)[number];
  /** A ready combination of parsers, in place of all the other options here. */
  preset?: (typeof PRESET_NAMES)[number];
  /** `default`, `thesis-default`, `thesis-optimised`, or the path of a feature file or of MaltParser's XML. */
  features?: string;
  /** Transition parser: `stack-lazy` by default. */
  system?: SystemName;
  /** Transition parser: how many analyses are kept; 1, which is greedy, by default. */
  beam?: number;
  /** Graph parser: 1 by default; 2 adds siblings and grandchildren. */
  order?: GraphDesign["order"];
  /** Graph parser: `chu-liu-edmonds` (order 1's default), `eisner`, or `approximate` (order 2's default). The first two serve the neural parser too. */
  decoder?: GraphDesign["decoder"];
  /** Graph parser: the least gain for which the approximate decoder moves an arc. */
  threshold?: number;
  /** Graph parser: `perceptron` by default. */
  update?: GraphDesign["update"];
  /** Neural parser: the layers of its BiLSTM. */
  layers?: number;
  /** Neural parser: the width of each direction of a layer. */
  hidden?: number;
  /** Neural parser: the words in each update; up to 1,000 by default. Each 500 can keep a thread busy. */
  batchSize?: number;
  /** Neural parser, and the preset `best`: the path of pretrained word vectors. */
  vectors?: string;
  /** Neural parser, and the preset `best`: what does the arithmetic of training; the fastest that loads, by default. */
  backend?: BackendName;
}

/** The options that add preprocessors. The model applies them whenever it parses. */
export interface PreprocessorOptions extends DelexOptions, FunctionHeadOptions, OovOptions {
  /** Adds a tokenizer, for raw text. That has no tags, so it adds a tagger too, unless `tagger` is false. */
  tokenizer?: boolean;
  /** Adds a tagger and lemmatizer. The parsers then learn from predicted tags. */
  tagger?: boolean;
  /** False trains the parsers on gold tags instead. */
  jackknife?: boolean;
  /** The path of word clusters, which the tagger and parsers use as features. */
  clusters?: string;
  /** Hides forms, lemmas, XPOS and FEATS from the parsers. */
  delex?: boolean;
  /** The parsers work on trees with function heads, which are converted back. */
  functionHead?: boolean;
}

export interface TrainOptions extends DesignOptions, PreprocessorOptions {
  /** Chooses the epoch to keep, and calibrates confidence. Without it, the last epoch is kept. */
  dev?: Sentences;
  epochs?: number;
  seed?: number;
  /** How many taggers, parsers of a preset, or shards of a batch train at once; 1 by default. The model does not depend on it. */
  threads?: number;
  /** A model to go on from. It fixes the kind of parser and its features; new labels are added. */
  from?: Model;
  /** The treebank's name, licence and credit, for the model to record. */
  source?: Source;
  /** Where to save the model. Checkpoints are kept beside it meanwhile, from which the same run resumes. */
  output?: string;
  /** False turns the checkpoints off. */
  checkpoint?: boolean;
  onWarning?: (message: string) => void;
  onProgress?: (event: TrainingEvent) => void;
}

/** `parser` is a place in `parsers`, and `done` the share of all the work, from 0 to 1. */
export type TrainingEvent =
  | { type: "start"; sentences: number; words: number; parsers: string[] }
  | { type: "progress"; done: number }
  | { type: "tagger"; trained: number; taggers: number }
  | { type: "resumed"; parser: number; epoch: number }
  | { type: "epoch"; parser: number; epoch: number; epochs: number; dev?: AttachmentScores };
