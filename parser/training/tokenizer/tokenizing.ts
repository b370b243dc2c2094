/** Gives a model its tokenizer: a new one, from the sentences as training reads them, or that of the model it continues. */
import type { Sentences } from "../../../data/conll/sentence.js";
import type { ModelInfo } from "../../model/manifest.js";
import { shapesOf } from "../../model/model-file.js";
import type { TokenizerContent } from "../../tokenizer/tokenizer.js";
import { TextCollector } from "./running-text.js";
import { appraiseTokenizer } from "./tokenizer-appraisal.js";
import { trainTokenizer } from "./tokenizer-trainer.js";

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
