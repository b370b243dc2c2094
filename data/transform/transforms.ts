/** The transforms that users call by name. */
import { copySentence, type Sentence } from "../conll/sentence.js";
import { checkChoice } from "../errors.js";
import { setTree, type Tree, treeOf } from "../tree/tree.js";
import { deprojectivize, projectivize } from "./pseudo-projective.js";

function onTree(reshape: (tree: Tree) => Tree): (sentence: Sentence) => Sentence {
  return (sentence) => {
    const copy = copySentence(sentence);
    setTree(copy, reshape(treeOf(sentence)));
    return copy;
  };
}

const TRANSFORMS = {
  projectivize: onTree(projectivize),
  deprojectivize: onTree(deprojectivize),
};

export type TransformName = keyof typeof TRANSFORMS;
export const TRANSFORM_NAMES = Object.keys(TRANSFORMS) as TransformName[];

/** Returns a new sentence. */
export function transform(name: TransformName, sentence: Sentence): Sentence {
  checkChoice("transform", name, TRANSFORM_NAMES);
  return TRANSFORMS[name](sentence);
}
