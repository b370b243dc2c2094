import fc from "fast-check";
import { expect, test } from "vitest";
import { anyTree } from "../../../testing/random-trees.js";
import { UNIVERSAL_LABELS, UNIVERSAL_TAGS } from "../universal.js";
import { AnnotatedTree } from "./annotated-tree.js";
import { findViolations, GUIDELINES } from "./guidelines.js";
import { RuleSet } from "./rule-set.js";

const RULES = GUIDELINES.filter(({ scope }) => scope);
const word = fc.record({
  form: fc.constant("x"),
  lemma: fc.constantFrom("x", "_"),
  upos: fc.constantFrom(...UNIVERSAL_TAGS, "PUNCT", "NOUN", "PROPN", "NN", "_"),
  feats: fc.constantFrom("_", "_", "ExtPos=ADV", "Polarity=Neg", "Poss=Yes", "Typo=Yes"),
  misc: fc.constantFrom("_", "SpaceAfter=No", "Subject=Outer"),
  label: fc.constantFrom(
    ...UNIVERSAL_LABELS,
    ..."nsubj nsubj:outer obj obl:tmod punct punct subj goeswith".split(" "),
  ),
});
const named = (violations) => violations.map(({ rule, word }) => `${word} ${rule.name}`).sort();

test("the scopes leave out no violation that checking every rule at every word finds", () => {
  const [rules, broken] = [new RuleSet(RULES), new Set()];
  fc.assert(
    fc.property(anyTree(8), fc.array(word, { minLength: 8, maxLength: 8 }), (heads, cells) => {
      const words = cells.slice(0, heads.length - 1);
      const tree = new AnnotatedTree(words, { heads, labels: ["_", ...words.map(({ label }) => label)] });
      const expected = findViolations(tree, RULES);
      for (const { rule } of expected) broken.add(rule.name);
      expect(named(rules.violations(tree))).toEqual(named(expected));
      expect(named(rules.violationsAround(tree, [...heads.keys()], true))).toEqual(named(expected));
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect([...broken].sort()).toEqual(RULES.map(({ name }) => name).sort());
});

test("every error that a parser could make has a scope", () => {
  const unscoped = GUIDELINES.filter(({ scope, isWarning }) => !scope && !isWarning);
  expect(unscoped.map(({ name }) => name)).toEqual(["0-is-not-root", "root-is-not-0"]);
});
