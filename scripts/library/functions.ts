/** The functions of the library as a program gets them, each with the position and the names of its options. */

import * as conversion from "../../data/conversion/convert.js";
import * as dictionary from "../../data/dictionary/read.js";
import * as downloading from "../../data/files/download.js";
import * as treebank from "../../data/files/treebank.js";
import * as validation from "../../data/files/validation.js";
import { GRAMMAR_OPTIONS } from "../../data/grammar/load-grammar.js";
import { names } from "../../data/options/unknown.js";
import { GOLD_OPTIONS } from "../../data/projection/alignment/score.js";
import * as parallelText from "../../data/projection/parallel-text.js";
import * as searching from "../../data/search/search.js";
import * as entropy from "../../data/statistics/head-entropy.js";
import * as statistics from "../../data/statistics/statistics.js";
import { CORPUS_OPTIONS } from "../../data/text/indexed-text.js";
import { DELEX_OPTIONS } from "../../data/transform/delexicalize.js";
import * as filter from "../../data/transform/filter.js";
import { FUNCTION_HEAD_OPTIONS } from "../../data/transform/function-heads.js";
import * as restoring from "../../data/transform/restore.js";
import * as splitting from "../../data/transform/split.js";
import * as transforms from "../../data/transform/transforms.js";
import * as checking from "../../experiments/checking/check.js";
import * as curve from "../../experiments/curve.js";
import * as distillation from "../../experiments/distill.js";
import * as agreement from "../../experiments/evaluation/agreement.js";
import * as comparison from "../../experiments/evaluation/comparison.js";
import * as evaluation from "../../experiments/evaluation/evaluate.js";
import * as experiment from "../../experiments/experiment.js";
import * as drawing from "../../experiments/show.js";
import * as clusters from "../../features/similarity/clusters.js";
import * as thesaurus from "../../features/similarity/thesaurus.js";
import * as vectors from "../../models/vectors/train-vectors.js";
import * as batch from "../../parser/engine/batch/parse-treebank.js";
import * as bootstrapping from "../../parser/engine/bootstrap/bootstrap.js";
import { SOURCE_OPTIONS } from "../../parser/engine/bootstrap/options.js";
import { EXECUTOR_OPTIONS } from "../../parser/engine/corpus-parsing/options.js";
import * as corpus from "../../parser/engine/corpus-parsing/parse-corpus.js";
import * as catalogue from "../../parser/engine/model/catalogue.js";
import { LOADING_OPTIONS, type Model } from "../../parser/engine/model/model.js";
import { PARSE_OPTIONS } from "../../parser/engine/model/stages.js";
import * as storage from "../../parser/engine/model/storage.js";
import * as glossing from "../../parser/engine/model/with-dictionary.js";
import * as replacement from "../../parser/engine/model/with-oov-replacement.js";
import * as dryRun from "../../parser/engine/plan/dry-run.js";
import {
  MODEL_OPTIONS,
  type NamingModel,
  RUN_OPTIONS,
  type TrainOptions,
} from "../../parser/engine/plan/options.js";
import * as projection from "../../parser/engine/projection/with-models.js";
import * as training from "../../parser/engine/training/train.js";
import * as treebankTraining from "../../parser/engine/training/train-on-treebank.js";
import * as mix from "../../parser/shared/corpus/mix.js";
import * as oov from "../../parser/stages/oov/filter.js";
import { OOV_OPTIONS } from "../../parser/stages/oov/options.js";
import * as annotation from "../annotation/annotate.js";
import * as server from "../server/server.js";
import { checked } from "./checked.js";
import * as grammars from "./grammar.js";
import { READING } from "./portable.js";

const FILES = { ...READING, ...names("onRead") };
const DOWNLOADING = names("release", "cache", "mirror");
const ALIGNING = { ...projection.ALIGNMENT_OPTIONS, ...names("onProgress", "onDownload") };
const CORPUS = { ...CORPUS_OPTIONS, ...names("encoding", "onInvalid", "onProgress") };
const TRAINING = {
  ...MODEL_OPTIONS,
  ...RUN_OPTIONS,
  ...names("dev", "stages", "source", "output", "onProgress", "onDownload", "spareThreads", "vectorCache"),
};
const EXECUTING = { ...EXECUTOR_OPTIONS, ...names("slurm", "onArray") };
const SCORING = names("punctuation", "subtypes", "train", "byId");
const RUNNING = {
  ...FILES,
  ...names(
    "output",
    "executor",
    "threads",
    "detach",
    "dryRun",
    "onProgress",
    "onEncoded",
    "onStep",
    "onDownload",
  ),
};

const NEEDS_DATA = { needsData: true };
const OF_OWN_STAGES = {
  declared: ([, given]: [unknown, NamingModel<TrainOptions>?]) =>
    [...(given?.stages ?? []), ...((given?.from as Model | undefined)?.definitions ?? [])].map(
      ({ options }) => options,
    ),
};

export const readTreebank = checked(treebank.readTreebank, 1, FILES);
export const writeTreebank = checked(treebank.writeTreebank);
export const validate = checked(validation.validate, 1, names("level", "partial"));
export const download = checked(downloading.download, 1, DOWNLOADING);
export const convert = checked(conversion.convert, 1, {
  ...FILES,
  ...conversion.CONVERSION_OPTIONS,
  ...names("onExplain"),
});
const DICTIONARY_READING = names("encoding", "sample", "headwords", "onWarning");
export const readDictionary = checked(dictionary.readDictionary, 1, DICTIONARY_READING);
export const withDictionary = checked(glossing.withDictionary, 2, DICTIONARY_READING);
export const loadGrammar = checked(grammars.loadGrammar, 1, GRAMMAR_OPTIONS);
export const readParallel = checked(
  parallelText.readParallel,
  1,
  names("encoding", "maxWords", "forgiveHeads", "tokenized", "onWarning"),
);
export const align = checked(projection.align, 1, ALIGNING);
export const scoreAlignment = checked(
  projection.scoreAlignment,
  2,
  { ...ALIGNING, ...GOLD_OPTIONS, ...names("onLinks") },
  NEEDS_DATA,
);
export const project = checked(projection.project, 1, {
  ...projection.WRITTEN_PROJECTION_OPTIONS,
  ...projection.REPARSING_OPTIONS,
  ...names("onProgress", "onExplain", "onSummary", "onDownload"),
});
export const headEntropy = checked(entropy.headEntropy, 1, names("targets"));
export const treebankStatistics = checked(statistics.treebankStatistics, 1, names("against"));
export const search = checked(searching.search);
export const countMatches = checked(searching.countMatches, 2, names("by"));
export const check = checked(checking.check, 1, names("onProgress"));
export const splitTreebank = checked(splitting.splitTreebank, 1, splitting.SPLIT_OPTIONS);
export const measureAgreement = checked(
  agreement.measureAgreement,
  2,
  names("punctuation", "subtypes", "byId"),
  NEEDS_DATA,
);
export const createFilter = checked(filter.createFilter, 0, filter.FILTER_OPTIONS);
export const restoreWords = checked(restoring.restoreWords);
export const transform = checked(transforms.transform, 2, { ...DELEX_OPTIONS, ...FUNCTION_HEAD_OPTIONS });
export const buildClusters = checked(clusters.buildClusters, 2, { ...CORPUS, ...clusters.CLUSTER_OPTIONS });
export const buildThesaurus = checked(thesaurus.buildThesaurus, 2, {
  ...CORPUS,
  ...thesaurus.THESAURUS_OPTIONS,
});
export const trainVectors = checked(vectors.trainVectors, 2, { ...CORPUS, ...vectors.VECTOR_OPTIONS });
export const loadModel = checked(storage.loadModel, 1, LOADING_OPTIONS);
export const fetchModel = checked(catalogue.fetchModel, 1, names("onDownload"));
export const parseTreebank = checked(
  batch.parseTreebank,
  3,
  { ...FILES, ...PARSE_OPTIONS, ...batch.FILE_OPTIONS, ...names("usesAllCores") },
  { declared: ([model]) => (model as Model | undefined)?.parseOptionTables ?? [] },
);
export const parseCorpus = checked(
  corpus.parseCorpus,
  3,
  {
    ...READING,
    ...PARSE_OPTIONS,
    ...batch.FILE_OPTIONS,
    ...EXECUTING,
    ...names("detach", "onProgress", "onFailure"),
  },
  { declared: ([model]) => (model as Model | undefined)?.parseOptionTables ?? [] },
);
export const withOovReplacement = checked(replacement.withOovReplacement, 1, OOV_OPTIONS);
export const createOovFilter = checked(oov.createOovFilter, 1, OOV_OPTIONS, NEEDS_DATA);
export const mixTreebanks = checked(mix.mixTreebanks);
export const train = checked(training.train, 1, TRAINING, OF_OWN_STAGES);
export const planTraining = checked(dryRun.planTraining, 1, TRAINING, OF_OWN_STAGES);
export const trainOnTreebank = checked(
  treebankTraining.trainOnTreebank,
  1,
  { ...TRAINING, ...DOWNLOADING, ...FILES },
  OF_OWN_STAGES,
);
export const bootstrap = checked(bootstrapping.bootstrap, 0, {
  ...SOURCE_OPTIONS,
  ...RUN_OPTIONS,
  ...READING,
  ...names("dictionary", "trees", "dev", "from", "encoder", "output", "spareThreads", "vectorCache"),
  ...names("onStep", "onProgress", "onDownload"),
});
export const distill = checked(distillation.distill, 2, {
  ...TRAINING,
  ...FILES,
  ...distillation.DISTILLATION_OPTIONS,
  ...EXECUTING,
  ...names("trees", "onAnnotated"),
});
export const evaluate = checked(evaluation.evaluate, 2, SCORING, NEEDS_DATA);
export const compareSystems = checked(
  comparison.compareSystems,
  3,
  { ...SCORING, ...names("resamples", "seed") },
  NEEDS_DATA,
);
export const showTrees = checked(
  drawing.showTrees,
  1,
  names("format", "gold", "ids", "limit", "color", "title"),
);
export const runExperiment = checked(experiment.runExperiment, 1, RUNNING);
export const learningCurve = checked(curve.learningCurve, 1, {
  ...RUNNING,
  ...MODEL_OPTIONS,
  ...SOURCE_OPTIONS,
  ...names(
    "test",
    "seeds",
    "seed",
    "compare",
    "title",
    "sizes",
    "dev",
    "hide",
    "punctuation",
    "subtypes",
    "targetLas",
    "slurm",
  ),
});
export const annotate = checked(annotation.annotate, 1, {
  ...FILES,
  ...annotation.ANNOTATE_OPTIONS,
  ...names("model", "encoder", "output", "onDownload"),
});
export const serve = checked(
  server.serve,
  1,
  names("port", "host", "threads", "maxBody", "maxQueue", "uploadTimeout"),
);
