/** Lemmas for forms that the lexicon lacks: a perceptron ranks the edit rules that fit. */
import { BLANK } from "../../data/conll/sentence.js";
import { scramble } from "../../data/random/random.js";
import { shapeOf } from "../../features/words/properties.js";
import { hashString } from "../../features/words/strings.js";
import type { Scorer } from "../../models/kernels/weight-sums.js";
import type { Perceptron } from "../../models/linear/perceptron.js";
import type { WeightSource } from "../../models/linear/tables.js";
import { type Entry, groupEntries } from "../tagger/lexicon.js";
import type { CodedTag } from "../tagger/tag-set.js";
import { applyRule, CASINGS, type EditRule, findRule, recase } from "./edit-rules.js";

/** A rule, and the part of speech that it serves. */
export type LemmaRule = [part: number, ...EditRule];

const LONGEST_END = 8;
/** Finding a rule takes quadratic time, and a longer form is an address or the like. */
const LONGEST_FORM = 60;
const MOST_FEATURES = 20;

/** The rules that at least two words follow. The lexicon has the others. */
export function collectRules(entries: readonly Entry[], tags: readonly CodedTag[]): LemmaRule[] {
  const firstForms = new Map<string, string>();
  const rules = new Map<string, LemmaRule>();
  for (const [form, tag, lemma] of entries) {
    if (lemma === BLANK || Math.max(form.length, lemma.length) > LONGEST_FORM) continue;
    const rule: LemmaRule = [tags[tag].parts[0], ...findRule(form, lemma)];
    const key = rule.join("\t");
    if (!firstForms.has(key)) firstForms.set(key, form.toLowerCase());
    else if (firstForms.get(key) !== form.toLowerCase()) rules.set(key, rule);
  }
  return [...rules.values()];
}

interface Guess {
  lemma: string;
  features: number[];
  score: number;
}

export class LemmaGuesser<Weights extends Scorer> {
  readonly weights: Weights;
  private readonly tags: readonly CodedTag[];
  private readonly rulesByEnd = new Map<string, { rule: EditRule; hash: number }[]>();
  /** For each lemma, the forms that have it, with their part of speech. */
  private readonly forms: Map<string, Entry[]>;

  constructor(
    rules: readonly LemmaRule[],
    entries: readonly Entry[],
    tags: readonly CodedTag[],
    source: WeightSource<Weights>,
  ) {
    this.weights = source("lemma", 1, MOST_FEATURES);
    this.tags = tags;
    for (const [part, ...rule] of rules) {
      const key = `${part} ${rule[0]} ${rule[3]}`;
      this.rulesByEnd.set(key, [
        ...(this.rulesByEnd.get(key) ?? []),
        { rule, hash: hashString(rule.join("\t")) },
      ]);
    }
    this.forms = groupEntries(entries, ([, , lemma]) => lemma);
  }

  /** The form itself, if no rule fits. */
  guess(form: string, tag: number): string {
    return this.rank(form, tag)[0]?.lemma ?? form;
  }

  learn(this: LemmaGuesser<Perceptron>, [form, tag, lemma]: Entry): void {
    const guesses = this.rank(form, tag);
    const right = guesses.find((guess) => guess.lemma === lemma);
    const wrong = guesses.find((guess) => guess.lemma !== lemma);
    if (!right || !wrong || right.score >= wrong.score + this.weights.margin) return;
    for (const guess of [right, wrong]) {
      this.weights.features.set(guess.features);
      this.weights.select(guess.features.length);
      this.weights.update(0, (guess === right ? 1 : -1) * this.weights.rate);
    }
  }

  /** 2 if another form has this lemma as this part of speech, and 1 if as some other. Training so sees what use will. */
  private support(lemma: string, part: number, lower: string): number {
    let support = 0;
    for (const [form, tag] of this.forms.get(lemma) ?? []) {
      if (form.toLowerCase() === lower) continue;
      if (this.tags[tag].parts[0] === part) return 2;
      support = 1;
    }
    return support;
  }

  /** The best first. */
  private rank(form: string, tag: number): Guess[] {
    const [part] = this.tags[tag].parts;
    const lower = form.toLowerCase();
    const shape = shapeOf(form);
    const ofForm = [
      `${part}`,
      `tag ${tag}`,
      `${part} shape ${shape}`,
      `${part} start ${lower.slice(0, 3)}`,
      ...[1, 2, 3, 4, 5].map((length) => `${part} end${length} ${lower.slice(-length)}`),
      ...[2, 3].map((length) => `tag ${tag} end${length} ${lower.slice(-length)}`),
    ].map(hashString);
    const guesses: Guess[] = [];
    for (const casing of CASINGS) {
      const recased = recase(form, casing);
      const ofCasing = hashString(`${casing} ${part} ${shape}`);
      for (let cut = 0; cut <= Math.min(LONGEST_END, recased.length); cut++) {
        for (const { rule, hash } of this.rulesByEnd.get(
          `${part} ${casing} ${recased.slice(recased.length - cut)}`,
        ) ?? []) {
          const lemma = applyRule(rule, recased);
          if (lemma === undefined) continue;
          const support = this.support(lemma, part, lower);
          const features = ofForm.map((feature) => scramble(feature + hash));
          features.push(
            ofCasing,
            scramble(hash + support),
            scramble(1 + support),
            scramble(ofForm[0] + support),
          );
          for (let length = 2; length <= 4; length++)
            features.push(scramble(hashString(lemma.slice(-length)) - ofForm[0]));
          this.weights.features.set(features);
          guesses.push({ lemma, features, score: this.weights.score(features.length)[0] });
        }
      }
    }
    return guesses.sort((a, b) => b.score - a.score);
  }
}
