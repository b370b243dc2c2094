/**
 * Makes an analysis obey UD's rules at the least cost that a local search finds. Each fault is mended by the cheapest
 * short chain of moves, in which a later move mends what an earlier one broke.
 */
import type { Violation } from "../../../data/conll/guidelines/rule.js";
import type { RuleSet } from "../../../data/conll/guidelines/rule-set.js";
import type { Analysis, Move } from "./analysis.js";

/** A search for chains of at most `length` moves, which tries at most `tries` moves. */
interface Round {
  length: number;
  movesHeads: boolean;
  tries: number;
}

/**
 * Each round bounds the cost for the next, so the cheap rounds go first. Every single move is tried, since one of them
 * nearly always helps. On the dev sets of fifteen languages, chains of four moves gained nothing.
 */
const ROUNDS: readonly Round[] = [
  { length: 1, movesHeads: false, tries: Infinity },
  { length: 1, movesHeads: true, tries: Infinity },
  { length: 2, movesHeads: true, tries: 100 },
  { length: 3, movesHeads: true, tries: 100 },
];
/** Mending one fault can make another far away, so the tree is checked again, this often at most. */
const MOST_PASSES = 8;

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
  /** Whether the round's limit on length has cut off a chain, so that a longer round could find more. */
  private wasCutOff = false;
  /** Punctuation can always be placed afterwards, so crossing must not stand in the way of other mends. */
  private withCrossing = false;

  constructor(analysis: Analysis, rules: RuleSet) {
    this.analysis = analysis;
    this.rules = rules;
  }

  /** Mends each violation in turn, with crossing last. Returns whether the analysis has changed. */
  mendAll(violations: readonly Violation[]): boolean {
    const faults = violations.map((violation) => this.faultOf(violation));
    faults.sort((a, b) => Number(!b.rule.isAboutCrossing) - Number(!a.rule.isAboutCrossing));
    this.standing = faults.slice();
    let hasChanged = false;
    for (const next of faults) {
      this.standing.shift();
      let fault = this.remainsOf(next);
      for (; fault && this.mend(fault); fault = this.remainsOf(next)) hasChanged = true;
      if (fault) this.standing.push(fault);
    }
    return hasChanged;
  }

  /** Makes the cheapest chain of moves that lessens the fault. Returns whether there is one. */
  private mend(fault: Fault): boolean {
    this.best = [];
    this.bestCost = Infinity;
    this.withCrossing = fault.rule.isAboutCrossing ?? false;
    for (const round of ROUNDS) {
      if (round.length > 1 && !this.wasCutOff) break;
      this.wasCutOff = false;
      this.tries = round.tries;
      this.extend([fault], 0, round);
    }
    for (const move of this.best) this.analysis.make(move);
    return this.best.length > 0;
  }

  private extend(open: readonly Fault[], cost: number, round: Round): void {
    const { analysis, chain } = this;
    const moves = this.movesFor(open[0], this.bestCost - cost, round);
    for (let move = takeCheapest(moves); move; move = takeCheapest(moves)) {
      if (cost + move.cost >= this.bestCost || this.tries-- <= 0) return;
      if (chain.some(({ word, kind }) => word === move.word && kind === move.kind)) continue;
      const formerHead = analysis.tree.heads[move.word];
      const undo = analysis.make(move);
      chain.push(move);
      const left = this.faultsLeft(open, [move.word, formerHead, analysis.tree.heads[move.word]]);
      if (left?.length === 0) {
        this.best = chain.slice();
        this.bestCost = cost + move.cost;
      } else if (left && chain.length < round.length) this.extend(left, cost + move.cost, round);
      else if (left) this.wasCutOff = true;
      chain.pop();
      undo();
    }
  }

  private movesFor({ rule: { mendedBy }, suspects }: Fault, limit: number, { movesHeads }: Round): Move[] {
    const moves: Move[] = [];
    for (const word of suspects) {
      if (!mendedBy) this.analysis.addLabelMoves(word, limit, moves);
      if (mendedBy !== "head") this.analysis.addTagMoves(word, limit, moves);
      if (movesHeads && mendedBy !== "tag") this.analysis.addHeadMoves(word, limit, moves);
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

/** Changes the analysis, which has these violations, until it has none. One stays only where given arcs and tags leave no way out. */
export function obeyRules(analysis: Analysis, rules: RuleSet, violations: readonly Violation[]): void {
  const search = new RuleSearch(analysis, rules);
  let left = violations;
  for (let pass = 0; pass < MOST_PASSES && search.mendAll(left); pass++)
    left = rules.violations(analysis.tree);
}
