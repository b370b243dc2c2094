/** The rules of UD v2 on basic trees that hold in every language. They are level 3 of UD's validator. */

import type { AnnotatedTree } from "./annotated-tree.js";
import { EXPRESSION_RULES } from "./expression-rules.js";
import { LEAF_RULES } from "./leaf-rules.js";
import { PUNCTUATION_RULES } from "./punctuation-rules.js";
import { RELATION_RULES } from "./relation-rules.js";
import type { Rule, Violation } from "./rule.js";
import { TAG_RULES } from "./tag-rules.js";

export const GUIDELINES: readonly Rule[] = [
  ...TAG_RULES,
  ...RELATION_RULES,
  ...LEAF_RULES,
  ...PUNCTUATION_RULES,
  ...EXPRESSION_RULES,
];

/** Returns every breach of the rules, word by word. The tree must have no cycle. */
export function findViolations(tree: AnnotatedTree, rules: readonly Rule[] = GUIDELINES): Violation[] {
  const applicable = tree.isComplete ? rules : rules.filter(({ needsWholeTree }) => !needsWholeTree);
  const violations: Violation[] = [];
  for (let word = 1; word < tree.heads.length; word++) {
    for (const rule of applicable) {
      const reason = rule.check(tree, word);
      if (reason !== undefined) violations.push({ rule, word, reason });
    }
  }
  return violations;
}
