/** Checks whole trees quickly, by asking each rule only about the words in its scope. */

import { memoized } from "../../text/memoized.js";
import { universalLabel } from "../sentence.js";
import type { AnnotatedTree } from "./annotated-tree.js";
import type { Rule, Violation } from "./rule.js";

/** The rules in whose scope a label puts its word, that word's head, and that word's dependents. */
interface RulesOfLabel {
  atWord: Rule[];
  atHead: Rule[];
  atDependents: Rule[];
}

export class RuleSet {
  readonly rules: readonly Rule[];
  private readonly byTag: readonly Rule[];
  private readonly byLabel = memoized((label): RulesOfLabel => {
    const passing = (test: "own" | "head" | "dependent"): Rule[] =>
      this.rules.filter(({ scope }) => scope?.[test]?.(universalLabel(label)));
    return { atWord: passing("own"), atHead: passing("dependent"), atDependents: passing("head") };
  });

  constructor(rules: readonly Rule[]) {
    this.rules = rules;
    this.byTag = rules.filter(({ scope }) => scope?.tag);
  }

  /** Returns each violation in the tree once. */
  violations(tree: AnnotatedTree): Violation[] {
    const found: Violation[] = [];
    for (let word = 1; word < tree.heads.length; word++) this.checkArc(tree, word, found);
    return found;
  }

  /** Returns the violations that concern the arcs into these words, or into their dependents. */
  violationsAround(tree: AnnotatedTree, words: readonly number[]): Violation[] {
    const found: Violation[] = [];
    for (let word = 1; word < tree.heads.length; word++)
      if (words.includes(word) || words.includes(tree.heads[word])) this.checkArc(tree, word, found);
    return found;
  }

  /** Returns the rules whose scope counts this word: by its relation, or by its tag. */
  concerning(tree: AnnotatedTree, word: number): Rule[] {
    const { atWord, atHead, atDependents } = this.byLabel(tree.labels[word]);
    const byTag = this.byTag.filter(({ scope }) => scope?.tag === tree.word(word).upos);
    return [...new Set([...atWord, ...atHead, ...atDependents, ...byTag])];
  }

  private checkArc(tree: AnnotatedTree, word: number, found: Violation[]): void {
    const head = tree.heads[word];
    const { atWord, atHead } = this.byLabel(tree.labels[word]);
    for (const rule of atWord) check(tree, rule, word, found);
    for (const rule of this.byTag)
      if (rule.scope?.tag === tree.word(word).upos) check(tree, rule, word, found);
    if (head <= 0) return;
    for (const rule of atHead) check(tree, rule, head, found);
    for (const rule of this.byLabel(tree.labels[head]).atDependents) check(tree, rule, word, found);
  }
}

function check(tree: AnnotatedTree, rule: Rule, word: number, found: Violation[]): void {
  if (rule.needsWholeTree && !tree.isComplete) return;
  const reason = rule.check(tree, word);
  if (reason !== undefined && !found.some((other) => other.rule === rule && other.word === word))
    found.push({ rule, word, reason });
}
