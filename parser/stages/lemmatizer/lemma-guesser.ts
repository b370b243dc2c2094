/** Guesses lemmas for forms that the lexicon lacks: a perceptron ranks the edit rules that fit. */
import { BLANK } from "../../../data/conll/sentence.js";
import { scramble } from "../../../data/random/random.js";
import { shapeOf } from "../../../features/words/properties.js";
import { hashString } from "../../../features/words/strings.js";
import type { Scorer } from "../../../models/kernels/weight-sums.js";
import type { Perceptron } from "../../../models/linear/perceptron.js";
import type { WeightSource } from "../../../models/linear/tables.js";
import { CASINGS, type EditRule, findRule } from "../../shared/lemmas/edit-rules.js";
import { groupRows, type LemmaLexicon } from "../../shared/lemmas/lemma-lexicon.js";
import { gainsScript } from "../../shared/lemmas/lemma-scripts.js";
import { RuleMatcher } from "../../shared/lemmas/rule-matcher.js";
import type { CodedTag, Entry } from "../../shared/tags/tags.js";

/** A rule, and the part of speech that it serves. */
export type LemmaRule = [part: number, ...EditRule];

/** A rule that removes a longer ending is not used. */
const LONGEST_END = 8;
/** No rule is learnt from a longer form. Finding a rule takes quadratic time, and such a form is usually an address. */
const LONGEST_FORM = 60;

/** Returns the rules that at least two words follow. The lexicon covers the other words. */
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

/**
 * The lemmas that the rules make of one form. Each has the form's features joined with its rule, and some features of
 * its own.
 */
interface Guesses {
  lemmas: string[];
  /** The form's features, and then for each lemma the hash of its rule and its own features. */
  hashes: Int32Array;
}

/** How many features a form has, and how many each of its guesses adds. */
const FORM_FEATURES = 11;
const LEMMA_FEATURES = 7;

/** What training keeps of an entry, since making the guesses takes far longer than scoring them. */
export interface LemmaExample {
  hashes: Int32Array;
  isRight: boolean[];
}

export class LemmaGuesser<Weights extends Scorer> {
  readonly weights: Weights;
  private readonly tags: readonly CodedTag[];
  /** The rules of each part of speech, with their hashes. */
  private readonly rulesByPart = new Map<
    string,
    { matcher: RuleMatcher; rules: EditRule[]; hashes: number[] }
  >();
  private readonly lexicon: LemmaLexicon<number>;

  constructor(
    rules: readonly LemmaRule[],
    lexicon: LemmaLexicon<number>,
    tags: readonly CodedTag[],
    source: WeightSource<Weights>,
  ) {
    this.weights = source("lemma", 1, FORM_FEATURES + LEMMA_FEATURES);
    this.tags = tags;
    this.lexicon = lexicon;
    const usable = rules.filter(([, , , , oldEnd]) => oldEnd.length <= LONGEST_END);
    for (const [part, group] of groupRows(usable, ([part]) => String(part))) {
      const own = group.map(([, ...rule]) => rule);
      const hashes = own.map((rule) => hashString(rule.join("\t")));
      this.rulesByPart.set(part, { matcher: new RuleMatcher(own), rules: own, hashes });
    }
  }

  /** Returns the best lemma, or the form itself if no rule fits. No rule may bring in letters of another script. */
  guess(form: string, tag: number): string {
    const { lemmas, hashes } = this.guessesFor(form, tag);
    let best = { lemma: form, score: -Infinity };
    for (const [guess, lemma] of lemmas.entries()) {
      const score = this.score(hashes, guess);
      if (score > best.score && !gainsScript(form, lemma)) best = { lemma, score };
    }
    return best.lemma;
  }

  /** Returns a training example, or undefined if the guesses are all right or all wrong. */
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
    const rule = FORM_FEATURES + guess * (1 + LEMMA_FEATURES);
    for (let i = 0; i < FORM_FEATURES; i++) features[i] = scramble(hashes[i] + hashes[rule]);
    for (let i = 0; i < LEMMA_FEATURES; i++) features[FORM_FEATURES + i] = hashes[rule + 1 + i];
    return FORM_FEATURES + LEMMA_FEATURES;
  }

  private score(hashes: Int32Array, guess: number): number {
    return this.weights.score(this.extract(hashes, guess))[0];
  }

  /**
   * Returns 2 if another form has this lemma with this part of speech, 1 if with some other, and else 0. The form
   * itself is left out, so that it looks unknown in training too.
   */
  private support(lemma: string, part: number, lower: string): number {
    let support = 0;
    for (const [form, tag] of this.lexicon.readingsOfLemma(lemma)) {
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
    const [partHash] = hashes;
    const lemmas: string[] = [];
    const own = this.rulesByPart.get(String(part));
    if (!own) return { lemmas, hashes: new Int32Array(hashes) };
    const casingHashes = CASINGS.map((casing) => hashString(`${casing} ${part} ${shape}`));
    for (const { id, lemma } of own.matcher.matches(form, this.lexicon.alphabet)) {
      const [ruleHash, support] = [own.hashes[id], this.support(lemma, part, lower)];
      lemmas.push(lemma);
      hashes.push(
        ruleHash,
        casingHashes[CASINGS.indexOf(own.rules[id][0])],
        scramble(ruleHash + support),
        scramble(1 + support),
        scramble(partHash + support),
      );
      for (let length = 2; length <= 4; length++)
        hashes.push(scramble(hashString(lemma.slice(-length)) - partHash));
    }
    return { lemmas, hashes: new Int32Array(hashes) };
  }
}
