/** The rules on where a relation may stand, and how often. */

import { attributeOf } from "../attributes.js";
import { BLANK } from "../sentence.js";
import { type AnnotatedTree, oneOf, type Rule } from "./rule.js";

function leftHeadedRule(relation: string): Rule {
  return {
    name: `right-to-left-${relation}`,
    check(tree, word): string | undefined {
      if (tree.relations[word] !== relation || tree.heads[word] < word) return undefined;
      return `the first word is the head of ${relation}, but this word's head comes after it`;
    },
  };
}

/** The subject of an outer clause, whose predicate is itself a clause, is marked as such. */
function isInnerSubject(tree: AnnotatedTree, word: number): boolean {
  if (!tree.relations[word].includes("subj") || /^[nc]subj:outer$/.test(tree.labels[word])) return false;
  return attributeOf(tree.word(word).misc, "Subject") !== "Outer";
}

const isNominal = oneOf("NOUN PROPN PRON");
const isNominalRelation = oneOf("nsubj obj iobj obl vocative dislocated expl nmod");
const canHeadOrphan = oneOf(`conj parataxis root csubj ccomp advcl acl reparandum ${BLANK}`);

export const RELATION_RULES: readonly Rule[] = [
  {
    name: "0-is-not-root",
    check: ({ heads, relations, labels }, word) =>
      heads[word] === 0 && relations[word] !== "root" && labels[word] !== BLANK
        ? `a word whose head is 0 has the label root, and this one has ${labels[word]}`
        : undefined,
  },
  {
    name: "root-is-not-0",
    check: ({ heads, relations }, word) =>
      heads[word] > 0 && relations[word] === "root"
        ? "the label root is only for the word whose head is 0"
        : undefined,
  },
  ...["conj", "fixed", "flat", "goeswith", "appos"].map(leftHeadedRule),
  {
    name: "too-many-subjects",
    check(tree, word): string | undefined {
      const subjects = tree.dependents[word].filter((dependent) => isInnerSubject(tree, dependent));
      if (subjects.length < 2) return undefined;
      return `a predicate has one subject, and this one has the words ${subjects.join(", ")}; the subject of an outer clause takes :outer`;
    },
  },
  {
    name: "too-many-objects",
    check(tree, word): string | undefined {
      const objects = tree.dependentsBy(word, "obj");
      return objects.length < 2
        ? undefined
        : `a predicate has one obj, and this one has the words ${objects.join(", ")}`;
    },
  },
  {
    name: "obl-should-be-nmod",
    needsWholeTree: true,
    check(tree, word): string | undefined {
      const head = tree.heads[word];
      if (tree.relations[word] !== "obl" || head === 0) return undefined;
      if (!isNominal(tree.word(head).upos) || !isNominalRelation(tree.relations[head])) return undefined;
      if (tree.dependentsBy(head, "cop", "nsubj", "csubj").length > 0) return undefined;
      return `the head, ${tree.describe(head)}, is a nominal and no predicate, so its modifier is nmod and not obl`;
    },
  },
  {
    name: "orphan-parent",
    isWarning: true,
    check({ heads, relations }, word): string | undefined {
      if (relations[word] !== "orphan" || heads[word] <= 0 || canHeadOrphan(relations[heads[word]]))
        return undefined;
      return `the head of an orphan is usually attached by conj, and this one by ${relations[heads[word]]}`;
    },
  },
];
