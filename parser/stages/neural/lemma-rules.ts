/** Chooses lemmas from a network's scores of edit rules. Only the rules that fit a form compete for it. */
import { BLANK } from "../../../data/conll/sentence.js";
import { detached } from "../../../data/text/memoized.js";
import { findRule } from "../../shared/lemmas/edit-rules.js";
import { faithfulLemma } from "../../shared/lemmas/faithful-lemmas.js";
import type { LemmaLexicon } from "../../shared/lemmas/lemma-lexicon.js";
import { gainsScript } from "../../shared/lemmas/lemma-scripts.js";
import { alphabetOfPair, lowerCase } from "../../shared/lemmas/letter-case.js";
import { RuleMatcher } from "../../shared/lemmas/rule-matcher.js";
import { MAX_RULE_LENGTH, type Morphology } from "./morphology.js";

/** How many times likelier a lemma is for having occurred in training with this part of speech. */
const KNOWN_LEMMA_ODDS = 20;
const MAX_CACHED = 300_000;

/** Lexicons in order of priority. A later one is asked only about the forms that the earlier ones lack. */
type Lexicons = readonly LemmaLexicon[];

function lemmasOf(lexicons: Lexicons, form: string, tag: string): string[] | undefined {
  for (const lexicon of lexicons) {
    const readings = lexicon.readingsOfForm(form).filter(([, own]) => own === tag);
    if (readings.length > 0) return readings.map(([, , lemma]) => lemma);
  }
  return undefined;
}

function isKnownLemma(lexicons: Lexicons, lemma: string, tag: string): boolean {
  return lexicons.some((lexicon) => lexicon.readingsOfLemma(lemma).some(([, own]) => own === tag));
}

export class LemmaRules {
  private readonly rules: Morphology["rules"];
  private readonly matcher: RuleMatcher;
  private readonly targets = new Map<string, Int32Array>();

  constructor({ rules }: Morphology) {
    this.rules = rules;
    this.matcher = new RuleMatcher(rules);
  }

  /** Returns the rules that fit the form, with the right one first, or no rules if none is right. */
  target(form: string, lemma: string): Int32Array {
    const key = `${form}\t${lemma}`;
    if (lemma === BLANK || key.length > MAX_RULE_LENGTH) return new Int32Array();
    const cached = this.targets.get(key);
    if (cached) return cached;
    const own = String(findRule(form.normalize(), lemma.normalize()));
    const fitting = this.matcher.matches(form.normalize(), alphabetOfPair(form, lemma));
    const right = fitting.filter((match) => match.lemma === lemma.normalize());
    const first = right.find(({ id }) => String(this.rules[id]) === own) ?? right[0];
    // Other rules that give the same lemma are not wrong, so they do not compete.
    const rules = first ? [first, ...fitting.filter((rule) => !right.includes(rule))] : [];
    const target = Int32Array.from(rules, ({ id }) => id);
    if (this.targets.size === MAX_CACHED) this.targets.clear();
    this.targets.set(detached(key), target);
    return target;
  }

  /** Returns the indices of the rules that the lexicons' words follow. The others were learnt from other languages. */
  attestedIn(lexicons: Lexicons): Set<number> {
    const short = lexicons
      .flatMap(({ rows }) => rows)
      .filter(([form, , lemma]) => form.length + lemma.length <= MAX_RULE_LENGTH);
    const found = new Set(short.map(([form, , lemma]) => findRule(form, lemma).join("\t")));
    return new Set([...this.rules.keys()].filter((id) => found.has(this.rules[id].join("\t"))));
  }

  /** If `allowed` is given, only the rules with those indices compete. */
  choose(
    written: string,
    tag: string,
    scores: Float32Array,
    lexicons: Lexicons,
    allowed?: Set<number>,
  ): string {
    const form = written.normalize();
    return faithfulLemma(form, this.likeliest(form, tag, scores, lexicons, allowed));
  }

  /** A form that was seen with this part of speech gets a lemma that it had then. */
  private likeliest(
    form: string,
    tag: string,
    scores: Float32Array,
    lexicons: Lexicons,
    allowed?: Set<number>,
  ): string {
    const seen = lemmasOf(lexicons, form, tag);
    if (seen?.length === 1) return seen[0];
    const alphabet = lexicons.find((lexicon) => lexicon.alphabet !== "plain")?.alphabet;
    const lowered = lemmasOf(lexicons, lowerCase(form, alphabet), tag)?.[0];
    let best = { lemma: seen?.[0] ?? lowered ?? form, score: -Infinity };
    const fitting = this.matcher.matches(form, alphabet).filter(({ id }) => allowed?.has(id) ?? true);
    // An irregular word at the start of a sentence has no rule.
    if (!seen && lowered !== undefined && !fitting.some(({ lemma }) => lemma === lowered)) return lowered;
    for (const { id, lemma } of fitting) {
      const score = scores[id] + (isKnownLemma(lexicons, lemma, tag) ? Math.log(KNOWN_LEMMA_ODDS) : 0);
      if (score > best.score && (seen ? seen.includes(lemma) : !gainsScript(form, lemma)))
        best = { lemma, score };
    }
    return best.lemma;
  }
}
