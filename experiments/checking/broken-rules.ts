/** Blames each broken rule of UD on one word, and finds the likeliest change that mends it. */
import { AnnotatedTree } from "../../data/conll/guidelines/annotated-tree.js";
import { findViolations, GUIDELINES } from "../../data/conll/guidelines/guidelines.js";
import type { Rule, Violation } from "../../data/conll/guidelines/rule.js";
import type { Sentence } from "../../data/conll/sentence.js";
import { treeOf } from "../../data/tree/tree.js";
import { learnRules } from "../../parser/shared/guidelines/learning.js";
import type { Doubt } from "./doubts.js";
import { type Mend, mended } from "./suspect.js";

const LEAST_ODDS_OF_ARC = 0.01;
/** Each mend that is tried checks the whole sentence again, so only this many faults of a sentence get one. */
const MOST_VIOLATIONS = 10;

export interface BrokenRule {
  word: number;
  reason: string;
  mend: Mend;
}

const annotatedTreeOf = (sentence: Sentence): AnnotatedTree =>
  new AnnotatedTree(sentence.words, treeOf(sentence));

/** Returns the rules that the treebank mostly obeys, since one of another scheme breaks the others on purpose. */
export function rulesOf(sentences: readonly Sentence[]): Rule[] {
  const obeyed = learnRules(sentences.map((sentence) => ({ words: sentence.words, tree: treeOf(sentence) })));
  const hasRootLabel = sentences.some(({ words }) => words.some(({ deprel }) => deprel === "root"));
  return GUIDELINES.filter(({ name, scope }) =>
    scope ? obeyed.includes(name) : hasRootLabel && name.includes("root"),
  );
}

/** `doubts` has the model's view of each word, and `tagsFor` the tags that a label usually has. */
export function brokenRulesIn(
  sentence: Sentence,
  rules: readonly Rule[],
  doubts: readonly (Doubt | undefined)[],
  tagsFor: (label: string) => string[],
): BrokenRule[] {
  const tree = annotatedTreeOf(sentence);
  const violations = findViolations(tree, rules);
  const oddsOf = (id: number): number => doubts[id - 1]?.odds ?? 0;

  function blame({ rule, word, reason }: Violation): BrokenRule {
    const suspects = (rule.suspects?.(tree, word) ?? [word])
      .filter((id) => id > 0)
      .sort((a, b) => oddsOf(b) - oddsOf(a));
    function helps(id: number, mend: Mend): boolean {
      const after = findViolations(annotatedTreeOf(mended(sentence, id, mend)), rules);
      return (
        after.length < violations.length && !after.some((other) => other.rule === rule && other.word === word)
      );
    }
    const told = (id: number): string => (id === word ? reason : `at ${tree.describe(word)}: ${reason}`);
    for (const id of suspects) {
      const arcs: Mend[] = doubts[id - 1]?.mends.map(({ head, deprel }) => ({ head, deprel })) ?? [];
      const tags = tagsFor(sentence.words[id - 1].deprel).map((upos) => ({ upos }));
      // Where the model has no doubt of the arc, the tag is the likelier fault.
      const mend = (oddsOf(id) < LEAST_ODDS_OF_ARC ? [...tags, ...arcs] : [...arcs, ...tags]).find((one) =>
        helps(id, one),
      );
      if (mend) return { word: id, reason: told(id), mend };
    }
    return { word, reason, mend: {} };
  }
  return violations
    .slice(0, MOST_VIOLATIONS)
    .map(blame)
    .concat(violations.slice(MOST_VIOLATIONS).map(({ word, reason }) => ({ word, reason, mend: {} })));
}
