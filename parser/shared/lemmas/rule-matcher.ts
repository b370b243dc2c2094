/** Finds the edit rules that fit a form. */
import { applyRule, CASINGS, type EditRule, recase } from "./edit-rules.js";
import { groupRows } from "./lemma-lexicon.js";
import type { Alphabet } from "./letter-case.js";

/** A rule that fits, as an index into the matcher's rules, and the lemma that it makes. */
export interface RuleMatch {
  id: number;
  lemma: string;
}

export class RuleMatcher {
  private readonly rules: readonly EditRule[];
  /** The indices of the rules, keyed by their casing and the ending that they remove. */
  private readonly byEnding: Map<string, number[]>;
  private readonly longestEnding: number;

  constructor(rules: readonly EditRule[]) {
    this.rules = rules;
    this.byEnding = groupRows([...rules.keys()], (id) => `${rules[id][0]} ${rules[id][3]}`);
    this.longestEnding = rules.reduce((longest, [, , , oldEnd]) => Math.max(longest, oldEnd.length), 0);
  }

  /** The matches come casing by casing, with the shortest ending first. Ties between scores are settled by that order. */
  matches(form: string, alphabet?: Alphabet): RuleMatch[] {
    const found: RuleMatch[] = [];
    for (const casing of CASINGS) {
      const recased = recase(form, casing, alphabet);
      for (let cut = 0; cut <= Math.min(this.longestEnding, recased.length); cut++) {
        for (const id of this.byEnding.get(`${casing} ${recased.slice(recased.length - cut)}`) ?? []) {
          const lemma = applyRule(this.rules[id], recased);
          if (lemma?.trim()) found.push({ id, lemma });
        }
      }
    }
    return found;
  }
}
