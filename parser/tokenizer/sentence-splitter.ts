/** Decides before each token whether a sentence starts there, from left to right. */
import type { PassageEdges } from "../../data/text/text-reader.js";
import type { Scorer } from "../../models/linear/scorer.js";
import type { WeightSource } from "../../models/linear/tables.js";
import { CLOSING, extendKey, KIND, OPENING, TERMINAL } from "./characters.js";
import { binOf, Decision, type Supervisor } from "./decision.js";
import { habitBetween } from "./priors.js";
import { NO_TOKEN, type TokenView } from "./token-view.js";

/** A sentence that would pass either limit is cut at the likeliest place of its second half. */
const MOST_TOKENS = 250;
const MOST_CHARACTERS = 5000;
/** How many tokens ahead a full stop is looked for. */
const HORIZON = 30;
const FAR = 1000;
const LONGEST_NAME = 5;
/** Below zero, since starts are rare, and a perceptron would miss more of them than it invents. */
const THRESHOLD = -0.35;

/** What the tokens of a sentence so far amount to. */
class Opening {
  readonly start: number;
  characters = 0;
  brackets = 0;
  predicates = 0;
  /** The parts of speech of its first few tokens. */
  parts = 0;
  /** Hashes of all its tokens. */
  keys = 0;
  outlines = 0;

  constructor(start: number) {
    this.start = start;
  }

  add({ length, kind, isPredicate, part, key, outline }: TokenView, place: number): void {
    this.characters += length;
    this.keys = extendKey(this.keys, key);
    this.outlines = extendKey(this.outlines, outline);
    this.brackets = Math.max(
      0,
      Math.min(2, this.brackets + Number(kind === OPENING) - Number(kind === CLOSING)),
    );
    this.predicates = Math.min(2, this.predicates + Number(isPredicate));
    if (place - this.start < 3) this.parts = extendKey(this.parts, part);
  }
}

export class SentenceCutter<Weights extends Scorer = Scorer> {
  readonly decision: Decision<Weights>;

  constructor(source: WeightSource<Weights>) {
    this.decision = new Decision("sentence", source);
  }

  /** The place of each sentence's first token. Without `edges`, only a sentence that is too long is cut. */
  cut(tokens: readonly TokenView[], edges: PassageEdges | undefined, supervise?: Supervisor): number[] {
    const starts = [0];
    let opening = new Opening(0);
    let fallback = { place: 0, score: -Infinity };
    for (let place = 1; place < tokens.length; place++) {
      opening.add(tokens[place - 1], place - 1);
      this.describe(tokens, place, opening, edges);
      const score = this.decision.score();
      supervise?.(place, score);
      const fullness = Math.max((place - opening.start) / MOST_TOKENS, opening.characters / MOST_CHARACTERS);
      if (fullness >= 0.5 && score >= fallback.score) fallback = { place, score };
      if (fullness >= 1) place = fallback.place;
      else if (!edges || score <= THRESHOLD) continue;
      starts.push(place);
      opening = new Opening(place);
      fallback = { place, score: -Infinity };
    }
    return starts;
  }

  private describe(
    tokens: readonly TokenView[],
    place: number,
    opening: Opening,
    edges?: PassageEdges,
  ): void {
    const { decision } = this;
    const at = (offset: number): TokenView => tokens[place + offset] ?? NO_TOKEN;
    const [third, second, last, next, then, later] = [at(-3), at(-2), at(-1), at(0), at(1), at(2)];
    const first = tokens[opening.start];
    const length = binOf(place - opening.start);
    const since = binOf(edges?.opens ? place : FAR);
    const until = binOf(edges?.closes ? tokens.length - place : FAR);
    const gap = last.kind + 32 * (next.kind + 32 * last.space);
    let [stop, predicate] = [0, HORIZON];
    for (; stop < HORIZON && place + stop < tokens.length && at(stop).kind !== TERMINAL; stop++) {
      if (at(stop).isPredicate) predicate = Math.min(predicate, stop);
    }

    decision.begin(habitBetween(second, last, next));
    decision.add(last.space);
    decision.add(gap);
    for (const token of [second, last, next, then]) {
      decision.add(token.key);
      decision.add(token.key, gap);
      decision.add(token.outline, token.part, gap);
      decision.add(token.outline, token.habits, gap);
    }
    decision.add(last.ending, gap);
    decision.add(next.ending, gap);
    decision.add(next.key, next.outline);
    decision.add(next.habits, next.outline);
    decision.add(second.key, last.key, next.kind);
    decision.add(last.key, next.key, next.kind);
    decision.add(next.key, then.key, next.kind);
    decision.add(next.key, then.part, next.kind);
    decision.add(last.key, next.part, next.kind);
    decision.add(last.part, next.key, next.kind);
    decision.add(last.outline, next.outline, last.space);
    decision.add(second.outline, last.outline, next.outline, second.space + 2 * last.space);
    decision.add(last.outline, next.outline, then.outline, last.space + 2 * next.space);
    decision.add(third.outline, second.outline, last.outline, next.kind);
    decision.add(next.outline, then.outline, later.outline, last.kind);
    decision.add(second.outline, binOf(second.length), last.key, next.kind);
    decision.add(last.part, next.part, gap);
    decision.add(second.part, last.part, next.part, gap);
    decision.add(last.part, next.part, then.part, gap);
    decision.add(next.part, then.part, later.part, next.kind);
    decision.add(last.habits, next.habits, gap);
    decision.add(length, gap);
    decision.add(length, last.key);
    decision.add(first.key, last.outline, next.kind);
    decision.add(first.key, length, gap);
    decision.add(opening.parts, length, gap);
    decision.add(opening.predicates, next.part, gap);
    decision.add(opening.predicates, binOf(predicate), gap);
    decision.add(opening.predicates, binOf(predicate), next.habits, next.kind);
    decision.add(opening.brackets, gap);
    decision.add(binOf(stop), Number(predicate < HORIZON), gap);
    decision.add(first.kind, gap);
    decision.add(since, gap);
    decision.add(until, gap);
    decision.add(Number(since === binOf(FAR)), Number(until === binOf(FAR)), last.kind);
    decision.add(until, Number(place + stop === tokens.length), opening.predicates, gap);
    decision.add(at(stop).key, next.key, next.kind);
    decision.add(binOf(stop), next.habits, last.kind);
    decision.add(first.part, last.key, next.kind);
    decision.add(opening.outlines, length, next.kind);
    decision.add(opening.keys, length);
    decision.add(opening.parts, opening.predicates, last.part, next.habits);
    decision.add(second.key, last.key, next.key);
    decision.add(last.key, next.key, then.key);
    decision.add(next.key, then.key, later.key);
    decision.add(last.closing, gap);
    decision.add(last.closing, next.habits, gap);
    decision.add(last.closing, last.part, next.casing, next.kind);
    decision.add(last.closing, second.closing, next.kind);
    decision.add(last.closing, length, next.kind);
    decision.add(next.closing, next.habits, gap);
    this.describeCapitals(at, place - opening.start, gap);
  }

  /** Where there is no full stop, a capital may open a sentence, or be part of a name or a heading. */
  private describeCapitals(at: (offset: number) => TokenView, length: number, gap: number): void {
    const { decision } = this;
    const [second, last, next, then] = [at(-2), at(-1), at(0), at(1)];
    const capital = ({ kind, casing }: TokenView): number => (kind === KIND.upper ? casing : 1);
    let [before, after] = [0, 0];
    while (before < Math.min(length, LONGEST_NAME) && at(-1 - before).kind === KIND.upper) before++;
    while (after < LONGEST_NAME && at(after).kind === KIND.upper) after++;
    decision.add(before, after, gap);
    decision.add(before, after, last.casing, next.casing);
    decision.add(before, Number(before === length), next.habits, gap);
    decision.add(before, at(-1 - before).key, next.kind);
    decision.add(after, at(after).part, next.casing, gap);
    decision.add(after, at(after).key, gap);
    decision.add(capital(last), capital(next), capital(then), gap);
    decision.add(capital(second), capital(last), capital(next), next.coarse);
    decision.add(last.coarse, next.habits, next.kind);
    decision.add(capital(next), next.coarse, then.coarse, at(2).coarse);
    decision.add(capital(next), last.coarse, second.coarse, at(-3).coarse);
  }
}
