/** The teacher: a model that annotates text for another model to learn from. */
import { collectSentences, type Sentence, withoutTrees } from "../../../data/conll/sentence.js";
import { flag, msg } from "../../../data/errors/message.js";
import { sendWarning } from "../../../data/errors/warnings.js";
import type { Paths, TreebankOptions } from "../../../data/files/treebank.js";
import { type Options, option } from "../../../data/options/option.js";
import { resolveOptions } from "../../../data/options/values.js";
import { hasTags } from "../../shared/tags/columns.js";
import { LANG_OPTIONS } from "../../stages/language/options.js";
import { FILE_OPTIONS } from "../batch/parse-treebank.js";
import { inputOf, readInput } from "../batch/read-input.js";
import { MeanConfidence } from "../model/mean-confidence.js";
import type { Model } from "../model/model.js";

export const TEACHER_OPTIONS = {
  input: { ...FILE_OPTIONS.input, default: "auto", defaultText: undefined },
  ...LANG_OPTIONS,
  words: option.integer("the maximum number of words to read", { default: 10_000_000 }),
};

export type TeacherOptions = Options<typeof TEACHER_OPTIONS> & TreebankOptions;

export class Teacher {
  readonly model: Model;
  private readonly options: TeacherOptions;
  private readonly meanConfidence: MeanConfidence;
  private isWarm = false;

  /** Throws if the model cannot do as the options ask. */
  constructor(model: Model, options: TeacherOptions) {
    model.check({ lang: options.lang });
    this.model = model;
    this.options = options;
    this.meanConfidence = new MeanConfidence(options.onWarning);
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

  /** Loads whatever the model loads on first use. */
  async warmUp(sentence: Sentence): Promise<void> {
    if (!this.isWarm) await collectSentences(this.model.parseAll(inputFor(this.model, [sentence])));
    this.isWarm = true;
  }

  /** Returns annotated copies, with each arc's confidence in MISC. A teacher that tags does not see the input's tags. */
  annotate(sentences: readonly Sentence[]): Promise<Sentence[]> {
    const { lang, onWarning } = this.options;
    const options = { lang, onWarning, confidence: true, clearDeps: true };
    return collectSentences(
      this.model.parsePart(inputFor(this.model, sentences), options, this.meanConfidence),
    );
  }
}

/** Returns copies of the sentences without the annotation that the model is to predict. */
export function inputFor(model: Model, sentences: readonly Sentence[]): Sentence[] {
  const predictsTags = hasTags(model.written);
  return sentences.map((sentence) => withoutTrees(sentence, predictsTags));
}
