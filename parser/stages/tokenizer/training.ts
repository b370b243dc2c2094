/** Gives a model its tokenizer: a new one, learnt from the sentences as they are read, or that of the earlier model. */
import { BLANK, type Sentences } from "../../../data/conll/sentence.js";
import { InputError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import type { Warn } from "../../../data/errors/warnings.js";
import type { Options } from "../../../data/options/option.js";
import { resolveOptions } from "../../../data/options/values.js";
import { hasTypography } from "../../../features/words/typography.js";
import { shapesOf } from "../../../models/linear/tables.js";
import { LANGUAGES } from "../../shared/attributes/language.js";
import type {
  Preparation,
  StagePlan,
  Trained,
  Trainer,
  TrainingRequest,
  TrainingRun,
} from "../../shared/contract/trainer.js";
import { type Corpus, examplesOf } from "../../shared/corpus/corpus.js";
import { trainOrRestore } from "../../shared/jobs/checkpoint.js";
import {
  typographicRows,
  typographyOf,
  type WordList,
  WordLister,
} from "../../shared/word-lists/known-words.js";
import { evaluateTokenizer } from "./evaluation.js";
import { betterTokenizer, type Learn, TextsByLanguage, trainTokenizers } from "./multilingual.js";
import { TOKENIZER_OPTIONS, type TokenizerInfo, type TokenizerPart } from "./options.js";
import { TextCollector } from "./running-text.js";
import { type Tokenizers, unpackTokenizer } from "./tokenizer-file.js";
import { trainTokenizer } from "./tokenizer-learner.js";

type Request = TrainingRequest<Tokenizers, Options<typeof TOKENIZER_OPTIONS>, TokenizerInfo, TokenizerPart>;

class TokenizerTrainer implements Trainer<Tokenizers> {
  readonly settings;
  private readonly request: Request;
  private readonly texts = { train: new TextCollector(), dev: new TextCollector() };
  private readonly byLanguage: TextsByLanguage | undefined;

  constructor(request: Request) {
    this.request = request;
    this.settings = resolveOptions(TOKENIZER_OPTIONS, request.options);
    this.byLanguage = request.part.isMultilingual ? new TextsByLanguage() : undefined;
  }

  private get trainsNewTokenizer(): boolean {
    const { options, earlier } = this.request;
    // A tokenizer of `multi` may not suit the new trees, also if an earlier fine-tuning kept the general one.
    return options.tokenizer ?? Boolean(earlier?.byLanguage || earlier?.isGeneral);
  }

  private get hyperparameters(): Record<"epochs" | "learningRate" | "dropout", number> {
    const { tokenizerEpochs, tokenizerLearningRate, tokenizerDropout } = this.settings;
    return { epochs: tokenizerEpochs, learningRate: tokenizerLearningRate, dropout: tokenizerDropout };
  }

  read(sentences: Sentences, part: "train" | "dev"): Sentences {
    if (this.byLanguage) return part === "train" ? this.byLanguage.tap(sentences) : sentences;
    return this.trainsNewTokenizer || part === "dev" ? this.texts[part].tap(sentences) : sentences;
  }

  plan(): StagePlan {
    if (!this.trainsNewTokenizer)
      return { components: [{ description: "the earlier model's tokenizer, unchanged" }] };
    const single = this.settings.tokenizer
      ? "tokenizer"
      : "the better of the earlier model's tokenizer and a new one";
    const description = this.byLanguage ? "a tokenizer for each language" : single;
    return { components: [{ description, schedule: this.hyperparameters }] };
  }

  prepare(_: unknown, warn: Warn): Preparation | undefined {
    if (!this.trainsNewTokenizer) return undefined;
    const { earlier } = this.request;
    const sentences = this.byLanguage?.collected().flatMap(([, own]) => own) ?? this.texts.train.collected();
    if (sentences.every(({ tokens }) => tokens.every(({ form }) => form === BLANK)))
      throw new InputError(
        "the treebank has no word forms, perhaps because its licence withholds them, so it cannot train a tokenizer",
      );
    if (earlier && !earlier.byLanguage && this.settings.tokenizer)
      warn(
        msg`the tokenizer is learnt anew, from these trees alone; leave out ${flag("tokenizer")} to keep the tokenizer of ${flag("from")}`,
      );
    // The hash of the trees covers neither spaces nor multiword tokens.
    return { costs: [this.settings.tokenizerEpochs], fingerprint: [JSON.stringify(sentences)] };
  }

  async train(run: TrainingRun<TokenizerInfo>): Promise<Trained<Tokenizers>> {
    const learnt = await this.learnTokenizers(run);
    const state = this.byLanguage ? learnt : { ...learnt, typography: this.listTypography(run.gold.train) };
    const { byLanguage, entries, tables } = state;
    const info: NonNullable<TokenizerInfo["tokenizer"]> = {
      tokens: entries.length,
      tables: shapesOf(tables),
      languages:
        byLanguage && Object.fromEntries(Object.entries(byLanguage).map(([code, own]) => [code, own.tables])),
      hyperparameters: this.trainsNewTokenizer
        ? this.hyperparameters
        : this.request.earlierInfo?.tokenizer?.hyperparameters,
    };
    run.info.tokenizer = info;
    const dev = this.texts.dev.collected();
    if (dev.length > 0) info.dev = evaluateTokenizer(state, dev, typographyOf(state.typography));
    return { state };
  }

  private listTypography(corpus: Corpus): WordList {
    const lister = new WordLister(typographicRows(this.request.earlier?.typography ?? ""));
    for (const { words } of examplesOf(corpus))
      for (const word of words) if (hasTypography(word.form)) lister.add(word);
    return lister.toList();
  }

  private async learnTokenizers(run: TrainingRun): Promise<Tokenizers> {
    const { earlier } = this.request;
    const [sentences, learn] = [this.texts.train.collected(), this.learner(run)];
    if (this.byLanguage) return trainTokenizers(this.byLanguage.collected(), learn);
    if (!earlier || this.settings.tokenizer)
      return trainOrRestore(
        run.checkpoint("tokenizer-0"),
        (event) => run.report(0, event),
        () => learn(sentences, 1),
      );
    const { byLanguage, ...general } = earlier;
    const own = byLanguage?.[LANGUAGES.of(run)?.codes[0] ?? ""];
    const inherited = own ? unpackTokenizer(own) : general;
    if (!this.trainsNewTokenizer) return inherited;
    const better = await betterTokenizer(inherited, sentences, learn);
    run.report(0, { type: "progress", done: 1 });
    return better;
  }

  private learner({ seed, report }: TrainingRun): Learn {
    const usesDictionary = this.byLanguage ? true : this.request.earlier?.usesDictionary;
    let before = 0;
    return async (sentences, share) => {
      const state = await trainTokenizer(
        sentences,
        { ...this.hyperparameters, usesDictionary },
        seed,
        (event) =>
          report(0, event.type === "progress" ? { ...event, done: before + share * event.done } : event),
      );
      before += share;
      return state;
    };
  }
}

export function tokenizerTrainer(request: Request): Trainer<Tokenizers> | undefined {
  return request.options.tokenizer || request.earlier ? new TokenizerTrainer(request) : undefined;
}
