/** Lemmas for forms that the lexicon lacks: a perceptron ranks the edit rules that fit. */
import { BLANK } from "../../../data/conll/sentence.js";
import { scramble } from "../../../data/random/random.js";
import { shapeOf } from "../../../features/words/properties.js";
import { hashString } from "../../../features/words/strings.js";
import type { Scorer } from "../../../models/kernels/weight-sums.js";
import type { Perceptron } from "../../../models/linear/perceptron.js";
import type { WeightSource } from "../../../models/linear/tables.js";
import { type Entry, groupEntries } from "../tagger/lexicon.js";
import type { CodedTag } from "../tagger/tag-set.js";
import { applyRule, CASINGS, type EditRule, findRule, recase } from "./edit-rules.js";

/** A rule, and the part of speech that it serves. */
export type LemmaRule = [part: number, ...EditRule];

const LONGEST_END = 8;
/** Finding a rule takes quadratic time, and a longer form is an address or the like. */
const LONGEST_FORM = 60;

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

/** The lemmas that the rules make of one form. Their features are the form's, joined with the rule, and some of their own. */
interface Guesses {
  lemmas: string[];
  /** The form's features, and then for each lemma the hash of its rule and its own features. */
  hashes: Int32Array;
}

const [OF_FORM, OF_LEMMA] = [11, 7];

/** What training keeps of an entry, since making the guesses takes far longer than scoring them. */
export interface LemmaExample {
  hashes: Int32Array;
  isRight: boolean[];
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
    this.weights = source("lemma", 1, OF_FORM + OF_LEMMA);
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
    const { lemmas, hashes } = this.guessesFor(form, tag);
    const scores = lemmas.map((_, guess) => this.score(hashes, guess));
    return lemmas[scores.indexOf(Math.max(...scores))] ?? form;
  }

  /** Undefined if there is nothing to choose between. */
  exampleOf([form, tag, lemma]: Entry): LemmaExample | undefined {
    const { lemmas, hashes } = this.guessesFor(form, tag);
    const isRight = lemmas.map((guess) => guess === lemma);
    return isRight.includes(true) && isRight.includes(false) ? { hashes, isRight } : undefined;
  }

  learn(this: LemmaGuesser<Perceptron>, { hashes, isRight }: LemmaExample): void {
    const [right, wrong] = [0, 1].map(() => ({ guess: 0, score: -Infinity }));
    for (let guess = 0; guess < isRight.length; guess++) {
      const [best, score] = [isRight[guess] ? right : wrong, this.score(hashes, guess)];
      if (score > best.score) [best.guess, best.score] = [guess, score];
    }
    if (right.score >= wrong.score + this.weights.margin) return;
    for (const best of [right, wrong]) {
      this.weights.select(this.extract(hashes, best.guess));
      this.weights.update(0, (best === right ? 1 : -1) * this.weights.rate);
    }
  }

  private extract(hashes: Int32Array, guess: number): number {
    const { features } = this.weights;
    const rule = OF_FORM + guess * (1 + OF_LEMMA);
    for (let i = 0; i < OF_FORM; i++) features[i] = scramble(hashes[i] + hashes[rule]);
    for (let i = 0; i < OF_LEMMA; i++) features[OF_FORM + i] = hashes[rule + 1 + i];
    return OF_FORM + OF_LEMMA;
  }

  private score(hashes: Int32Array, guess: number): number {
    return this.weights.score(this.extract(hashes, guess))[0];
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

  private guessesFor(form: string, tag: number): Guesses {
    const [part] = this.tags[tag].parts;
    const lower = form.toLowerCase();
    const shape = shapeOf(form);
    const hashes = [
      `${part}`,
      `tag ${tag}`,
      `${part} shape ${shape}`,
      `${part} start ${lower.slice(0, 3)}`,
      ...[1, 2, 3, 4, 5].map((length) => `${part} end${length} ${lower.slice(-length)}`),
      ...[2, 3].map((length) => `tag ${tag} end${length} ${lower.slice(-length)}`),
    ].map(hashString);
    const [ofPart] = hashes;
    const lemmas: string[] = [];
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
          lemmas.push(lemma);
          hashes.push(
            hash,
            ofCasing,
            scramble(hash + support),
            scramble(1 + support),
            scramble(ofPart + support),
          );
          for (let length = 2; length <= 4; length++)
            hashes.push(scramble(hashString(lemma.slice(-length)) - ofPart));
        }
      }
    }
    return { lemmas, hashes: new Int32Array(hashes) };
  }
}
