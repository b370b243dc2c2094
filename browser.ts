/** Stemma for a browser: it loads a model and annotates text. Every export is a promise to keep; docs/api.md describes them. */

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
export { formatSentence } from "./data/conll/writer.js";
export { drawTree } from "./data/drawing/svg-tree.js";
export { type Fault, InputError, UsageError } from "./data/errors/errors.js";
export { type GlossParts, splitGloss } from "./data/interlinear/gloss-parts.js";
export { asTree, type DependencyTree, type Span, type TreeNode } from "./data/navigation/dependency-tree.js";
export { compilePattern, type Pattern, type PatternMatch } from "./data/search/pattern.js";
export { textOf } from "./data/text/surface.js";
export {
  loadModelInWorker,
  type WorkerModel,
  type WorkerOptions,
  type WorkerParseOptions,
} from "./parser/engine/browser/worker-model.js";
export { Model, type ModelOptions, type ParseOptions } from "./parser/engine/model/model.js";
export type { ModelInfo } from "./parser/engine/model/stages.js";
export type { TokenizeOptions } from "./parser/engine/model/text-input.js";
export type { Stage } from "./parser/shared/contract/stage.js";
export { type Attribute, attribute } from "./parser/shared/instance/attribute.js";
export { loadModel } from "./scripts/library/browser.js";
export { parseConll } from "./scripts/library/portable.js";
