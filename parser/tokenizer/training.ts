/** Gives a model its tokenizer: a new one, from the sentences as they are read, or that of the model it continues. */
import { BLANK } from "../../data/conll/sentence.js";
import { InputError } from "../../data/errors/errors.js";
import type { Options } from "../../data/options/option.js";
import { resolveOptions } from "../../data/options/values.js";
import { shapesOf } from "../../models/linear/tables.js";
import { trainOrRestore } from "../jobs/checkpoint.js";
import type { JobEvent } from "../jobs/job.js";
import { typographyOf } from "../oov/known-words.js";
import { oovStage } from "../oov/stage.js";
import type { Trainer, TrainingRequest, TrainingRun } from "../pipeline/trainer.js";
import { evaluateTokenizer } from "./evaluation.js";
import { TOKENIZER_OPTIONS, type TokenizerInfo } from "./options.js";
import { TextCollector } from "./running-text.js";
import type { TokenizerState } from "./tokenizer.js";
import { trainTokenizer } from "./tokenizer-learner.js";

export function tokenizerTrainer({
  options,
  earlier,
  earlierInfo,
}: TrainingRequest<TokenizerState, Options<typeof TOKENIZER_OPTIONS>, TokenizerInfo>):
  | Trainer<TokenizerState>
  | undefined {
  const settings = resolveOptions(TOKENIZER_OPTIONS, options);
  const {
    tokenizer: isNew,
    tokenizerEpochs: epochs,
    tokenizerLearningRate: learningRate,
    tokenizerDropout: dropout,
  } = settings;
  if (!isNew && !earlier) return undefined;
  const hyperparameters = { epochs, learningRate, dropout };
  const texts = { train: new TextCollector(), dev: new TextCollector() };
  // It waits for the list of training words, which a later stage makes.
  let scoreOnDev: (() => void) | undefined;
  return {
    settings,
    read: (sentences, part) => (isNew || part === "dev" ? texts[part].tap(sentences) : sentences),
    prepare(_, warn) {
      if (!isNew) return undefined;
      const sentences = texts.train.collected();
      if (sentences.every(({ tokens }) => tokens.every(({ form }) => form === BLANK)))
        throw new InputError(
          "the treebank has no word forms, as where their licence forbids it, so it cannot train a tokenizer",
        );
      if (earlier)
        warn(
          "the tokenizer is learnt anew, from these trees alone; leave out --tokenizer to keep that of --from",
        );
      // The hash of the trees covers neither spaces nor multiword tokens.
      return { costs: [epochs], fingerprint: [JSON.stringify(sentences)] };
    },
    async train(run: TrainingRun<TokenizerInfo>) {
      const report = (event: JobEvent): void => run.report(0, event);
      const learn = (): Promise<TokenizerState> =>
        trainTokenizer(texts.train.collected(), hyperparameters, run.seed, report);
      const state =
        earlier && !isNew ? earlier : await trainOrRestore(run.checkpoint("tokenizer-0"), report, learn);
      const dev = texts.dev.collected();
      const info: NonNullable<TokenizerInfo["tokenizer"]> = {
        tokens: state.entries.length,
        tables: shapesOf(state.tables),
        hyperparameters: isNew ? hyperparameters : earlierInfo?.tokenizer?.hyperparameters,
      };
      run.info.tokenizer = info;
      scoreOnDev = () => {
        if (dev.length > 0)
          info.dev = evaluateTokenizer(state, dev, typographyOf(run.stateOf(oovStage)?.words));
      };
      return { state };
    },
    finish: () => scoreOnDev?.(),
  };
}
