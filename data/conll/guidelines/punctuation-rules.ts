/** Punctuation is attached projectively, and makes no other arc cross. */

import { dominates } from "../../tree/traversal.js";
import type { AnnotatedTree } from "./annotated-tree.js";
import { oneOf, type Rule } from "./rule.js";

/** Returns the words between a word and its head that do not descend from that head. The tree must be complete. */
export function wordsCrossedBy({ heads }: AnnotatedTree, word: number): number[] {
  const head = heads[word];
  const left = Math.min(word, head);
  const right = Math.max(word, head);
  let other = left + 1;
  while (other < right && heads[other] >= left && heads[other] <= right) other++;
  // If no word in between hangs outside the arc, all descend from its head.
  if (other >= right) return [];
  const crossed: number[] = [];
  for (other = left + 1; other < right; other++) if (!dominates(heads, head, other)) crossed.push(other);
  return crossed;
}

/** Returns the words whose arcs pass over the mark, and are non-projective only because of where it is attached. */
function wordsMadeNonProjective({ heads }: AnnotatedTree, mark: number): number[] {
  const found: number[] = [];
  for (let word = 1; word < heads.length; word++) {
    const left = Math.min(word, heads[word]);
    const right = Math.max(word, heads[word]);
    if (left >= mark || right <= mark || heads[word] === 0) continue;
    // An arc that spans the mark's own arc as well would cross it wherever the mark hung.
    const spansHead = left <= heads[mark] && heads[mark] <= right;
    if (!spansHead && !dominates(heads, heads[word], mark)) found.push(word);
  }
  return found;
}

function punctuationRule(
  name: string,
  find: (tree: AnnotatedTree, word: number) => number[],
  fault: string,
): Rule {
  return {
    name,
    needsWholeTree: true,
    isAboutCrossing: true,
    mendedBy: "head",
    scope: { own: oneOf("punct") },
    check(tree, word): string | undefined {
      const words = tree.relation(word) === "punct" ? find(tree, word) : [];
      return words.length > 0
        ? `${fault} ${words.length > 1 ? "words" : "word"} ${words.join(", ")}`
        : undefined;
    },
  };
}

export const PUNCTUATION_RULES: readonly Rule[] = [
  punctuationRule(
    "punct-causes-nonproj",
    wordsMadeNonProjective,
    "punctuation must make no arc non-projective, and this mark does so for",
  ),
  punctuationRule(
    "punct-is-nonproj",
    wordsCrossedBy,
    "punctuation is attached projectively, and this mark's arc passes over",
  ),
];
