/** A trained model, ready to parse. Nothing here needs Node, so it runs in a browser too. */

import { collectSentences, copySentence, type Sentence, type Sentences } from "../../data/conll/sentence.js";
import { InputError } from "../../data/errors/errors.js";
import { damaged } from "../../models/container/archive.js";
import type { Runtime } from "../../models/neural/onnx/runtime.js";
import { type AnnotationOptions, Annotator } from "./annotator.js";
import type { ModelInfo } from "./manifest.js";
import { type ModelContent, packModel, unpackModel } from "./model-file.js";
import { Observations } from "./observations.js";
import { TextInput, type TokenizeOptions } from "./text-input.js";

export interface ParseOptions extends AnnotationOptions {
  /** Hears of columns that the input lacks, and of DEPS that went stale. Each warning comes once per model. */
  onWarning?: (message: string) => void;
}

/** Enough for a network to find sentences of like length. */
const WORDS_AT_ONCE = 2000;

export interface ModelOptions {
  /** The name that an error gives the model. */
  file?: string;
  /** The module `onnxruntime-web`, or another with its interface, to run a network. In Node, `onnxruntime-node` is found. */
  onnxruntime?: object;
}

export class Model {
  /** @internal */
  readonly content: ModelContent;
  /** @internal */
  readonly annotator: Annotator;
  /** @internal */
  readonly textInput: TextInput;
  private readonly observations = new Observations();

  /** @internal */
  constructor(content: ModelContent, runtime?: Runtime) {
    this.content = content;
    this.annotator = new Annotator(content, runtime);
    this.textInput = new TextInput(content.tokenizer);
  }

  static fromBytes(bytes: Uint8Array, { file = "model", onnxruntime }: ModelOptions = {}): Model {
    const content = unpackModel(bytes, file);
    try {
      return new Model(content, onnxruntime as Runtime | undefined);
    } catch (error) {
      throw error instanceof InputError ? damaged(file, error.message.split("\n")[0]) : error;
    }
  }

  toBytes(): Uint8Array {
    return packModel(this.content);
  }

  /** The options, labels, data and scores of its training. */
  get info(): ModelInfo {
    return structuredClone(this.content.info);
  }

  /** The templates of each of its linear parsers, in the language of feature files. */
  get features(): string[] {
    return this.content.parsers.map((parser) => parser.features);
  }

  /** Returns a copy of the sentence with a new tree. */
  parse(sentence: Sentence, options: ParseOptions = {}): Sentence {
    const { onWarning } = options;
    this.annotator.check(options);
    const copy = copySentence(sentence);
    this.annotator.annotate(copy, options, onWarning && this.observations);
    if (onWarning) this.observations.warnOfNews(this.content.info, onWarning);
    return copy;
  }

  /** Cuts a text into sentences and words. They have no tags or trees yet. */
  tokenize(text: string, options: TokenizeOptions = {}): Sentence[] {
    const reader = this.textInput.reader(options);
    return [...reader.push(text), ...reader.end()];
  }

  /** The sentences of a text, with their tags and trees. */
  async parseText(text: string, options: TokenizeOptions & ParseOptions = {}): Promise<Sentence[]> {
    return collectSentences(this.parseAll(this.tokenize(text, options), options));
  }

  /** Like `parse` for each sentence in turn. A network reads them in batches on onnxruntime, which is much faster. */
  async *parseAll(sentences: Sentences, options: ParseOptions = {}): AsyncGenerator<Sentence> {
    const { onWarning } = options;
    this.annotator.check(options);
    for await (const batch of inBatches(sentences, this.content.network ? WORDS_AT_ONCE : 1)) {
      await this.annotator.annotateAll(batch, options, onWarning && this.observations);
      if (onWarning) this.observations.warnOfNews(this.content.info, onWarning);
      yield* batch;
    }
  }
}

/** Copies of the sentences, in batches of at least `words` words but for the last. */
async function* inBatches(sentences: Sentences, words: number): AsyncGenerator<Sentence[]> {
  let batch: Sentence[] = [];
  let count = 0;
  for await (const sentence of sentences) {
    batch.push(copySentence(sentence));
    count += sentence.words.length;
    if (count < words) continue;
    yield batch;
    [batch, count] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}
