/** Stemma's public API. Every export is a promise to keep; docs/api.md describes them. */

export { parseConll, type ReadOptions, readSentences } from "./data/conll/reader.js";
export {
  createSentence,
  type EmptyNode,
  type MultiwordToken,
  type Sentence,
  type Sentences,
  type Word,
} from "./data/conll/sentence.js";
export type { Finding } from "./data/conll/validation/findings.js";
export type { ValidationOptions } from "./data/conll/validation/validator.js";
export { formatSentence } from "./data/conll/writer.js";
export { type ConversionOptions, convert } from "./data/constituency/convert.js";
export { drawTree } from "./data/drawing/svg-tree.js";
export { type Fault, InputError, UsageError } from "./data/errors/errors.js";
export { type DownloadOptions, download } from "./data/files/download.js";
export { readTreebank, type TreebankOptions, writeTreebank } from "./data/files/treebank.js";
export { validate } from "./data/files/validation.js";
export type { Grammar, SynthesisOptions } from "./data/grammar/grammar.js";
export { type GrammarOptions, loadGrammar } from "./data/grammar/load-grammar.js";
export type { GenerationOptions } from "./data/grammar/trees/generation.js";
export { formatTree, type GfTree } from "./data/grammar/trees/tree.js";
export type { Interpretation, InterpretationOptions } from "./data/grammar/ud2gf/interpreter.js";
export { type AlignmentOptions, align } from "./data/projection/alignment/align.js";
export type { Link } from "./data/projection/alignment/links.js";
export {
  type AlignmentScores,
  type AlignmentScoringOptions,
  scoreAlignment,
} from "./data/projection/alignment/score.js";
export {
  type ParallelOptions,
  readParallel,
  type SentencePair,
  type SentencePairs,
} from "./data/projection/parallel-text.js";
export { type ProjectionOptions, project } from "./data/projection/project.js";
export { type HeadEntropies, headEntropy } from "./data/statistics/head-entropy.js";
export { type TreebankStatistics, treebankStatistics } from "./data/statistics/statistics.js";
export { textOf } from "./data/text/surface.js";
export { createFilter, type FilterOptions } from "./data/transform/filter.js";
export type { FunctionTarget } from "./data/transform/function-targets.js";
export { restoreWords } from "./data/transform/restore.js";
export { loadRules } from "./data/transform/rewrite/load-rules.js";
export type { Rewriter, RuleCount } from "./data/transform/rewrite/rewriter.js";
export { type TransformName, type TransformOptions, transform } from "./data/transform/transforms.js";
export { type CurveOptions, learningCurve } from "./experiments/curve.js";
export {
  type Comparison,
  type ComparisonOptions,
  compareSystems,
} from "./experiments/evaluation/comparison.js";
export { type Evaluation, type EvaluationOptions, evaluate } from "./experiments/evaluation/evaluate.js";
export {
  type ExperimentEvent,
  type ExperimentOptions,
  type ExperimentResults,
  runExperiment,
  writeReport,
} from "./experiments/experiment.js";
export type { CellOutcome } from "./experiments/runner/outcomes.js";
export { type ShowOptions, showTrees } from "./experiments/show.js";
export type { ExperimentSpec } from "./experiments/spec/schema.js";
export { buildClusters, type ClusterOptions } from "./features/similarity/clusters.js";
export { buildThesaurus, type ThesaurusOptions } from "./features/similarity/thesaurus.js";
export { trainVectors, type VectorOptions } from "./models/vectors/train-vectors.js";
export { type ParseTreebankOptions, parseTreebank } from "./parser/batch/parse-treebank.js";
export { exportModel } from "./parser/export/export-model.js";
export { Model, type ModelOptions, type ParseOptions } from "./parser/model/model.js";
export type { ModelInfo } from "./parser/model/stages.js";
export { loadModel, saveModel } from "./parser/model/storage.js";
export type { TokenizeOptions } from "./parser/model/text-input.js";
export type { OovOptions } from "./parser/oov/options.js";
export { createOovFilter, withOovReplacement } from "./parser/oov/replacement.js";
export type { EntryReader, EntryWriter } from "./parser/pipeline/entries.js";
export type { Column, Example, Instance } from "./parser/pipeline/instance.js";
export type { Annotator, ModelView, Stage } from "./parser/pipeline/stage.js";
export type { Trainer, TrainingEvent, TrainingRequest, TrainingRun } from "./parser/pipeline/trainer.js";
export type { TrainOptions } from "./parser/training/options.js";
export { train } from "./parser/training/train.js";
export { type TreebankTrainingOptions, trainOnTreebank } from "./parser/training/train-on-treebank.js";
export { type ServeOptions, type Server, serve } from "./scripts/server/server.js";
