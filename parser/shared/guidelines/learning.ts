/** Learns which of UD's rules a treebank obeys, so that a parser is held to those alone. */
import { AnnotatedTree } from "../../../data/conll/guidelines/annotated-tree.js";
import { GUIDELINES } from "../../../data/conll/guidelines/guidelines.js";
import type { Rule } from "../../../data/conll/guidelines/rule.js";
import { RuleSet } from "../../../data/conll/guidelines/rule-set.js";
import { BLANK, universalLabel } from "../../../data/conll/sentence.js";
import { UNIVERSAL_LABELS } from "../../../data/conll/universal.js";
import { memoized } from "../../../data/text/memoized.js";
import type { Example } from "../instance/instance.js";
import { PARSER_RULES } from "./rules.js";

/**
 * The share of its cases in which a rule may be broken and still count as obeyed. Treebanks of UD v2 break a recent rule
 * in up to 18% of them (obl-should-be-nmod in is_modern), and their users still need valid trees. In another scheme,
 * whatever is more than a rare slip is a convention.
 */
const TOLERANCE = { universal: 0.2, other: 0.01 };
/** A few trees may break a rule this often by mistake, whatever share that is, provided that they mostly obey it. */
const SLIPS = 1;
/** A scheme is not UD v2 if more than this share of its words have other relations. */
const MOST_FOREIGN_RELATIONS = 0.005;

interface Count {
  cases: number;
  violations: number;
}

/** Returns the rules that are about a word with this relation and tag, which a tab separates. */
const rulesAbout = memoized((key) => {
  const [relation, tag] = key.split("\t");
  return PARSER_RULES.filter(
    ({ scope = {} }) =>
      scope.tag === tag || [scope.own, scope.head, scope.dependent].some((test) => test?.(relation)),
  );
});

/** Returns the names of the rules that the trees mostly obey. A rule that they have no case of counts if `earlier` has it. */
export function learnRules(examples: Iterable<Example>, earlier: readonly Rule[] = PARSER_RULES): string[] {
  const rules = new RuleSet(PARSER_RULES);
  const counts = new Map(PARSER_RULES.map((rule) => [rule, { cases: 0, violations: 0 }]));
  const countOf = (rule: Rule): Count => counts.get(rule) as Count;
  let [labelled, foreign] = [0, 0];
  for (const example of examples) {
    const tree = new AnnotatedTree(example.words, example.tree);
    for (const { rule } of rules.violations(tree)) countOf(rule).violations++;
    for (let word = 1; word < tree.heads.length; word++) {
      if (tree.labels[word] === BLANK) continue;
      labelled++;
      if (!UNIVERSAL_LABELS.has(universalLabel(tree.labels[word]))) foreign++;
      for (const rule of rulesAbout(`${tree.relation(word)}\t${tree.effectiveTag(word)}`))
        countOf(rule).cases++;
    }
  }
  const isUniversal = foreign <= MOST_FOREIGN_RELATIONS * labelled;
  function isObeyed(rule: Rule): boolean {
    const { cases, violations } = countOf(rule);
    if (cases === 0) return earlier.includes(rule);
    const tolerance = isUniversal && GUIDELINES.includes(rule) ? TOLERANCE.universal : TOLERANCE.other;
    return violations <= tolerance * cases + SLIPS && 2 * violations < cases;
  }
  return PARSER_RULES.filter(isObeyed).map(({ name }) => name);
}
