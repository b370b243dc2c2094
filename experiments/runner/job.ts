/** Trains one model and scores its cells. Every executor runs this code, which is why their results agree. */

import {
  collectSentences,
  createSentence,
  type Sentence,
  type Sentences,
} from "../../data/conll/sentence.js";
import { InputError } from "../../data/errors/errors.js";
import { forCommandLine } from "../../data/errors/message.js";
import { messageListener, type Warn } from "../../data/errors/warnings.js";
import { detached } from "../../data/text/memoized.js";
import { reasonOf } from "../../parser/engine/executors/executor.js";
import type { Model } from "../../parser/engine/model/model.js";
import { ignoringGlosses, withDictionary } from "../../parser/engine/model/with-dictionary.js";
import { withOovReplacement } from "../../parser/engine/model/with-oov-replacement.js";
import { loadModelOptions } from "../../parser/engine/plan/options.js";
import { train } from "../../parser/engine/training/train.js";
import { mixTreebanks } from "../../parser/shared/corpus/mix.js";
import { oovSettings } from "../../parser/stages/oov/options.js";
import { evaluateWords } from "../evaluation/evaluate.js";
import type { WordMetricName } from "../evaluation/metrics.js";
import { percent, type Score } from "../evaluation/score.js";
import { sha256OfFile } from "../plan/hash.js";
import type { Job, Scoring } from "../plan/plan.js";
import { chooseSentences, type Draw } from "../plan/samples.js";
import type { Settings } from "../spec/schema.js";
import { ExperimentFolder } from "./folder.js";
import {
  type CellResult,
  describeMachine,
  encodeWordScore,
  type Scores,
  TAG_METRICS,
  TREE_METRICS,
} from "./result.js";

interface Trained {
  model: Model;
  /** The sample's forms, as one sentence. Absent at size 0. */
  vocabulary?: Sentence;
  words: number;
  seconds: number;
  warnings: string[];
}

/** Returns the model of size 0, with the settings that need no training. `text` shows which column has the headwords. */
async function untrained(from: Model, { dictionary, glosses }: Settings, text: Sentences): Promise<Model> {
  let model = from;
  if (dictionary !== undefined) {
    const sample = (await collectSentences(text)).flatMap(({ words }) => words.map(({ form }) => form));
    model = await withDictionary(from, dictionary, { sample });
  }
  return glosses === false ? ignoringGlosses(model) : model;
}

async function trainModel(
  folder: ExperimentFolder,
  { draws, dev, seed, settings, files, scorings }: Job,
): Promise<Trained> {
  for (const [file, sha256] of Object.entries(files)) {
    if ((await sha256OfFile(file)) !== sha256)
      throw InputError.at({ file }, "it changed after the run began; run again");
  }
  const options = { ...(await loadModelOptions(settings)), vectorCache: folder.vectorCache };
  if (options.from && draws.length === 0) {
    await options.from.prepare(options);
    const text = folder.readData(scorings[0].data);
    return { model: await untrained(options.from, settings, text), words: 0, seconds: 0, warnings: [] };
  }
  const forms = new Set<string>();
  async function* sample(draw: Draw): AsyncGenerator<Sentence> {
    const isChosen = chooseSentences(draw, seed);
    for await (const sentence of folder.readData(draw.data, (index) => isChosen[index] === 1)) {
      for (const { form } of sentence.words) if (!forms.has(form)) forms.add(detached(form));
      yield sentence;
    }
  }
  const sources = draws.map((draw) => ({ sentences: sample(draw), weight: draw.weight }));
  const warnings: string[] = [];
  let start = 0;
  const model = await train(mixTreebanks(sources), {
    ...options,
    dev: dev === undefined ? undefined : folder.readData(dev),
    seed,
    onWarning: collectWarnings(warnings),
    // Reading takes as long for a small sample as for a large one, so it is not timed.
    onProgress: ({ type }) => {
      if (type === "start") start = performance.now();
    },
  });
  const seconds = (performance.now() - start) / 1000;
  const vocabulary = createSentence([...forms].map((form) => ({ form })));
  return { model, vocabulary, words: model.info.training.words, seconds, warnings };
}

/** Results are stored with flags in their warnings, whoever runs the experiment. */
function collectWarnings(warnings: string[]): Warn {
  return messageListener((message) => warnings.push(forCommandLine(message)));
}

async function score(folder: ExperimentFolder, trained: Trained, scoring: Scoring): Promise<CellResult> {
  const { data, range: [from, to] = [0, Infinity], tag, replacement, conditions } = scoring;
  const warnings = [...trained.warnings];
  const onWarning = collectWarnings(warnings);
  // A model gives each warning only once, so each cell gets its own copy of the model.
  const model = oovSettings(replacement)
    ? await withOovReplacement(trained.model, { ...replacement, onWarning })
    : trained.model.with(trained.model.content);
  const gold = (): AsyncGenerator<Sentence> => folder.readData(data, (index) => index >= from && index < to);
  const parsed = model.parseAll(gold(), { tag, clearDeps: true, onWarning });
  const verdicts: string[] = [];
  const { metrics, oov, labels, projectivity } = await evaluateWords(
    gold(),
    parsed,
    { ...conditions, train: trained.vocabulary && [trained.vocabulary] },
    (words) => verdicts.push(words.map(encodeWordScore).join("")),
  );
  const f1Of = (scores?: Record<WordMetricName, Score>): Scores =>
    scores?.Words.gold
      ? Object.fromEntries(
          [...TREE_METRICS, ...(tag ? TAG_METRICS : [])].map((name) => [name, scores[name].f1]),
        )
      : {};
  return {
    trainingWords: trained.words,
    scores: f1Of(metrics),
    oovScores: f1Of(oov),
    oovShare: percent(oov?.Words.gold ?? 0, metrics.Words.gold),
    crossingArcs: projectivity.find(({ group }) => group === "non-projective")?.system ?? 0,
    labels: labels.filter((label) => label.gold > 0).map(({ group, gold, LAS }) => [group, gold, LAS.f1]),
    verdicts: verdicts.join(" "),
    warnings,
    trainingSeconds: trained.seconds,
    machine: describeMachine(),
  };
}

/** Stores a result or a failure for each cell, and returns whether all have results. */
export default async function runJob({ root, job }: { root: string; job: Job }): Promise<boolean> {
  const folder = new ExperimentFolder(root);
  let training: Promise<Trained> | undefined;
  let isWhole = true;
  for (const scoring of job.scorings) {
    // Another run may have done it meanwhile.
    if (await folder.loadResult(scoring.cell)) continue;
    try {
      training ??= trainModel(folder, job);
      await folder.saveResult(scoring.cell, await score(folder, await training, scoring));
    } catch (error) {
      await folder.saveFailure(scoring.cell, reasonOf(error));
      isWhole = false;
    }
  }
  return isWhole;
}
