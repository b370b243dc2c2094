/** The teacher: a model that annotates text for another model to learn from. */

import { type Sentence, withoutTrees } from "../../../data/conll/sentence.js";
import { flag, msg } from "../../../data/errors/message.js";
import { sendWarning } from "../../../data/errors/warnings.js";
import type { Paths, TreebankOptions } from "../../../data/files/treebank.js";
import { type Options, option } from "../../../data/options/option.js";
import { resolveOptions } from "../../../data/options/values.js";
import { inBatches } from "../../shared/instance/batches.js";
import { hasTags } from "../../shared/tags/columns.js";
import { LANG_OPTIONS } from "../../stages/language/options.js";
import { FILE_OPTIONS } from "../batch/parse-treebank.js";
import { inputOf, readInput } from "../batch/read-input.js";
import type { ExecutorOptions } from "../corpus-parsing/options.js";
import { MeanConfidence } from "../model/mean-confidence.js";
import type { Model } from "../model/model.js";
import type { AnnotationOptions } from "../model/stages.js";

export const TEACHER_OPTIONS = {
  input: { ...FILE_OPTIONS.input, default: "auto", defaultText: undefined },
  ...LANG_OPTIONS,
  words: option.integer("the maximum number of words to read", { default: 10_000_000 }),
};

export type TeacherOptions = Options<typeof TEACHER_OPTIONS> &
  TreebankOptions &
  ExecutorOptions & { threads?: number };

/** An interruption loses at most this many words, which an encoder annotates in seconds. */
export const WORDS_PER_BATCH = 4000;

export class Teacher {
  readonly model: Model;
  readonly options: TeacherOptions;

  /** Throws if the model cannot do as the options ask. */
  constructor(model: Model, options: TeacherOptions) {
    model.check({ lang: options.lang });
    this.model = model;
    this.options = options;
  }

  /** Each arc gets its confidence in MISC. */
  get parseOptions(): AnnotationOptions {
    return { lang: this.options.lang, confidence: true, clearDeps: true };
  }

  /** Yields the sentences of text files or CoNLL files, up to the limit on words. */
  async *read(paths: Paths): AsyncGenerator<Sentence> {
    const { words: most } = resolveOptions(TEACHER_OPTIONS, this.options);
    let words = 0;
    for await (const sentence of this.readAll(paths)) {
      if (words >= most) {
        if (!this.options.words)
          sendWarning(
            this.options.onWarning,
            msg`only the first ${most} words are used; raise ${flag("words")} for more`,
          );
        return;
      }
      words += sentence.words.length;
      if (sentence.words.length > 0) yield sentence;
    }
  }

  private async *readAll(paths: Paths): AsyncGenerator<Sentence> {
    const { input } = resolveOptions(TEACHER_OPTIONS, this.options);
    const detected = await inputOf(paths, { ...this.options, input });
    yield* readInput(paths, this.model, { ...this.options, ...detected, ignoresHeads: true });
  }

  /** Streams the annotated sentences of the files, on this thread. */
  async *annotate(paths: Paths): AsyncGenerator<Sentence> {
    const { model } = this;
    const { onWarning } = this.options;
    const meanConfidence = new MeanConfidence(onWarning);
    for await (const batch of inBatches(this.read(paths), WORDS_PER_BATCH))
      yield* model.parsePart(inputFor(model, batch), { ...this.parseOptions, onWarning }, meanConfidence);
  }
}

/** Returns copies of the sentences without the annotation that the model is to predict. */
export function inputFor(model: Model, sentences: readonly Sentence[]): Sentence[] {
  const predictsTags = hasTags(model.written);
  return sentences.map((sentence) => withoutTrees(sentence, predictsTags));
}
