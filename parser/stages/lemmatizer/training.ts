/** Trains a lemmatizer beside each tagger, and gives later stages the lemmas that it will predict in use. */

import type { Options } from "../../../data/options/option.js";
import { resolveOptions } from "../../../data/options/values.js";
import { shapesOf } from "../../../models/linear/tables.js";
import type { Manifest } from "../../shared/contract/manifest.js";
import type { Trained, Trainer, TrainingRequest, TrainingRun } from "../../shared/contract/trainer.js";
import { filledColumns } from "../../shared/corpus/corpus.js";
import { runJobs } from "../../shared/jobs/run-jobs.js";
import { readLearnableLemmas } from "../../shared/lemmas/learnable-lemmas.js";
import { ColumnAccuracy } from "../tagger/accuracy.js";
import { type TaggedData, withPredictions } from "../tagger/jackknife.js";
import { type TaggerOptions, type WithTagger, wantsTagger } from "../tagger/options.js";
import { Lemmatizer, type LemmatizerState } from "./lemmatizer.js";
import { LEMMATIZER_OPTIONS } from "./options.js";
import task from "./training-job.js";

type Run = TrainingRun<WithTagger> & { data: TaggedData };

export function lemmatizerTrainer({
  options,
  earlier,
  earlierInfo,
}: TrainingRequest<LemmatizerState, Options<typeof LEMMATIZER_OPTIONS> & TaggerOptions>):
  | Trainer<LemmatizerState>
  | undefined {
  if (!(wantsTagger(options, earlierInfo) || earlier)) return undefined;
  const { lemmatizerEpochs: epochs } = resolveOptions(LEMMATIZER_OPTIONS, options);
  let accuracy: ColumnAccuracy | undefined;

  async function statesOf({
    data,
    info,
    seed,
    threads,
    checkpoint,
    report,
  }: Run): Promise<LemmatizerState[] | undefined> {
    if (!data.tagging?.isNew) return earlier && [earlier];
    if (!filledColumns(data.train).includes("lemma")) return undefined;
    info.tagger.hyperparameters = { ...info.tagger.hyperparameters, lemmatizerEpochs: epochs };
    const jobs = data.tagging.taggers.map(({ entries, tags }, i) => ({
      task,
      input: { entries, tags, epochs, seed, checkpoint: checkpoint(`lemmatizer-${i}`) },
    }));
    return runJobs(jobs, threads, report);
  }

  async function train(run: Run): Promise<Trained<LemmatizerState> | undefined> {
    const { data, gold, info } = run;
    const [{ tagging }, states] = [data, await statesOf(run)];
    if (!tagging || !states) return undefined;
    info.tagger.columns = ["lemma", ...info.tagger.columns];
    Object.assign(info.tagger.tables, shapesOf(states[0].tables));
    accuracy = gold.dev && new ColumnAccuracy(["lemma"], gold.dev);
    const lemmatizers = states.map((state, i) => new Lemmatizer(state, tagging.taggers[i]));
    const lemmatized = await withPredictions(data, tagging, ["lemma"], (words, { part, tagger, first }) =>
      words.map(({ form }, i) => ({
        lemma: lemmatizers[tagger].lemmaOf(form, tagging.tags[part][first + i]),
      })),
    );
    return { state: states[0], data: lemmatized };
  }

  return {
    settings: epochs,
    read: readLearnableLemmas,
    prepare: (gold) => ({ writes: earlier || gold.columns.includes("lemma") ? ["lemma"] : [] }),
    train,
    score: (predicted, gold) => accuracy?.add(predicted, gold),
    finish({ tagger }: Manifest & WithTagger): void {
      if (accuracy) tagger.dev = { ...accuracy.percentages(), ...tagger.dev };
    },
  };
}
