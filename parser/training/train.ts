/** From sentences and options to a model. */
import { createHash } from "node:crypto";
import type { Sentences } from "../../data/conll/sentence.js";
import { checkWholeNumber } from "../../data/errors.js";
import { checkWritable, isOrdinaryFile } from "../../data/files/output.js";
import type { Clusters } from "../../features/word-clusters.js";
import { FORMAT_VERSION } from "../../models/archive.js";
import { MAX_THREADS } from "../batch/parse-treebank.js";
import { describeDesign } from "../describe-design.js";
import { assembleParser } from "../model/assembly.js";
import { typicalCoefficients } from "../model/confidence.js";
import type { MemberInfo, ModelInfo } from "../model/manifest.js";
import { Model } from "../model/model.js";
import { shapesOf } from "../model/model-file.js";
import { saveModel } from "../model/storage.js";
import type { TaggerContent } from "../tagger/tagger.js";
import { appraise } from "./appraisal.js";
import { collectLabels, fitFeatures, outputLabels, reliedColumns, visibleColumns } from "./blueprints.js";
import { type CheckpointPlace, discardCheckpoints } from "./checkpoint.js";
import { type Corpus, withClusters } from "./corpus.js";
import { chooseFeatures } from "./feature-choice.js";
import { DEFAULT_SEED, type TrainOptions } from "./options.js";
import { planParsers } from "./plan.js";
import { gatherWordKnowledge, planPreprocessing, relabelled } from "./preprocessing.js";
import { ProgressReporter } from "./progress.js";
import { runJobs } from "./run-jobs.js";
import { planTaggers, retag, tagAccuracy } from "./tagging.js";
import type { Job } from "./trainer.js";
import { collectTrainingData, dataWarnings, describeData, type TrainingData } from "./training-data.js";

function sha256(...parts: (string | Uint8Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("hex");
}

async function checkpointFolder({ output, checkpoint }: TrainOptions): Promise<string | undefined> {
  return output !== undefined && checkpoint !== false && (await isOrdinaryFile(output))
    ? `${output}.checkpoint`
    : undefined;
}

/** The words as the parsers will meet them in use. With no tagger for the training data, it keeps its gold tags. */
async function asInUse(
  { train, dev }: TrainingData,
  clusters: Clusters | undefined,
  taggers: Record<keyof TrainingData, TaggerContent[]>,
): Promise<TrainingData> {
  const prepare = async (corpus: Corpus, own: TaggerContent[]): Promise<Corpus> =>
    withClusters(own.length > 0 ? await retag(corpus, own, clusters) : corpus, clusters);
  return { train: await prepare(train, taggers.train), dev: dev && (await prepare(dev, taggers.dev)) };
}

function describeTagger(
  { columns, tags, tables }: TaggerContent,
  gold: TrainingData,
  seen: TrainingData,
): ModelInfo["tagger"] {
  return {
    columns,
    tags: tags.length,
    tables: shapesOf(tables),
    dev: gold.dev && seen.dev && tagAccuracy(gold.dev, seen.dev, columns),
  };
}

/** The same sentences, options and seed give the same model, byte for byte. */
export async function train(sentences: Sentences, options: TrainOptions = {}): Promise<Model> {
  const { seed = DEFAULT_SEED, threads = 1, jackknife = true, output, from, onWarning, onProgress } = options;
  checkWholeNumber("seed", seed, 0, 2 ** 32 - 1);
  checkWholeNumber("threads", threads, 1, MAX_THREADS);
  const earlier = from?.content;
  const plan = planParsers(options);
  const preprocessing = planPreprocessing(options);
  const chosen = await Promise.all(plan.map(({ design }) => chooseFeatures(design, options.features)));
  if (output !== undefined) await checkWritable(output);

  const gold = await collectTrainingData(
    relabelled(sentences, preprocessing),
    options.dev && relabelled(options.dev, preprocessing),
  );
  const knowledge = await gatherWordKnowledge(gold.train, preprocessing, options);
  const { clusters } = knowledge;
  const taggerJobs = options.tagger
    ? planTaggers(gold.train, clusters, seed).slice(0, jackknife ? undefined : 1)
    : [];
  const visible = visibleColumns(gold.train, preprocessing.delex, clusters !== undefined);
  const fitted = plan.map(({ design }, i) => ({
    design,
    features: earlier?.parsers[i].features ?? fitFeatures(chosen[i].model, gold.train, visible),
    functionHeads: preprocessing.functionHeads,
  }));
  const columns = earlier?.info.columns ?? reliedColumns(fitted, gold.train);
  const [training, dev] = [describeData(gold.train), gold.dev && describeData(gold.dev)];
  for (const warning of dataWarnings(gold, options.tagger || earlier?.tagger ? {} : columns))
    onWarning?.(warning);

  const folder = await checkpointFolder(options);
  const run = JSON.stringify([plan, fitted, training, dev, seed, taggerJobs.length, [...(clusters ?? [])]]);
  const fingerprint = sha256(run, from?.toBytes() ?? "");
  const checkpoint = (name: string): CheckpointPlace | undefined =>
    folder === undefined ? undefined : { folder, name, fingerprint };
  const progress = new ProgressReporter(plan, taggerJobs, options);
  onProgress?.({
    type: "start",
    sentences: training.sentences,
    words: training.words,
    parsers: plan.map(({ design }) => describeDesign(design)),
  });

  for (const [i, job] of taggerJobs.entries()) job.checkpoint = checkpoint(`tagger-${i}`);
  const [tagger = earlier?.tagger, ...folds] = await runJobs(
    "tagger",
    taggerJobs,
    threads,
    progress.ofTagger,
  );
  const inUse = tagger ? [tagger] : [];
  const data = await asInUse(gold, clusters, { train: options.tagger ? folds : inUse, dev: inUse });
  const jobs = fitted.map(
    (parser, i): Job => ({
      ...data,
      blueprint: { ...parser, labels: collectLabels(parser, data.train, earlier?.info.parsers[i].labels) },
      epochs: plan[i].epochs,
      seed: seed + i * 0x9e3779b9,
      start: earlier?.parsers[i].tables,
      checkpoint: checkpoint(`parser-${i}`),
    }),
  );
  const outcomes = await runJobs("parser", jobs, threads, progress.ofParser);

  const members = outcomes.map(
    ({ tables, epoch, dev }, i): MemberInfo => ({
      ...plan[i],
      featureModel: earlier?.info.parsers[i].featureModel ?? chosen[i].name,
      labels: jobs[i].blueprint.labels,
      tables: shapesOf(tables),
      keptEpoch: epoch,
      dev,
    }),
  );
  const parsers = outcomes.map(({ tables }, i) => ({ features: fitted[i].features, tables }));
  const prior =
    earlier?.info.confidence.coefficients ?? typicalCoefficients(plan.map(({ design }) => design));
  const appraisal =
    data.dev &&
    (await appraise(assembleParser({ ...preprocessing, parsers: members }, parsers), data.dev, prior));
  const info: ModelInfo = {
    formatVersion: FORMAT_VERSION,
    options: { preset: earlier?.info.options.preset ?? options.preset, seed },
    labels: outputLabels(jobs[0].blueprint),
    columns,
    training,
    earlierTraining: earlier ? [...earlier.info.earlierTraining, earlier.info.training] : [],
    dev: dev && appraisal && { ...dev, ...appraisal.scores },
    confidence: appraisal?.confidence ?? { coefficients: prior },
    parsers: members,
    ...preprocessing,
    tagger: tagger && describeTagger(tagger, gold, data),
    clusters: clusters && { words: clusters.size, clusters: new Set(clusters.values()).size },
  };
  const model = new Model({ info, parsers, tagger, ...knowledge });
  if (output !== undefined) await saveModel(output, model);
  if (folder !== undefined) await discardCheckpoints(folder);
  return model;
}
