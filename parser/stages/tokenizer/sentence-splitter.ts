/**
 * Decides before each token whether a sentence starts there, from left to right. The features were chosen on en_ewt dev
 * and a held-out part of its training set, after one look at its test set.
 */
import type { PassageEdges } from "../../../data/text/text-reader.js";
import type { Scorer } from "../../../models/kernels/weight-sums.js";
import type { WeightSource } from "../../../models/linear/tables.js";
import { BinaryClassifier, binOf, type ScoreCallback } from "./binary-classifier.js";
import { CLOSING, extendKey, KIND, OPENING, TERMINAL } from "./characters.js";
import { sentenceBoundaryPrior } from "./priors.js";
import { NO_TOKEN, type TokenFeatures } from "./token-features.js";

/** A sentence that would pass either limit is cut at the likeliest place of its second half. */
const MOST_TOKENS = 250;
const MOST_CHARACTERS = 5000;
/** How many tokens ahead a full stop is looked for. */
const LOOKAHEAD = 30;
/** The distance that stands for a paragraph's edge where the passage has none. */
const FAR = 1000;
/** A run of capitalized tokens is counted up to this length. */
const LONGEST_NAME = 5;
/**
 * The score above which a sentence starts. It is below zero since starts are rare, and a perceptron would miss more
 * than it invents.
 */
const THRESHOLD = -0.35;

/** Returns the token at which a sentence starts, or 0 for none, given whether the classifier finds a start at `place`. */
export type StartRule = (place: number, isLikely: boolean) => number;

const BY_SCORE: StartRule = (place, isLikely) => (isLikely ? place : 0);

/** A summary of the tokens of the current sentence so far. */
class SentencePrefix {
  readonly start: number;
  characters = 0;
  brackets = 0;
  predicates = 0;
  /** A hash of the parts of speech of the first three tokens. */
  parts = 0;
  /** Hashes of the keys and of the shapes of all the tokens. */
  keys = 0;
  shapes = 0;

  constructor(start: number) {
    this.start = start;
  }

  add({ length, kind, isPredicate, part, key, shape }: TokenFeatures, place: number): void {
    this.characters += length;
    this.keys = extendKey(this.keys, key);
    this.shapes = extendKey(this.shapes, shape);
    this.brackets = Math.max(
      0,
      Math.min(2, this.brackets + Number(kind === OPENING) - Number(kind === CLOSING)),
    );
    this.predicates = Math.min(2, this.predicates + Number(isPredicate));
    if (place - this.start < 3) this.parts = extendKey(this.parts, part);
  }
}

/** The tokens, and how far it is from each to the next stop and to the next predicate, up to `LOOKAHEAD`. */
interface Outlook {
  tokens: readonly TokenFeatures[];
  stops: number[];
  predicates: number[];
}

function outlookOf(tokens: readonly TokenFeatures[]): Outlook {
  const stops = new Array<number>(tokens.length + 1).fill(0);
  const predicates = new Array<number>(tokens.length + 1).fill(LOOKAHEAD);
  for (let i = tokens.length - 1; i >= 0; i--) {
    stops[i] = tokens[i].kind === TERMINAL ? 0 : Math.min(LOOKAHEAD, stops[i + 1] + 1);
    predicates[i] = tokens[i].isPredicate ? 0 : Math.min(LOOKAHEAD, predicates[i + 1] + 1);
  }
  return { tokens, stops, predicates };
}

export class SentenceSplitter<Weights extends Scorer = Scorer> {
  readonly classifier: BinaryClassifier<Weights>;

  constructor(source: WeightSource<Weights>) {
    this.classifier = new BinaryClassifier("sentence", source);
  }

  /** Returns the index of each sentence's first token. Without `edges`, only a sentence that is too long is cut. */
  split(
    tokens: readonly TokenFeatures[],
    edges: PassageEdges | undefined,
    rule: StartRule = BY_SCORE,
    onScore?: ScoreCallback,
  ): number[] {
    const starts = [0];
    const outlook = outlookOf(tokens);
    let prefix = new SentencePrefix(0);
    let fallback = { place: 0, score: -Infinity };
    for (let place = 1; place < tokens.length; place++) {
      prefix.add(tokens[place - 1], place - 1);
      this.addFeatures(outlook, place, prefix, edges);
      const score = this.classifier.score();
      onScore?.(place, score);
      const fullness = Math.max((place - prefix.start) / MOST_TOKENS, prefix.characters / MOST_CHARACTERS);
      if (fullness >= 0.5 && score >= fallback.score) fallback = { place, score };
      const ruled = edges ? rule(place, score > THRESHOLD) : 0;
      const start = fullness >= 1 ? fallback.place : ruled;
      if (start <= prefix.start) continue;
      place = start;
      starts.push(place);
      prefix = new SentencePrefix(place);
      fallback = { place, score: -Infinity };
    }
    return starts;
  }

  private addFeatures(
    { tokens, stops, predicates }: Outlook,
    place: number,
    prefix: SentencePrefix,
    edges?: PassageEdges,
  ): void {
    const { classifier } = this;
    // Reading outside an array would make every read here slow.
    const at = (offset: number): TokenFeatures =>
      place + offset >= 0 && place + offset < tokens.length ? tokens[place + offset] : NO_TOKEN;
    const [third, second, last, next, then, later] = [at(-3), at(-2), at(-1), at(0), at(1), at(2)];
    const first = tokens[prefix.start];
    const length = binOf(place - prefix.start);
    const since = binOf(edges?.opens ? place : FAR);
    const until = binOf(edges?.closes ? tokens.length - place : FAR);
    const gap = last.kind + 32 * (next.kind + 32 * last.space);
    const stop = stops[place];
    const predicate = predicates[place] < stop ? predicates[place] : LOOKAHEAD;

    classifier.begin(sentenceBoundaryPrior(second, last, next));
    classifier.add(last.space);
    classifier.add(gap);
    for (const token of [second, last, next, then]) {
      classifier.add(token.key);
      classifier.add(token.key, gap);
      classifier.add(token.shape, token.part, gap);
      classifier.add(token.shape, token.initial, gap);
    }
    classifier.add(last.ending, gap);
    classifier.add(next.ending, gap);
    classifier.add(next.key, next.shape);
    classifier.add(next.initial, next.shape);
    classifier.add(second.key, last.key, next.kind);
    classifier.add(last.key, next.key, next.kind);
    classifier.add(next.key, then.key, next.kind);
    classifier.add(next.key, then.part, next.kind);
    classifier.add(last.key, next.part, next.kind);
    classifier.add(last.part, next.key, next.kind);
    classifier.add(last.shape, next.shape, last.space);
    classifier.add(second.shape, last.shape, next.shape, second.space + 2 * last.space);
    classifier.add(last.shape, next.shape, then.shape, last.space + 2 * next.space);
    classifier.add(third.shape, second.shape, last.shape, next.kind);
    classifier.add(next.shape, then.shape, later.shape, last.kind);
    classifier.add(second.shape, binOf(second.length), last.key, next.kind);
    classifier.add(last.part, next.part, gap);
    classifier.add(second.part, last.part, next.part, gap);
    classifier.add(last.part, next.part, then.part, gap);
    classifier.add(next.part, then.part, later.part, next.kind);
    classifier.add(last.initial, next.initial, gap);
    classifier.add(length, gap);
    classifier.add(length, last.key);
    classifier.add(first.key, last.shape, next.kind);
    classifier.add(first.key, length, gap);
    classifier.add(prefix.parts, length, gap);
    classifier.add(prefix.predicates, next.part, gap);
    classifier.add(prefix.predicates, binOf(predicate), gap);
    classifier.add(prefix.predicates, binOf(predicate), next.initial, next.kind);
    classifier.add(prefix.brackets, gap);
    classifier.add(binOf(stop), Number(predicate < LOOKAHEAD), gap);
    classifier.add(first.kind, gap);
    classifier.add(since, gap);
    classifier.add(until, gap);
    classifier.add(Number(since === binOf(FAR)), Number(until === binOf(FAR)), last.kind);
    classifier.add(until, Number(place + stop === tokens.length), prefix.predicates, gap);
    classifier.add(at(stop).key, next.key, next.kind);
    classifier.add(binOf(stop), next.initial, last.kind);
    classifier.add(first.part, last.key, next.kind);
    classifier.add(prefix.shapes, length, next.kind);
    classifier.add(prefix.keys, length);
    classifier.add(prefix.parts, prefix.predicates, last.part, next.initial);
    classifier.add(second.key, last.key, next.key);
    classifier.add(last.key, next.key, then.key);
    classifier.add(next.key, then.key, later.key);
    classifier.add(last.final, gap);
    classifier.add(last.final, next.initial, gap);
    classifier.add(last.final, last.part, next.casing, next.kind);
    classifier.add(last.final, second.final, next.kind);
    classifier.add(last.final, length, next.kind);
    classifier.add(next.final, next.initial, gap);
    this.addCapitalizationFeatures(at, place - prefix.start, gap);
  }

  /** Where there is no full stop, a capital may open a sentence, or be part of a name or a heading. */
  private addCapitalizationFeatures(
    at: (offset: number) => TokenFeatures,
    length: number,
    gap: number,
  ): void {
    const { classifier } = this;
    const [second, last, next, then] = [at(-2), at(-1), at(0), at(1)];
    const capital = ({ kind, casing }: TokenFeatures): number => (kind === KIND.upper ? casing : 1);
    let [before, after] = [0, 0];
    while (before < Math.min(length, LONGEST_NAME) && at(-1 - before).kind === KIND.upper) before++;
    while (after < LONGEST_NAME && at(after).kind === KIND.upper) after++;
    classifier.add(before, after, gap);
    classifier.add(before, after, last.casing, next.casing);
    classifier.add(before, Number(before === length), next.initial, gap);
    classifier.add(before, at(-1 - before).key, next.kind);
    classifier.add(after, at(after).part, next.casing, gap);
    classifier.add(after, at(after).key, gap);
    classifier.add(capital(last), capital(next), capital(then), gap);
    classifier.add(capital(second), capital(last), capital(next), next.coarse);
    classifier.add(last.coarse, next.initial, next.kind);
    classifier.add(capital(next), next.coarse, then.coarse, at(2).coarse);
    classifier.add(capital(next), last.coarse, second.coarse, at(-3).coarse);
  }
}
