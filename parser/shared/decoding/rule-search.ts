/**
 * Makes an analysis obey UD's rules at the least cost that a local search finds. Each fault is mended by the cheapest
 * short chain of moves, in which a later move mends what an earlier one broke. Then each change is reconsidered,
 * since a later mend may have made it needless.
 */
import type { Rule, Violation } from "../../../data/conll/guidelines/rule.js";
import type { RuleSet } from "../../../data/conll/guidelines/rule-set.js";
import type { Analysis, Move } from "./analysis.js";

/** A search for chains of at most `length` moves. */
interface Round {
  length: number;
  movesHeads: boolean;
}

/**
 * Each round bounds the cost for the next, so the cheap rounds go first.
 * On the dev sets of fifteen languages, chains of four moves gained nothing.
 */
const ROUNDS: readonly Round[] = [
  { length: 1, movesHeads: false },
  { length: 1, movesHeads: true },
  { length: 2, movesHeads: true },
  { length: 3, movesHeads: true },
];
/** The most moves that a round tries: to better a known chain, and to find one at all. Given arcs may leave none to find. */
const MOST_TRIES = { better: 100, first: 5000 };
/**
 * The most work for one sentence, counted in the moves and words that the search looks at. Only a sentence of many
 * hundreds of words, with as many faults, needs more. It keeps the faults that are left.
 */
const MOST_WORK = 5e7;
/** Listing a move costs about this much more than looking at one. */
const WORK_OF_LISTING = 10;
/** Mending one fault can make another far away, so the tree is checked again, this often at most. */
const MOST_PASSES = 8;
/** A smaller gain may be an error of rounding. */
const LEAST_GAIN = 1e-4;

interface Fault extends Omit<Violation, "reason"> {
  suspects: number[];
}

/** Whether `faults` has this fault, and with no fewer words in it. Two subjects in place of three are progress. */
function includes(faults: readonly Fault[], { rule, word, suspects }: Fault): boolean {
  return faults.some(
    (other) => other.rule === rule && other.word === word && other.suspects.length >= suspects.length,
  );
}

/** Removes the cheapest move from the list, and returns it. Few moves are ever taken, so this is faster than sorting. */
function takeCheapest(moves: Move[]): Move | undefined {
  let cheapest = 0;
  for (let i = 1; i < moves.length; i++) if (moves[i].cost < moves[cheapest].cost) cheapest = i;
  const move = moves[cheapest];
  const last = moves.pop();
  if (last && cheapest < moves.length) moves[cheapest] = last;
  return move;
}

class RuleSearch {
  private readonly analysis: Analysis;
  private readonly rules: RuleSet;
  /** The other faults of the analysis. A chain need not mend them, but must not make them worse. */
  private standing: Fault[] = [];
  private readonly chain: Move[] = [];
  private best: Move[] = [];
  private bestCost = Infinity;
  private tries = 0;
  private work = 0;
  /** Whether the round's limit on length has cut off a chain, so that a longer round could find more. */
  private wasCutOff = false;
  /** Punctuation can always be placed afterwards, so crossing must not stand in the way of other mends. */
  private withCrossing = false;

  constructor(analysis: Analysis, rules: RuleSet) {
    this.analysis = analysis;
    this.rules = rules;
  }

  /** Replaces the change to a word by a cheaper chain of moves, if one leaves no new fault. */
  reconsider(word: number): void {
    const round = ROUNDS[ROUNDS.length - 1];
    this.best = [];
    this.bestCost = -LEAST_GAIN;
    this.withCrossing = true;
    this.tries = 0;
    this.extend(this.movesFor([word], undefined, this.bestCost, round), [], 0, round);
    for (const move of this.best) this.analysis.make(move);
  }

  /** Mends each violation in turn, with crossing last. Returns the number of chains that it took. */
  mendAll(violations: readonly Violation[]): number {
    const faults = violations.map((violation) => this.faultOf(violation));
    faults.sort((a, b) => Number(!b.rule.isAboutCrossing) - Number(!a.rule.isAboutCrossing));
    this.standing = faults.slice();
    let chains = 0;
    for (const next of faults) {
      this.standing.shift();
      let fault = this.remainsOf(next);
      for (; fault && this.mend(fault); fault = this.remainsOf(next)) chains++;
      if (fault) this.standing.push(fault);
    }
    return chains;
  }

  /** Makes the cheapest chain of moves that lessens the fault. Returns whether there is one. */
  private mend(fault: Fault): boolean {
    this.best = [];
    this.bestCost = Infinity;
    this.withCrossing = fault.rule.isAboutCrossing ?? false;
    for (const round of ROUNDS) {
      if (round.length > 1 && !this.wasCutOff) break;
      this.wasCutOff = false;
      this.tries = 0;
      this.mendFirst([fault], 0, round);
    }
    for (const move of this.best) this.analysis.make(move);
    return this.best.length > 0;
  }

  private mendFirst(open: readonly Fault[], cost: number, round: Round): void {
    const [{ suspects, rule }] = open;
    this.extend(this.movesFor(suspects, rule.mendedBy, this.bestCost - cost, round), open, cost, round);
  }

  /** Tries each move as the next of the chain, which so far has this cost and leaves the faults `open`. */
  private extend(moves: Move[], open: readonly Fault[], cost: number, round: Round): void {
    const { analysis, chain } = this;
    for (let move = takeCheapest(moves); move; move = takeCheapest(moves)) {
      const mostTries = this.bestCost < Infinity ? MOST_TRIES.better : MOST_TRIES.first;
      this.work += moves.length + analysis.tree.heads.length;
      if (cost + move.cost >= this.bestCost || this.tries++ >= mostTries || this.work > MOST_WORK) return;
      if (chain.some(({ word, kind }) => word === move.word && kind === move.kind)) continue;
      const formerHead = analysis.tree.heads[move.word];
      const undo = analysis.make(move);
      chain.push(move);
      const left = this.faultsLeft(open, [move.word, formerHead, analysis.tree.heads[move.word]]);
      if (left?.length === 0) {
        this.best = chain.slice();
        this.bestCost = cost + move.cost;
      } else if (left && chain.length < round.length) this.mendFirst(left, cost + move.cost, round);
      else if (left) this.wasCutOff = true;
      chain.pop();
      undo();
    }
  }

  private movesFor(
    suspects: readonly number[],
    mendedBy: Rule["mendedBy"],
    limit: number,
    { movesHeads }: Round,
  ): Move[] {
    const moves: Move[] = [];
    for (const word of suspects) {
      this.work += WORK_OF_LISTING * this.analysis.tree.heads.length;
      if (this.work > MOST_WORK) break;
      if (!mendedBy) this.analysis.addLabelMoves(word, limit, moves);
      if (mendedBy !== "head") this.analysis.addTagMoves(word, limit, moves);
      if (movesHeads && mendedBy !== "tag") this.analysis.addHeadMoves(word, mendedBy ?? "arc", limit, moves);
    }
    return moves;
  }

  /** Returns the faults that the chain must still mend after a move at `near`, or undefined if the move did not lessen the first. */
  private faultsLeft(open: readonly Fault[], near: number[]): Fault[] | undefined {
    const [first, ...others] = open.map((fault) => this.remainsOf(fault));
    if (first && includes([first], open[0])) return undefined;
    const left = others.filter((fault) => fault !== undefined);
    for (const violation of this.rules.violationsAround(this.analysis.tree, near, this.withCrossing)) {
      const fault = this.faultOf(violation);
      if (!includes(open, fault) && !includes(this.standing, fault)) left.push(fault);
    }
    return left;
  }

  private remainsOf(fault: Fault): Fault | undefined {
    return fault.rule.check(this.analysis.tree, fault.word) === undefined ? undefined : this.faultOf(fault);
  }

  private faultOf({ rule, word }: Omit<Violation, "reason">): Fault {
    return { rule, word, suspects: rule.suspects?.(this.analysis.tree, word) ?? [word] };
  }
}

/** Changes the analysis, which has these violations, until it has none. One stays only where given arcs and tags leave no way out, or past `MOST_WORK`. */
export function obeyRules(analysis: Analysis, rules: RuleSet, violations: readonly Violation[]): void {
  const search = new RuleSearch(analysis, rules);
  for (let pass = 0, left = violations; pass < MOST_PASSES; pass++, left = rules.violations(analysis.tree)) {
    const chains = search.mendAll(left);
    if (chains === 0) return;
    // A single chain is the cheapest already.
    if (pass === 0 && chains > 1) for (const word of analysis.changedWords) search.reconsider(word);
  }
}
