/** Stemma for a browser: it loads a model and annotates text. Every export is a promise to keep; docs/api.md describes them. */

export {
  createSentence,
  type EmptyNode,
  type MultiwordToken,
  type Sentence,
  type Sentences,
  type Word,
} from "./data/conll/sentence.js";
export { formatSentence } from "./data/conll/writer.js";
export { drawTree } from "./data/drawing/svg-tree.js";
export { type Fault, InputError, UsageError } from "./data/errors/errors.js";
export { textOf } from "./data/text/surface.js";
export { Model, type ModelOptions, type ParseOptions } from "./parser/engine/model/model.js";
export type { ModelInfo } from "./parser/engine/model/stages.js";
export type { TokenizeOptions } from "./parser/engine/model/text-input.js";
export type { Stage } from "./parser/shared/contract/stage.js";
export { type Attribute, attribute } from "./parser/shared/instance/attribute.js";
export { loadModel } from "./scripts/library/browser.js";
export { parseConll } from "./scripts/library/portable.js";
