/** The transforms that users call by name. */
import { copySentence, type Sentence, type Word } from "../conll/sentence.js";
import { checkChoice } from "../errors/errors.js";
import { setTree, type Tree, treeOf } from "../tree/tree.js";
import { type DelexOptions, delexicalize } from "./delexicalize.js";
import { type FunctionHeadOptions, toContentHeads, toFunctionHeads } from "./function-heads.js";
import { deprojectivize, projectivize } from "./pseudo-projective.js";

/** The options of `transform`. */
export interface TransformOptions extends DelexOptions, FunctionHeadOptions {}

type Transform = (sentence: Sentence, options: TransformOptions) => Sentence;

function onTree(reshape: (words: Word[], tree: Tree, options: TransformOptions) => Tree): Transform {
  return (sentence, options) => {
    const copy = copySentence(sentence);
    setTree(copy, reshape(sentence.words, treeOf(sentence), options));
    return copy;
  };
}

const TRANSFORMS = {
  delex: delexicalize,
  "function-head": onTree(toFunctionHeads),
  "content-head": onTree(toContentHeads),
  projectivize: onTree((_, tree) => projectivize(tree)),
  deprojectivize: onTree((_, tree) => deprojectivize(tree)),
} satisfies Record<string, Transform>;

/** What `transform` can do. */
export type TransformName = keyof typeof TRANSFORMS;
export const TRANSFORM_NAMES = Object.keys(TRANSFORMS) as TransformName[];

/** Applies the named transform, and returns a new sentence. */
export function transform(name: TransformName, sentence: Sentence, options: TransformOptions = {}): Sentence {
  checkChoice("transform", name, TRANSFORM_NAMES);
  return TRANSFORMS[name](sentence, options);
}
