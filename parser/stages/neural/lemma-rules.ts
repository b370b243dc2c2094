/** Lemmas from a network's scores of edit rules. Only the rules that fit a form compete for it. */

import { BLANK } from "../../../data/conll/sentence.js";
import { detached } from "../../../data/text/memoized.js";
import { applyRule, CASINGS, findRule, recase } from "../lemmatizer/edit-rules.js";
import { faithfulLemma } from "../lemmatizer/faithful-lemmas.js";
import type { LemmaLexicon } from "./lemma-lexicon.js";
import { MAX_RULE_LENGTH, type Morphology } from "./morphology.js";

/** How many times likelier a lemma is for having occurred in training with this part of speech. */
const KNOWN_LEMMA_ODDS = 20;
const MAX_CACHED = 300_000;

export class LemmaRules {
  private readonly rules: Morphology["rules"];
  /** By their casing and the ending that they remove. */
  private readonly byEnding = new Map<string, number[]>();
  private readonly longestEnding: number;
  private readonly targets = new Map<string, Int32Array>();

  constructor({ rules }: Morphology) {
    this.rules = rules;
    this.longestEnding = rules.reduce((most, rule) => Math.max(most, rule[3].length), 0);
    for (const [id, [casing, , , ending]] of rules.entries())
      if (!this.byEnding.get(`${casing} ${ending}`)?.push(id)) this.byEnding.set(`${casing} ${ending}`, [id]);
  }

  /** The rules that fit, the right one first. It is empty if none is right. */
  target(form: string, lemma: string): Int32Array {
    const key = `${form}\t${lemma}`;
    if (lemma === BLANK || key.length > MAX_RULE_LENGTH) return new Int32Array();
    const cached = this.targets.get(key);
    if (cached) return cached;
    const own = String(findRule(form.normalize(), lemma.normalize()));
    const fitting = this.fitting(form.normalize());
    const right = fitting.filter(([, result]) => result === lemma.normalize());
    const first = right.find(([id]) => String(this.rules[id]) === own) ?? right[0];
    // Other rules that give the same lemma are not wrong, so they do not compete.
    const rules = first ? [first, ...fitting.filter((rule) => !right.includes(rule))] : [];
    const target = Int32Array.from(rules, ([id]) => id);
    if (this.targets.size === MAX_CACHED) this.targets.clear();
    this.targets.set(detached(key), target);
    return target;
  }

  choose(written: string, tag: string, scores: Float32Array, lexicon: LemmaLexicon): string {
    const form = written.normalize();
    return faithfulLemma(form, this.likeliest(form, tag, scores, lexicon));
  }

  /** A form that was seen with this part of speech gets a lemma that it had then. */
  private likeliest(form: string, tag: string, scores: Float32Array, lexicon: LemmaLexicon): string {
    const seen = lexicon.lemmasOf(form, tag);
    if (seen?.length === 1) return seen[0];
    const lowered = lexicon.lemmasOf(form.toLowerCase(), tag)?.[0];
    let best = { lemma: seen?.[0] ?? lowered ?? form, score: -Infinity };
    const fitting = this.fitting(form);
    // An irregular word at the start of a sentence has no rule.
    if (!seen && lowered !== undefined && !fitting.some(([, lemma]) => lemma === lowered)) return lowered;
    for (const [id, lemma] of fitting) {
      const score = scores[id] + (lexicon.has(lemma, tag) ? Math.log(KNOWN_LEMMA_ODDS) : 0);
      if (score > best.score && (!seen || seen.includes(lemma))) best = { lemma, score };
    }
    return best.lemma;
  }

  private fitting(form: string): [id: number, lemma: string][] {
    const found: [number, string][] = [];
    for (const casing of CASINGS) {
      const recased = recase(form, casing);
      for (let start = Math.max(0, recased.length - this.longestEnding); start <= recased.length; start++) {
        for (const id of this.byEnding.get(`${casing} ${recased.slice(start)}`) ?? []) {
          const lemma = applyRule(this.rules[id], recased);
          if (lemma?.trim()) found.push([id, lemma]);
        }
      }
    }
    return found;
  }
}
