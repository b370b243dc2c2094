/** Syntactic annotation of one word (Kolachina 2019, chapter 3): the trees that it can head, given those of its dependents. */
import { universalLabel, type Word } from "../../conll/sentence.js";
import type { GfTree } from "../trees/tree.js";
import type { Combinator, Slot } from "./combinators.js";
import type { Leaf } from "./lexicon.js";
import type { Side, UsageStatistics } from "./usage.js";

export interface Analysis {
  category: string;
  /** The ids of the dependents that the analysis has attached, in rising order. */
  taken: number[];
  /** The number of words that the analysis covers. `score` is its log probability. */
  words: number;
  score: number;
  /**
   * The leaf or function from which the analysis was made. An argument is another analysis, or a tree that has no
   * words.
   */
  origin: Leaf | { combinator: Combinator; args: (Analysis | GfTree)[] };
  chart: Chart;
}

/** How many analyses of each category are kept. With only one, a fronted adverb would attach to the verb phrase. */
const BEAM = 8;
/** The log probability of a label whose subtype differs from the rule's. */
const OTHER_SUBTYPE = -3;
/** The log probability of attaching a dependent after one that lies further from the head. */
const OUT_OF_ORDER = -1;

/** Ranks by coverage first, and then by probability. */
export function compareAnalyses(a: Analysis, b: Analysis): number {
  return b.words - a.words || b.score - a.score;
}

function hasFeatures({ feats }: Word, { features }: Slot): boolean {
  return features.every((feature) => feats.split("|").includes(feature));
}

export interface Context {
  /** The combinators, keyed by the category of their head. Endocentric ones are applied first. */
  combinators: ReadonlyMap<string, Combinator[]>;
  usage: UsageStatistics;
}

export class Chart {
  readonly word: Word;
  readonly dependents: readonly Chart[];
  /** The analyses of each category, the best first. */
  readonly analyses = new Map<string, Analysis[]>();
  private readonly usage: UsageStatistics;
  private readonly features: readonly string[];
  private readonly scores = new Map<Combinator, number>();
  private readonly candidates = new Map<Slot, Chart[]>();

  constructor(
    word: Word,
    features: readonly string[],
    leaves: readonly Leaf[],
    dependents: readonly Chart[],
    { combinators, usage }: Context,
  ) {
    this.word = word;
    this.features = features;
    this.dependents = dependents;
    this.usage = usage;
    const agenda = leaves
      .map(
        (origin): Analysis => ({
          category: origin.category,
          taken: [],
          words: 1,
          score: origin.score,
          origin,
          chart: this,
        }),
      )
      .filter((leaf) => this.admit(leaf));
    // No endocentric function can apply after an exocentric one, so exocentric ones wait until the others are done.
    const waiting: Analysis[] = [];
    const isKept = (analysis: Analysis): boolean =>
      this.analyses.get(analysis.category)?.includes(analysis) ?? false;
    while (agenda.length + waiting.length > 0) {
      const isEndocentric = agenda.length > 0;
      const analysis = (isEndocentric ? agenda : waiting).shift() as Analysis;
      if (!isKept(analysis)) continue;
      if (isEndocentric) waiting.push(analysis);
      for (const combinator of combinators.get(analysis.category) ?? []) {
        if (combinator.isEndocentric !== isEndocentric) continue;
        for (const made of this.apply(combinator, analysis)) if (this.admit(made)) agenda.push(made);
      }
    }
  }

  private admit(analysis: Analysis): boolean {
    const { category, taken } = analysis;
    const kept = this.analyses.get(category) ?? [];
    const equivalent = kept.find(
      (other) => other.taken.length === taken.length && other.taken.every((id, i) => id === taken[i]),
    );
    const bar = equivalent ?? kept[BEAM - 1];
    if (bar && compareAnalyses(analysis, bar) > -1e-9) return false;
    // A cycle of functions that attach no word could otherwise raise the score forever.
    if (equivalent && this.descendsFrom(analysis, category, taken.length)) return false;
    this.analyses.set(category, [...kept.filter((other) => other !== bar), analysis].sort(compareAnalyses));
    return true;
  }

  private descendsFrom({ origin }: Analysis, category: string, taken: number): boolean {
    if (!("combinator" in origin)) return false;
    const below = origin.args[origin.combinator.head] as Analysis;
    return (
      below.taken.length === taken &&
      (below.category === category || this.descendsFrom(below, category, taken))
    );
  }

  private scoreOf(combinator: Combinator): number {
    const score =
      this.scores.get(combinator) ??
      combinator.functions.reduce(
        (sum, { name, category }) => sum + this.usage.featureScore(name, category, this.features),
        combinator.score,
      );
    this.scores.set(combinator, score);
    return score;
  }

  /** The nearest dependent on each side that can fill a slot, and is still free. */
  private fillersOf(slot: Slot, taken: readonly number[]): Chart[] {
    const all =
      this.candidates.get(slot) ??
      this.dependents.filter(
        ({ word, analyses }) =>
          analyses.has(slot.category) &&
          universalLabel(word.deprel) === universalLabel(slot.label) &&
          hasFeatures(word, slot),
      );
    this.candidates.set(slot, all);
    const free = all.filter(({ word }) => !taken.includes(word.id));
    const [left, right] = [
      free.findLast(({ word }) => word.id < this.word.id),
      free.find(({ word }) => word.id > this.word.id),
    ];
    return [left, right].filter((chart) => chart !== undefined);
  }

  private apply(combinator: Combinator, below: Analysis): Analysis[] {
    const { slots, head, category } = combinator;
    if (!hasFeatures(this.word, slots[head])) return [];
    let partials = [
      { taken: below.taken, words: below.words, score: below.score, args: [] as (Analysis | GfTree)[] },
    ];
    for (const [i, slot] of slots.entries()) {
      const scoreAt = (side: Side): number => (slot.owner ? this.usage.sideScore(...slot.owner, side) : 0);
      partials = partials.flatMap(({ taken, words, score, args }) => {
        if (i === head) return { taken, words, score, args: [...args, below] };
        const filled = this.fillersOf(slot, taken).map(({ word: { id, deprel }, analyses }) => {
          const [best] = analyses.get(slot.category) as Analysis[];
          const isLeft = id < this.word.id;
          const passed = below.taken.filter((other) => (isLeft ? other < id : other > id)).length;
          const fit =
            scoreAt(isLeft ? "left" : "right") +
            OUT_OF_ORDER * passed +
            (deprel === slot.label ? 0 : OTHER_SUBTYPE);
          return {
            taken: [...taken, id].sort((a, b) => a - b),
            words: words + best.words,
            score: score + best.score + fit,
            args: [...args, best],
          };
        });
        const silent = slot.owner && this.usage.filler(...slot.owner, this.word);
        return silent
          ? [...filled, { taken, words, score: score + scoreAt("silent"), args: [...args, silent] }]
          : filled;
      });
    }
    return partials.map(({ args, score, taken, words }) => ({
      category,
      taken,
      words,
      score: score + this.scoreOf(combinator),
      origin: { combinator, args },
      chart: this,
    }));
  }
}
