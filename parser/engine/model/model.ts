/** A trained model, ready to parse. Nothing here needs Node, so it runs in a browser too. */
import {
  collectSentences,
  copySentence,
  type Sentence,
  type Sentences,
} from "../../../data/conll/sentence.js";
import { InputError, UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { warnTo } from "../../../data/errors/warnings.js";
import { names, warnOfUnknownOptions } from "../../../data/options/unknown.js";
import { guardArgument, guardResult, isStream } from "../../../data/scheduling/single-use.js";
import { damaged } from "../../../models/container/archive.js";
import type { PreparationOptions, Stage } from "../../shared/contract/stage.js";
import type { StateOf } from "../../shared/contract/trainer.js";
import { inBatches } from "../../shared/instance/batches.js";
import type { Column } from "../../shared/instance/instance.js";
import { membersOf } from "../../stages/ensemble/members.js";
import { Observations } from "../pipeline/observations.js";
import { batchOf, Pipeline } from "../pipeline/pipeline.js";
import { PrecedingSentences } from "../pipeline/preceding-sentences.js";
import { type ModelContent, stateLookup } from "../pipeline/stage-views.js";
import { MeanConfidence, sumConfidence } from "./mean-confidence.js";
import { packModel, unpackModel } from "./model-file.js";
import { publicInfo } from "./public-info.js";
import { type AnnotationOptions, knownStages, type ModelInfo, PARSE_OPTIONS, stagesNamed } from "./stages.js";
import { type TokenizeOptions, textReader } from "./text-input.js";

/** The options of `Model.parse`. */
export interface ParseOptions extends AnnotationOptions {
  /**
   * Called once per model for each column that the input lacks, and for stale DEPS. A multilingual model also calls it,
   * once per call, if it is unsure of the text.
   */
  onWarning?: (message: string) => void;
}

/** How a model is loaded. */
export interface ModelOptions extends PreparationOptions {
  /** The model's name in error messages. */
  file?: string;
  /**
   * The module `onnxruntime-web`, or another with its interface, to run a network. In Node, `onnxruntime-node` is the
   * default.
   */
  onnxruntime?: object;
  /** Your own stages that the model was trained with. They are needed because a model's file holds no code. */
  stages?: readonly Stage[];
}

export const LOADING_OPTIONS = names(
  "file",
  "onnxruntime",
  "stages",
  "encoder",
  "device",
  "onDownload",
  "vectorCache",
);
export const TOKENIZE_OPTIONS = names("input", "offsets", "maxWords", "lang");

/** A trained pipeline of stages. It comes from `train`, `loadModel` or `Model.fromBytes`. */
export class Model {
  /** @internal */
  readonly content: ModelContent<ModelInfo>;
  /** @internal */
  readonly definitions: readonly Stage[];
  /** @internal */
  readonly stateOf: StateOf;
  /** @internal */
  readonly pipeline: Pipeline;
  /** @internal */
  readonly written: readonly Column[];
  /** @internal Where the encoder was last sought, and where it runs. Another process needs both to load the model. */
  loading: Pick<PreparationOptions, "encoder" | "device">;
  private readonly options: ModelOptions;
  private readonly known: readonly Stage[];
  private readonly observations = new Observations();

  /** Programs get a model from `loadModel`, and not from `new`. */
  constructor(content: never);
  /** @internal */
  constructor(content: ModelContent<ModelInfo>, options?: ModelOptions);
  constructor(content: ModelContent<ModelInfo>, options: ModelOptions = {}) {
    const { stages, onnxruntime } = options;
    if (!(content?.states instanceof Map))
      throw new UsageError(
        "a Model is not made with `new`; get one from loadModel, train or Model.fromBytes",
      );
    this.content = content;
    this.options = options;
    this.loading = options;
    this.known = knownStages(stages);
    this.definitions = stagesNamed(content.states.keys(), stages);
    this.stateOf = stateLookup(content);
    this.pipeline = new Pipeline(this.definitions, content, onnxruntime);
    this.written = this.pipeline.writes;
  }

  /** Reads the bytes of a model's file. */
  static fromBytes(bytes: Uint8Array, options: ModelOptions = {}): Model {
    warnOfUnknownOptions("fromBytes", options, LOADING_OPTIONS);
    return Model.unpack(bytes, options);
  }

  /** @internal Like `fromBytes`, with no warning of unknown options. */
  static unpack(bytes: Uint8Array, options: ModelOptions): Model {
    const { file = "model", stages } = options;
    const content = unpackModel(bytes, file, stages);
    try {
      return new Model(content, options);
    } catch (error) {
      throw error instanceof InputError ? damaged(file, error.message.split("\n")[0]) : error;
    }
  }

  /** Returns the bytes of the model's file. */
  toBytes(): Uint8Array {
    return packModel(this.content, this.definitions);
  }

  /** The options, labels, data and scores of the model's training. */
  get info(): ModelInfo {
    return structuredClone(publicInfo(this.content.info));
  }

  /** The names of the model's stages, in their order. */
  get stages(): string[] {
    return [...this.content.states.keys()];
  }

  /** The templates of each of the model's linear parsers, in the language of feature files. */
  get features(): string[] {
    return membersOf(this).linear.map(({ features }) => features);
  }

  /** @internal The parse options that each of the model's stages declares. */
  get parseOptionTables(): (object | undefined)[] {
    return this.definitions.map(({ parseOptions }) => parseOptions);
  }

  /** Finds or downloads the model's encoder, if it has one. `loadModel` and `parseAll` call this themselves. */
  async prepare(options: PreparationOptions = this.options): Promise<void> {
    if ((options.device ?? "cpu") !== "cpu" && !this.content.info.encoder)
      throw new UsageError(
        msg`only an encoder runs on a GPU, and the model has none; leave out ${flag("device")}`,
      );
    for (const stage of this.definitions) await stage.prepare?.(this.stateOf(stage), options);
    const { encoder = this.loading.encoder, device = this.loading.device } = options;
    this.loading = { encoder, device };
  }

  /** Returns a copy of the sentence with a new tree. */
  parse(sentence: Sentence, options: ParseOptions = {}): Sentence {
    warnOfUnknownOptions("parse", options, PARSE_OPTIONS, this.parseOptionTables);
    this.check(options);
    const copy = copySentence(sentence);
    const batch = batchOf([copy]);
    this.pipeline.annotate(batch, options, options.onWarning && this.observations);
    this.report(this.observations, options);
    new MeanConfidence(options.onWarning).add(sumConfidence(batch));
    return copy;
  }

  /** Splits a text into sentences and words. They have no tags or trees yet. */
  tokenize(text: string, options: TokenizeOptions = {}): Sentence[] {
    warnOfUnknownOptions("tokenize", options, TOKENIZE_OPTIONS);
    return this.splitText(text, options);
  }

  /** @internal Like `tokenize`, with no warning of unknown options. */
  splitText(text: string, options: TokenizeOptions): Sentence[] {
    this.check({ lang: options.lang });
    const reader = textReader(this.pipeline, options);
    return [...reader.push(text), ...reader.end()];
  }

  /** Splits a text into sentences, and returns them with their tags and trees. */
  async parseText(text: string, options: TokenizeOptions & ParseOptions = {}): Promise<Sentence[]> {
    warnOfUnknownOptions(
      "parseText",
      options,
      { ...PARSE_OPTIONS, ...TOKENIZE_OPTIONS },
      this.parseOptionTables,
    );
    const sentences = this.splitText(text, options);
    return collectSentences(this.parsePart(sentences, options, new MeanConfidence(options.onWarning)));
  }

  /** Like `parse` for each sentence in turn. A network reads them in batches on onnxruntime, which is much faster. */
  parseAll(sentences: Sentences, options: ParseOptions = {}): AsyncGenerator<Sentence> {
    warnOfUnknownOptions("parseAll", options, PARSE_OPTIONS, this.parseOptionTables);
    const input = isStream<Sentence>(sentences) ? guardArgument(sentences, true) : sentences;
    return guardResult(this.parsePart(input, options, new MeanConfidence(options.onWarning)));
  }

  /** @internal Like `parseAll`, for some sentences of a longer text. */
  async *parsePart(
    sentences: Sentences,
    options: ParseOptions,
    meanConfidence: MeanConfidence,
    preceding = new PrecedingSentences(this.pipeline.contextSentences),
  ): AsyncGenerator<Sentence> {
    this.check(options);
    await this.prepare();
    for await (const copies of inBatches(sentences, this.pipeline.batchWords, copySentence)) {
      const batch = batchOf(copies, undefined, preceding.advance(copies));
      await this.pipeline.annotateAsync(batch, options, options.onWarning && this.observations);
      this.report(this.observations, options);
      meanConfidence.add(sumConfidence(batch));
      yield* copies;
    }
  }

  /** @internal Returns a model with the same stages and this content, which has given no warnings yet. */
  with(content: ModelContent<ModelInfo>): Model {
    return new Model(content, { ...this.options, stages: this.definitions });
  }

  /** @internal Throws if the model cannot do what the options ask. */
  check(options: AnnotationOptions): void {
    for (const stage of this.known) stage.check?.(options, this.stateOf(stage), this.written);
  }

  /** @internal Passes the warnings that follow from the observations to `onWarning`. */
  report(observations: Observations, { onWarning }: ParseOptions): void {
    if (!onWarning) return;
    const tags = this.written.includes("upos");
    observations.report(
      warnTo(onWarning),
      tags
        ? msg`pass ${flag("tag")}`
        : msg`train a model with ${flag("tagger")} or on data without that column`,
    );
  }
}
