/** Finds the conventions that a treebank does not follow, by trying each on its text. */
import { detokenize, type GoldSentence } from "../running-text.js";
import { applyConventions } from "./conventions.js";
import type { Convention, Decisions } from "./decisions.js";
import type { TreebankHabits } from "./treebank-habits.js";

/** A convention is ignored if it is wrong at least this often, and in at least this share of its decisions. */
const LEAST_ERRORS = 3;
const LEAST_ERROR_SHARE = 0.2;
const SENTENCES_PER_PASSAGE = 20;

export type Tallies = Map<Convention, { right: number; wrong: number }>;

/** Compares each decision on one passage with the treebank's. */
class Comparison implements Decisions {
  readonly text: string;
  private readonly tokenEdges: Set<number>;
  private readonly sentenceStarts = new Set<number>();
  private readonly tallies: Tallies;

  constructor(sentences: readonly GoldSentence[], tallies: Tallies) {
    const { text, starts, ends } = detokenize(sentences);
    this.text = text;
    this.tokenEdges = new Set([...starts, ...ends]);
    this.tallies = tallies;
    let first = 0;
    for (const { tokens } of sentences) {
      this.sentenceStarts.add(starts[first]);
      first += tokens.length;
    }
  }

  join(by: Convention, from: number, to: number): void {
    if (to - from > 1) this.count(by, !hasAny(this.tokenEdges, from + 1, to - 1));
  }

  cut(by: Convention, at: number): void {
    // A cut beside a space decides nothing.
    if (/^\S\S$/.test(this.text.slice(at - 1, at + 1))) this.count(by, this.tokenEdges.has(at));
  }

  start(by: Convention, at: number): void {
    this.count(by, this.sentenceStarts.has(at));
  }

  forbidStart(by: Convention, first: number, last: number): void {
    this.count(by, !hasAny(this.sentenceStarts, Math.max(1, first), last));
  }

  private count(by: Convention, isRight: boolean): void {
    const tally = this.tallies.get(by) ?? { right: 0, wrong: 0 };
    tally[isRight ? "right" : "wrong"]++;
    this.tallies.set(by, tally);
  }
}

function hasAny(offsets: Set<number>, first: number, last: number): boolean {
  for (let at = first; at <= last; at++) if (offsets.has(at)) return true;
  return false;
}

export function conventionsNotFollowed(
  sentences: readonly GoldSentence[],
  habits: TreebankHabits,
): Convention[] {
  const tallies: Tallies = new Map();
  for (let from = 0, to = 1; from < sentences.length; to++) {
    if (to < sentences.length && !sentences[to].opensParagraph && to - from < SENTENCES_PER_PASSAGE) continue;
    const comparison = new Comparison(sentences.slice(from, to), tallies);
    applyConventions(comparison.text, habits, comparison);
    from = to;
  }
  // A treebank that parts a closing quote from its sentence has been split wrongly, and sets no convention.
  tallies.delete("lone-quote");
  return [...tallies]
    .filter(([, { right, wrong }]) => wrong >= Math.max(LEAST_ERRORS, LEAST_ERROR_SHARE * (right + wrong)))
    .map(([name]) => name)
    .sort();
}
