/** The rules on where a relation may stand, and how often. */

import { BLANK } from "../sentence.js";
import type { AnnotatedTree } from "./annotated-tree.js";
import { oneOf, type Rule, wordAndHead } from "./rule.js";

function leftHeadedRule(relation: string): Rule {
  return {
    name: `right-to-left-${relation}`,
    scope: { own: oneOf(relation), onlyIf: ({ isHeadAfter }) => isHeadAfter },
    check(tree, word): string | undefined {
      if (tree.relation(word) !== relation || tree.heads[word] < word) return undefined;
      return `the first word is the head of ${relation}, but this word's head comes after it`;
    },
  };
}

const isSubject = (relation: string): boolean => relation.includes("subj");
const isObject = oneOf("obj");

/** The subject of an outer clause, whose predicate is itself a clause, is marked as such. */
function isOuterSubject(tree: AnnotatedTree, word: number): boolean {
  return /^[nc]subj:outer$/.test(tree.labels[word]) || tree.misc(word, "Subject") === "Outer";
}

function innerSubjects(tree: AnnotatedTree, word: number): number[] {
  return tree.dependentsBy(word, isSubject).filter((subject) => !isOuterSubject(tree, subject));
}

const marksPredicate = oneOf("cop nsubj csubj");
const isNominal = oneOf("NOUN PROPN PRON");
const isNominalRelation = oneOf("nsubj obj iobj obl vocative dislocated expl nmod");
const canHeadOrphan = oneOf(`conj parataxis root csubj ccomp advcl acl reparandum ${BLANK}`);

export const RELATION_RULES: readonly Rule[] = [
  {
    name: "0-is-not-root",
    check: (tree, word) =>
      tree.heads[word] === 0 && tree.relation(word) !== "root" && tree.labels[word] !== BLANK
        ? `a word whose head is 0 has the label root, and this one has ${tree.labels[word]}`
        : undefined,
  },
  {
    name: "root-is-not-0",
    check: (tree, word) =>
      tree.heads[word] > 0 && tree.relation(word) === "root"
        ? "the label root is only for the word whose head is 0"
        : undefined,
  },
  ...["conj", "fixed", "flat", "goeswith", "appos"].map(leftHeadedRule),
  {
    name: "too-many-subjects",
    scope: { dependent: isSubject, needsTwo: true },
    suspects: innerSubjects,
    check(tree, word): string | undefined {
      const subjects = innerSubjects(tree, word);
      if (subjects.length < 2) return undefined;
      return `a predicate has one subject, and this one has the words ${subjects.join(", ")}; the subject of an outer clause takes :outer`;
    },
  },
  {
    name: "too-many-objects",
    scope: { dependent: isObject, needsTwo: true },
    suspects: (tree, word) => tree.dependentsBy(word, isObject),
    check(tree, word): string | undefined {
      const objects = tree.dependentsBy(word, isObject);
      return objects.length < 2
        ? undefined
        : `a predicate has one obj, and this one has the words ${objects.join(", ")}`;
    },
  },
  {
    name: "obl-should-be-nmod",
    scope: { own: oneOf("obl"), onlyIf: ({ headRelation }) => isNominalRelation(headRelation) },
    suspects: wordAndHead,
    needsWholeTree: true,
    check(tree, word): string | undefined {
      const head = tree.heads[word];
      if (tree.relation(word) !== "obl" || head === 0) return undefined;
      if (!isNominal(tree.word(head).upos) || !isNominalRelation(tree.relation(head))) return undefined;
      if (tree.dependentsBy(head, marksPredicate).length > 0) return undefined;
      return `the head, ${tree.describe(head)}, is a nominal and no predicate, so its modifier is nmod and not obl`;
    },
  },
  {
    name: "orphan-parent",
    isWarning: true,
    check(tree, word): string | undefined {
      const head = tree.heads[word];
      if (tree.relation(word) !== "orphan" || head <= 0 || canHeadOrphan(tree.relation(head)))
        return undefined;
      return `the head of an orphan is usually attached by conj, and this one by ${tree.relation(head)}`;
    },
  },
];
