/** From sentences and options to a model. */
import { createHash } from "node:crypto";
import type { Sentences } from "../../data/conll/sentence.js";
import { checkWholeNumber } from "../../data/errors.js";
import { checkWritable, isOrdinaryFile } from "../../data/files/output.js";
import { FORMAT_VERSION } from "../../models/archive.js";
import { MAX_THREADS } from "../batch/parse-treebank.js";
import { describeDesign } from "../describe-design.js";
import { assembleParser } from "../model/assembly.js";
import { typicalCoefficients } from "../model/confidence.js";
import type { MemberInfo, ModelInfo } from "../model/manifest.js";
import { Model } from "../model/model.js";
import { saveModel } from "../model/storage.js";
import { appraise } from "./appraisal.js";
import { collectLabels, fitFeatures, outputLabels, reliedColumns } from "./blueprints.js";
import { discardCheckpoints } from "./checkpoint.js";
import { chooseFeatures } from "./feature-choice.js";
import { DEFAULT_SEED, type TrainOptions } from "./options.js";
import { planParsers } from "./plan.js";
import { progressReporter } from "./progress.js";
import { runJobs } from "./run-jobs.js";
import type { Job, Outcome } from "./trainer.js";
import { collectTrainingData, dataWarnings, describeData } from "./training-data.js";

function sha256(...parts: (string | Uint8Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("hex");
}

function describeOutcome({ tables, epoch, dev }: Outcome): Pick<MemberInfo, "tables" | "keptEpoch" | "dev"> {
  const shapes = Object.entries(tables).map(([name, { size, width, scale }]) => [
    name,
    { size, width, scale },
  ]);
  return { tables: Object.fromEntries(shapes), keptEpoch: epoch, dev };
}

/** The same sentences, options and seed give the same model, byte for byte. */
export async function train(sentences: Sentences, options: TrainOptions = {}): Promise<Model> {
  const { seed = DEFAULT_SEED, threads = 1, output, from, onWarning, onProgress } = options;
  checkWholeNumber("seed", seed, 0, 2 ** 32 - 1);
  checkWholeNumber("threads", threads, 1, MAX_THREADS);
  const plan = planParsers(options);
  const chosen = await Promise.all(plan.map(({ design }) => chooseFeatures(design, options.features)));
  if (output !== undefined) await checkWritable(output);
  const data = await collectTrainingData(sentences, options.dev);

  const earlier = from?.content;
  const blueprints = plan.map(({ design }, i) => ({
    design,
    features: earlier?.parsers[i].features ?? fitFeatures(chosen[i].model, data.train),
    labels: collectLabels(design, data.train, earlier?.info.parsers[i].labels),
  }));
  const columns = earlier?.info.columns ?? reliedColumns(blueprints, data.train);
  const [training, dev] = [describeData(data.train), data.dev && describeData(data.dev)];
  for (const warning of dataWarnings(data, columns)) onWarning?.(warning);

  const canResume = output !== undefined && options.checkpoint !== false && (await isOrdinaryFile(output));
  const folder = canResume ? `${output}.checkpoint` : undefined;
  const fingerprint = sha256(JSON.stringify([plan, blueprints, training, dev, seed]), from?.toBytes() ?? "");
  const jobs = plan.map(
    ({ epochs }, i): Job => ({
      ...data,
      blueprint: blueprints[i],
      epochs,
      seed: seed + i * 0x9e3779b9,
      start: earlier?.parsers[i].tables,
      checkpoint: folder === undefined ? undefined : { folder, parser: i, fingerprint },
    }),
  );
  const { sentences: sentenceCount, words } = training;
  onProgress?.({
    type: "start",
    sentences: sentenceCount,
    words,
    parsers: plan.map(({ design }) => describeDesign(design)),
  });
  const outcomes = await runJobs(jobs, threads, progressReporter(plan, options));

  const members = plan.map(
    (planned, i): MemberInfo => ({
      ...planned,
      featureModel: earlier?.info.parsers[i].featureModel ?? chosen[i].name,
      labels: blueprints[i].labels,
      ...describeOutcome(outcomes[i]),
    }),
  );
  const parsers = outcomes.map(({ tables }, i) => ({ features: blueprints[i].features, tables }));
  const prior =
    earlier?.info.confidence.coefficients ?? typicalCoefficients(plan.map(({ design }) => design));
  const appraisal = data.dev && (await appraise(assembleParser(members, parsers), data.dev, prior));
  const info: ModelInfo = {
    formatVersion: FORMAT_VERSION,
    options: { preset: earlier?.info.options.preset ?? options.preset, seed },
    labels: outputLabels(blueprints[0].labels),
    columns,
    training,
    earlierTraining: earlier ? [...earlier.info.earlierTraining, earlier.info.training] : [],
    dev: dev && appraisal && { ...dev, ...appraisal.scores },
    confidence: appraisal?.confidence ?? { coefficients: prior },
    parsers: members,
  };
  const model = new Model({ info, parsers });
  if (output !== undefined) await saveModel(output, model);
  if (folder !== undefined) await discardCheckpoints(folder);
  return model;
}
