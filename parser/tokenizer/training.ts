/** Gives a model its tokenizer: a new one, from the sentences as training reads them, or that of the model it continues. */
import { BLANK, type Sentences } from "../../data/conll/sentence.js";
import { InputError } from "../../data/errors/errors.js";
import type { ModelInfo } from "../model/manifest.js";
import { shapesOf } from "../model/model-file.js";
import { appraiseTokenizer } from "./evaluation.js";
import { TextCollector } from "./running-text.js";
import type { TokenizerContent } from "./tokenizer.js";
import { trainTokenizer } from "./tokenizer-learner.js";

export class Tokenizing {
  private readonly collectors = { train: new TextCollector(), dev: new TextCollector() };
  private readonly isNew: boolean;
  private readonly earlier: TokenizerContent | undefined;

  constructor(isNew: boolean, earlier: TokenizerContent | undefined) {
    this.isNew = isNew;
    this.earlier = earlier;
  }

  tap(role: "train" | "dev", sentences: Sentences): Sentences {
    const isNeeded = this.isNew || (role === "dev" && this.earlier);
    return isNeeded ? this.collectors[role].tap(sentences) : sentences;
  }

  /** Call it once the sentences are read. */
  check(onWarning: ((message: string) => void) | undefined): void {
    if (!this.isNew) return;
    if (this.collectors.train.collected().every(({ tokens }) => tokens.every(({ form }) => form === BLANK)))
      throw new InputError(
        "the treebank has no word forms, as where their licence forbids it, so it cannot train a tokenizer",
      );
    if (this.earlier)
      onWarning?.(
        "the tokenizer is learnt anew, from these trees alone; leave out --tokenizer to keep that of --from",
      );
  }

  async finish(
    seed: number,
    report: (done: number) => void,
  ): Promise<{ content?: TokenizerContent; info?: ModelInfo["tokenizer"] }> {
    const { train, dev } = this.collectors;
    const content = this.isNew ? await trainTokenizer(train.collected(), seed, report) : this.earlier;
    if (!content) return {};
    const sentences = dev.collected();
    const scores = sentences.length > 0 ? appraiseTokenizer(content, sentences) : undefined;
    return {
      content,
      info: { tokens: content.entries.length, tables: shapesOf(content.tables), dev: scores },
    };
  }
}
