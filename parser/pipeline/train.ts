/** From sentences and options to a model. */
import { createHash } from "node:crypto";
import type { Sentences } from "../../data/conll/sentence.js";
import { checkWholeNumber, UsageError } from "../../data/errors/errors.js";
import { checkWritable, isOrdinaryFile } from "../../data/files/output.js";
import type { Clusters } from "../../features/similarity/word-clusters.js";
import { FORMAT_VERSION } from "../../models/container/archive.js";
import { MAX_THREADS } from "../batch/parse-treebank.js";
import { type Corpus, withClusters } from "../corpus/corpus.js";
import {
  collectTrainingData,
  dataWarnings,
  describeData,
  type TrainingData,
} from "../corpus/training-data.js";
import { type CheckpointPlace, discardCheckpoints } from "../jobs/checkpoint.js";
import { runJobs } from "../jobs/run-jobs.js";
import { describeDesign } from "../linear/describe-design.js";
import { chooseFeatures } from "../linear/feature-choice.js";
import { type Assembly, assembleParser } from "../model/assembly.js";
import type { MemberInfo, ModelInfo } from "../model/manifest.js";
import { Model } from "../model/model.js";
import { type ModelContent, shapesOf } from "../model/model-file.js";
import { saveModel } from "../model/storage.js";
import { typicalCoefficients } from "../parsing/confidence.js";
import type { TaggerContent } from "../tagger/tagger.js";
import { hasTags, planTaggers, retag, reviseTags, tagAccuracy } from "../tagger/training.js";
import { Tokenizing } from "../tokenizer/training.js";
import { appraise } from "../training/appraisal.js";
import { outputLabels, reliedColumns, visibleColumns } from "../training/blueprints.js";
import { linearSquad } from "../training/linear-squad.js";
import { planParsers } from "../training/plan.js";
import { gatherWordKnowledge, planPreprocessing, relabelled } from "../training/preprocessing.js";
import type { Materials, Squad, Trained } from "../training/squad.js";
import { DEFAULT_SEED, type TrainOptions } from "./options.js";
import { ProgressReporter } from "./progress.js";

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

async function describeTagger(
  tagger: TaggerContent,
  gold: Corpus | undefined,
  seen: Corpus | undefined,
  { network }: Assembly,
): Promise<ModelInfo["tagger"]> {
  const { columns, tags, tables } = tagger;
  const predicted = seen && network?.doesTag ? await reviseTags(seen, tagger, network) : seen;
  const dev = gold && predicted && tagAccuracy(gold, predicted, columns);
  return { columns, tags: tags.length, tables: shapesOf(tables), dev };
}

/** One after the other, as each can use all the threads. */
async function trainSquads(
  squads: readonly Squad[],
  materials: Materials,
): Promise<Trained & Pick<ModelContent, "parsers">> {
  const all = { members: [] as MemberInfo[], parsers: [] };
  for (const squad of squads) {
    const first = all.members.length;
    const { members, ...content } = await squad.train({
      ...materials,
      checkpoint: (member) => materials.checkpoint(first + member),
      report: (member, event) => materials.report(first + member, event),
    });
    Object.assign(all, content).members.push(...members);
  }
  return all;
}

/** The same sentences, options and seed give the same model, byte for byte; for a network, on the same back end. */
export async function train(sentences: Sentences, given: TrainOptions = {}): Promise<Model> {
  const options = { ...given };
  const { seed = DEFAULT_SEED, threads = 1, jackknife = true, output, from, onWarning, onProgress } = options;
  checkWholeNumber("seed", seed, 0, 2 ** 32 - 1);
  checkWholeNumber("threads", threads, 1, MAX_THREADS);
  const earlier = from?.content;
  const plan = planParsers(options);
  const designs = [...plan.linear, ...(plan.network ? [plan.network] : [])].map(({ design }) => design);
  const preprocessing = planPreprocessing(options);
  const chosen = await Promise.all(plan.linear.map(({ design }) => chooseFeatures(design, options.features)));
  if (output !== undefined) await checkWritable(output);

  if (options.tagger === false && earlier?.tagger)
    throw new UsageError("the model of --from has a tagger, which stays; leave out --no-tagger");
  const tokenizing = new Tokenizing(options.tokenizer === true, earlier?.tokenizer);
  const gold = await collectTrainingData(
    relabelled(tokenizing.tap("train", sentences), preprocessing),
    options.dev && relabelled(tokenizing.tap("dev", options.dev), preprocessing),
  );
  tokenizing.check(onWarning);
  if (options.tokenizer) options.tagger ??= !earlier?.tagger && hasTags(gold.train);
  const knowledge = await gatherWordKnowledge(gold.train, preprocessing, options);
  const { clusters } = knowledge;
  const taggerJobs = options.tagger
    ? planTaggers(gold.train, clusters, seed).slice(0, jackknife ? undefined : 1)
    : [];
  const visible = visibleColumns(gold.train, preprocessing.delex, clusters !== undefined);
  const setting = { gold, visible, preprocessing, options, seed, threads };
  const squads = [linearSquad(plan.linear, chosen, setting)];
  if (plan.network) {
    const { networkSquad } = await import("../neural/training.js");
    squads.push(await networkSquad(plan.network, setting));
  }
  const columns =
    earlier?.info.columns ??
    reliedColumns(
      squads.flatMap((squad) => squad.columns),
      gold.train,
    );
  const [training, dev] = [describeData(gold.train), gold.dev && describeData(gold.dev)];
  for (const warning of dataWarnings(gold, options.tagger || earlier?.tagger ? {} : columns))
    onWarning?.(warning);

  const folder = await checkpointFolder(options);
  const run = JSON.stringify([
    plan,
    preprocessing,
    training,
    dev,
    seed,
    taggerJobs.length,
    [...(clusters ?? [])],
  ]);
  const fingerprint = sha256(run, from?.toBytes() ?? "", ...squads.flatMap((squad) => squad.fingerprint));
  const checkpoint = (name: string): CheckpointPlace | undefined =>
    folder === undefined ? undefined : { folder, name, fingerprint };
  const progress = new ProgressReporter(
    squads.flatMap(({ costs }) => costs),
    taggerJobs,
    options,
  );
  const { sentences: count, words } = training;
  onProgress?.({ type: "start", sentences: count, words, parsers: designs.map(describeDesign) });

  for (const [i, job] of taggerJobs.entries()) job.checkpoint = checkpoint(`tagger-${i}`);
  const [tagger = earlier?.tagger, ...folds] = await runJobs(
    "tagger",
    taggerJobs,
    threads,
    progress.ofTagger,
  );
  const inUse = tagger ? [tagger] : [];
  const data = await asInUse(gold, clusters, { train: options.tagger ? folds : inUse, dev: inUse });
  const { members, ...weights } = await trainSquads(squads, {
    data,
    tagger,
    checkpoint: (member) => checkpoint(`parser-${member}`),
    report: progress.ofParser,
  });

  // It is quick, and has no checkpoint, so it comes after all that a resumed run skips.
  const tokenizer = await tokenizing.finish(seed, progress.ofTokenizer);

  const assembly = assembleParser({ ...preprocessing, parsers: members }, weights);
  const prior = earlier?.info.confidence.coefficients ?? typicalCoefficients(designs);
  const appraisal = data.dev && (await appraise(assembly, data.dev, prior));
  const sources = [...(earlier?.info.sources ?? []), ...(options.source ? [options.source] : [])];
  const info: ModelInfo = {
    formatVersion: FORMAT_VERSION,
    options: { preset: earlier?.info.options.preset ?? options.preset, seed },
    labels: outputLabels(members[0].labels, preprocessing.functionHeads),
    columns,
    training,
    earlierTraining: earlier ? [...earlier.info.earlierTraining, earlier.info.training] : [],
    dev: dev && appraisal && { ...dev, ...appraisal.scores },
    confidence: appraisal?.confidence ?? { coefficients: prior },
    parsers: members,
    ...preprocessing,
    tagger: tagger && (await describeTagger(tagger, gold.dev, data.dev, assembly)),
    tokenizer: tokenizer.info,
    sources: sources.length > 0 ? sources : undefined,
    clusters: clusters && { words: clusters.size, clusters: new Set(clusters.values()).size },
  };
  const model = new Model({ info, ...weights, tagger, tokenizer: tokenizer.content, ...knowledge });
  if (output !== undefined) await saveModel(output, model);
  if (folder !== undefined) await discardCheckpoints(folder);
  return model;
}
