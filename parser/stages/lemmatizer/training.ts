/** Trains a lemmatizer beside each tagger, and gives later stages the lemmas that it will predict in use. */
import type { Options } from "../../../data/options/option.js";
import { withDefaults } from "../../../data/options/values.js";
import { shapesOf } from "../../../models/linear/tables.js";
import { FOLD_LEXICONS, PREDICTED_TAGS, TAG_LEXICON } from "../../shared/attributes/tags.js";
import type { Manifest } from "../../shared/contract/manifest.js";
import type {
  IsProvided,
  StagePlan,
  Trained,
  Trainer,
  TrainingRequest,
  TrainingRun,
} from "../../shared/contract/trainer.js";
import { type Corpus, editCorpus } from "../../shared/corpus/corpus.js";
import type { TrainingData } from "../../shared/corpus/training-data.js";
import { runJobs } from "../../shared/jobs/run-jobs.js";
import { readLearnableLemmas } from "../../shared/lemmas/learnable-lemmas.js";
import { ColumnAccuracy } from "../../shared/tags/accuracy.js";
import { Lemmatizer, type LemmatizerState } from "./lemmatizer.js";
import { LEMMATIZER_OPTIONS, type LemmatizerInfo, type LemmatizerPart } from "./options.js";
import task from "./training-job.js";

type Request = TrainingRequest<
  LemmatizerState,
  Options<typeof LEMMATIZER_OPTIONS>,
  LemmatizerInfo,
  LemmatizerPart
>;

/** Returns the corpus with predicted lemmas. `lemmatizers` has the model's own first, and then that of each fold. */
function withPredictedLemmas(corpus: Corpus, lemmatizers: readonly Lemmatizer[]): Promise<Corpus> {
  return editCorpus(corpus, ["lemma"], (example) => {
    const predicted = PREDICTED_TAGS.of(example);
    if (!predicted) return { words: example.words };
    const lemmatizer = lemmatizers[predicted.fold === undefined ? 0 : 1 + predicted.fold];
    return {
      words: example.words.map(({ form }, i) => ({ lemma: lemmatizer.lemmaOf(form, predicted.tags[i]) })),
    };
  });
}

export function lemmatizerTrainer({
  options,
  part,
  earlier,
  earlierInfo,
}: Request): Trainer<LemmatizerState> | undefined {
  if (!(part.isWanted || earlier)) return undefined;
  const { lemmatizerEpochs: epochs } = withDefaults(LEMMATIZER_OPTIONS, options);
  let accuracy: ColumnAccuracy | undefined;

  /** A lemmatizer depends on its tagger's lexicon, so it is trained anew exactly when the tagger is. */
  function plan({ columns }: TrainingData, isProvided: IsProvided): StagePlan {
    if (!isProvided(FOLD_LEXICONS))
      return {
        isSkipped: !earlier,
        components: [{ description: "the earlier model's lemmatizer, unchanged" }],
      };
    return {
      isSkipped: !columns.includes("lemma"),
      components: [{ description: "lexicon and edit rules", schedule: { epochs } }],
    };
  }

  async function train(run: TrainingRun<LemmatizerInfo>): Promise<Trained<LemmatizerState>> {
    const { data, gold, info, seed } = run;
    const folds = FOLD_LEXICONS.of(run);
    const lexicons = [TAG_LEXICON.require(run), ...(folds ?? [])];
    const jobs = lexicons.map(({ entries, tags }, i) => ({
      task,
      input: { entries, tags, epochs, seed, checkpoint: run.checkpoint(`lemmatizer-${i}`) },
    }));
    const states = folds || !earlier ? await runJobs(jobs, run.threads, run.report) : [earlier];
    info.lemmatizer = {
      tables: shapesOf(states[0].tables),
      epochs: folds ? epochs : earlierInfo?.lemmatizer?.epochs,
    };
    accuracy = gold.dev && new ColumnAccuracy(["lemma"], gold.dev);
    const lemmatizers = states.map((state, i) => new Lemmatizer(state, lexicons[i]));
    const train = await withPredictedLemmas(data.train, lemmatizers);
    const dev = data.dev && (await withPredictedLemmas(data.dev, lemmatizers));
    return { state: states[0], data: { ...data, train, dev } };
  }

  return {
    settings: epochs,
    read: readLearnableLemmas,
    plan,
    train,
    score: (predicted, gold) => accuracy?.add(predicted, gold),
    finish({ lemmatizer }: Manifest & LemmatizerInfo): void {
      if (lemmatizer) lemmatizer.dev = accuracy?.percentages().lemma;
    },
  };
}
