/** Stemma's public API. Every export is a promise to keep; docs/api.md describes them. */
import "./models/neural/onnx/telemetry-at-start.js";

export type { ReadOptions } from "./data/conll/reader.js";
export {
  createSentence,
  type EmptyNode,
  type MultiwordToken,
  type Sentence,
  type Sentences,
  type Word,
} from "./data/conll/sentence.js";
export type { Deprel, Upos } from "./data/conll/universal.js";
export type { Features } from "./data/conll/universal-features.js";
export type { Finding } from "./data/conll/validation/findings.js";
export type { ValidationOptions } from "./data/conll/validation/validator.js";
export { formatSentence } from "./data/conll/writer.js";
export type { ConversionOptions } from "./data/conversion/convert.js";
export type { DictionaryEntry, Meaning, Sense } from "./data/dictionary/entry.js";
export type { DictionaryOptions } from "./data/dictionary/read.js";
export { drawTree } from "./data/drawing/svg-tree.js";
export { type Fault, InputError, UsageError } from "./data/errors/errors.js";
export type { DownloadOptions } from "./data/files/download.js";
export type { TreebankOptions } from "./data/files/treebank.js";
export type { Grammar, SynthesisOptions } from "./data/grammar/grammar.js";
export type { GrammarOptions } from "./data/grammar/load-grammar.js";
export type { GenerationOptions } from "./data/grammar/trees/generation.js";
export { formatTree, type GfTree } from "./data/grammar/trees/tree.js";
export type { Interpretation, InterpretationOptions } from "./data/grammar/ud2gf/interpreter.js";
export { type GlossParts, splitGloss } from "./data/interlinear/gloss-parts.js";
export { asTree, type DependencyTree, type Span, type TreeNode } from "./data/navigation/dependency-tree.js";
export { type Options, type OptionTable, option } from "./data/options/option.js";
export { resolveOptions } from "./data/options/values.js";
export type { Link } from "./data/projection/alignment/links.js";
export type { AlignmentScores } from "./data/projection/alignment/score.js";
export type { ParallelOptions, SentencePair, SentencePairs } from "./data/projection/parallel-text.js";
export { compilePattern, type Pattern, type PatternMatch } from "./data/search/pattern.js";
export type { CountingOptions, MatchCounts, SearchResult } from "./data/search/search.js";
export type { HeadEntropies } from "./data/statistics/head-entropy.js";
export type { TreebankStatistics } from "./data/statistics/statistics.js";
export { textOf } from "./data/text/surface.js";
export type { FilterOptions } from "./data/transform/filter.js";
export type { FunctionTarget } from "./data/transform/function-targets.js";
export { loadRules } from "./data/transform/rewrite/load-rules.js";
export type { Rewriter, RuleCount } from "./data/transform/rewrite/rewriter.js";
export type { Split, SplitOptions } from "./data/transform/split.js";
export type { TransformName, TransformOptions } from "./data/transform/transforms.js";
export type { CheckOptions } from "./experiments/checking/check.js";
export type { Mend, Suspect } from "./experiments/checking/suspect.js";
export type { CurveOptions } from "./experiments/curve.js";
export type { Distillation, DistillationOptions, ModelProfile } from "./experiments/distill.js";
export type {
  AgreementOptions,
  AnnotatorAgreement,
  ColumnAgreement,
  Difference,
} from "./experiments/evaluation/agreement.js";
export type { Comparison, ComparisonOptions } from "./experiments/evaluation/comparison.js";
export type { Evaluation, EvaluationOptions } from "./experiments/evaluation/evaluate.js";
export {
  type ExperimentEvent,
  type ExperimentOptions,
  type ExperimentResults,
  writeReport,
} from "./experiments/experiment.js";
export type { CellOutcome } from "./experiments/runner/outcomes.js";
export type { ShowOptions } from "./experiments/show.js";
export type { ExperimentSpec } from "./experiments/spec/schema.js";
export type { ClusterOptions } from "./features/similarity/clusters.js";
export type { ThesaurusOptions } from "./features/similarity/thesaurus.js";
export type { Device } from "./models/neural/onnx/device-names.js";
export type { VectorOptions } from "./models/vectors/train-vectors.js";
export type { ParseTreebankOptions } from "./parser/engine/batch/parse-treebank.js";
export type { Bootstrap } from "./parser/engine/bootstrap/bootstrap.js";
export type { Coverage } from "./parser/engine/bootstrap/coverage.js";
export type { BootstrapOptions } from "./parser/engine/bootstrap/options.js";
export type { ExecutorOptions } from "./parser/engine/corpus-parsing/options.js";
export type {
  CorpusOptions,
  CorpusSummary,
  FailedFile,
} from "./parser/engine/corpus-parsing/parse-corpus.js";
export type { SlurmArray, SlurmSettings } from "./parser/engine/executors/executor.js";
export { exportModel } from "./parser/engine/export/export-model.js";
export {
  listModels,
  type RemovedModel,
  removeModel,
  type StoredModel,
} from "./parser/engine/model/catalogue.js";
export { Model, type ModelOptions, type ParseOptions } from "./parser/engine/model/model.js";
export type { ModelInfo } from "./parser/engine/model/stages.js";
export { saveModel } from "./parser/engine/model/storage.js";
export type { TokenizeOptions } from "./parser/engine/model/text-input.js";
export type { TrainingPlan } from "./parser/engine/plan/dry-run.js";
export type { TrainOptions } from "./parser/engine/plan/options.js";
export type {
  AlignmentOptions,
  AlignmentScoringOptions,
  ProjectionOptions,
} from "./parser/engine/projection/with-models.js";
export type { TreebankTrainingOptions } from "./parser/engine/training/train-on-treebank.js";
export type { EntryReader, EntryWriter } from "./parser/shared/contract/entries.js";
export type { Annotator, ModelView, Stage } from "./parser/shared/contract/stage.js";
export type {
  StagePlan,
  Trainer,
  TrainingEvent,
  TrainingRequest,
  TrainingRun,
} from "./parser/shared/contract/trainer.js";
export type { WeightedTreebank } from "./parser/shared/corpus/mix.js";
export { type Attribute, attribute } from "./parser/shared/instance/attribute.js";
export type { Column, Example, Instance } from "./parser/shared/instance/instance.js";
export type { OovOptions } from "./parser/stages/oov/options.js";
export type { AnnotateOptions, Workbench } from "./scripts/annotation/annotate.js";
export {
  align,
  annotate,
  bootstrap,
  buildClusters,
  buildThesaurus,
  check,
  compareSystems,
  convert,
  countMatches,
  createFilter,
  createOovFilter,
  distill,
  download,
  evaluate,
  fetchModel,
  headEntropy,
  learningCurve,
  loadGrammar,
  loadModel,
  measureAgreement,
  mixTreebanks,
  parseCorpus,
  parseTreebank,
  planTraining,
  project,
  readDictionary,
  readParallel,
  readTreebank,
  restoreWords,
  runExperiment,
  scoreAlignment,
  search,
  serve,
  showTrees,
  splitTreebank,
  train,
  trainOnTreebank,
  trainVectors,
  transform,
  treebankStatistics,
  validate,
  withDictionary,
  withOovReplacement,
  writeTreebank,
} from "./scripts/library/functions.js";
export { parseConll, readSentences } from "./scripts/library/portable.js";
export type { ServeOptions, Server } from "./scripts/server/server.js";
