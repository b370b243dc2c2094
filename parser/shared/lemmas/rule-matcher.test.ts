import fc from "fast-check";
import { expect, it } from "vitest";
import { applyRule, findRule, recase } from "./edit-rules.js";
import { RuleMatcher } from "./rule-matcher.js";

const word = fc.string({ unit: fc.constantFrom(..."abAB"), minLength: 1, maxLength: 5 });

it("finds exactly the rules that trying each of them finds", () =>
  fc.assert(
    fc.property(fc.array(fc.tuple(word, word), { minLength: 20 }), word, (pairs, form) => {
      const rules = pairs.map((pair) => findRule(...pair));
      const tried = rules.map((rule, id) => ({ id, lemma: applyRule(rule, recase(form, rule[0])) }));
      const found = new RuleMatcher(rules).matches(form).sort((a, b) => a.id - b.id);
      expect(found).toEqual(tried.filter(({ lemma }) => lemma !== undefined));
    }),
    { seed: 1 },
  ));
