/** Whether two systems differ by more than chance, at one size. */
import { percent } from "../evaluation/score.js";
import { bootstrapInterval, mcNemar } from "../evaluation/significance.js";
import { WORD } from "../runner/result.js";
import { groupBy, type Point, type Run } from "./curves.js";
import { mean } from "./estimate.js";

export interface Contrast {
  /** The difference in points, averaged over the seeds. */
  difference: number;
  /** The greatest p-value of McNemar's test over the seeds, or 1 if the seeds disagree on which system is better. */
  p: number;
}

export interface Contrasts {
  las: Contrast & { interval: [number, number] };
  /** LAS over the words that both training samples lack. */
  oovLas?: Contrast;
  /** Set only if both systems predict tags. */
  upos?: Contrast;
  oovUpos?: Contrast;
}

const RESAMPLES = 1000;

/** One seed's verdicts for the two systems, with its folds joined. */
type Pair = [system: string, baseline: string];

function pairsOf(system: Point, baseline: Point): Pair[] {
  const twinOf = ({ seed, fold }: Run): Run | undefined =>
    baseline.runs.find((run) => run.seed === seed && run.fold === fold);
  const seeds = groupBy(system.runs.filter(twinOf), ({ seed }) => seed);
  const foldsOf = (runs: Run[]): string => runs.map(({ fold }) => fold).join();
  const fullest = seeds.reduce((most, runs) => (runs.length > most.length ? runs : most), []);
  const verdictsOf = (runs: (Run | undefined)[]): string => runs.map((run) => run?.result.verdicts).join(" ");
  return seeds
    .filter((runs) => foldsOf(runs) === foldsOf(fullest))
    .map((runs) => [verdictsOf(runs), verdictsOf(runs.map(twinOf))]);
}

/** `gains` and `sizes` have an entry for each sentence. */
interface PairedCounts {
  gains: number[];
  sizes: number[];
  words: number;
  wins: number;
  losses: number;
}

function countPair([system, baseline]: Pair, counted: number, right: number): PairedCounts {
  const counts = { gains: [0], sizes: [0], words: 0, wins: 0, losses: 0 };
  for (let i = 0, sentence = 0; i < system.length; i++) {
    if (system[i] === " ") {
      sentence = counts.gains.push(0) - 1;
      counts.sizes.push(0);
      continue;
    }
    const [own, other] = [Number.parseInt(system[i], 16), Number.parseInt(baseline[i], 16)];
    if ((own & other & counted) !== counted) continue;
    const gain = Math.sign((own & right) - (other & right));
    counts.gains[sentence] += gain;
    counts.sizes[sentence]++;
    counts.words++;
    if (gain > 0) counts.wins++;
    if (gain < 0) counts.losses++;
  }
  return counts;
}

function contrastOf(pairCounts: readonly PairedCounts[]): Contrast {
  const differences = pairCounts.map(({ wins, losses, words }) => percent(wins - losses, words));
  const agree = new Set(differences.map(Math.sign)).size === 1;
  return {
    difference: mean(differences),
    p: agree ? Math.max(...pairCounts.map(({ wins, losses }) => mcNemar(wins, losses))) : 1,
  };
}

/** Returns undefined if the two points have no seed in common. */
export function contrast(system: Point, baseline: Point): Contrasts | undefined {
  const pairs = pairsOf(system, baseline);
  if (pairs.length === 0) return undefined;
  function over(counted: number, right: number): Contrast | undefined {
    const pairCounts = pairs.map((pair) => countPair(pair, counted, right));
    return pairCounts.every(({ words }) => words > 0) ? contrastOf(pairCounts) : undefined;
  }
  const arcs = pairs.map((pair) => countPair(pair, WORD.hasArc, WORD.arcIsRight));
  const sample = { gains: arcs.map(({ gains }) => gains), sizes: arcs[0].sizes };
  const isTagged = [system, baseline].every(({ runs }) => runs[0].result.scores.UPOS !== undefined);
  return {
    las: { ...contrastOf(arcs), interval: bootstrapInterval(sample, RESAMPLES, 1) },
    oovLas: over(WORD.hasArc | WORD.isOov, WORD.arcIsRight),
    ...(isTagged && { upos: over(0, WORD.tagIsRight), oovUpos: over(WORD.isOov, WORD.tagIsRight) }),
  };
}
