/**
 * Makes an analysis obey UD's rules at the least cost that a local search finds. Each fault is mended by the cheapest
 * short chain of moves, in which a later move mends what an earlier one broke.
 */
import type { Rule, Violation } from "../../../data/conll/guidelines/rule.js";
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
  { length: 2, movesHeads: true, tries: 300 },
  { length: 3, movesHeads: true, tries: 300 },
];
/** Mending one fault can bring back another far away, so the tree is checked again, this often at most. */
const MOST_PASSES = 8;

interface Fault extends Violation {
  suspects: number[];
}

/** Whether `faults` has this fault, and with no fewer words in it. Two subjects in place of three are progress. */
function includes(faults: readonly Fault[], { rule, word, suspects }: Fault): boolean {
  return faults.some(
    (other) => other.rule === rule && other.word === word && other.suspects.length >= suspects.length,
  );
}

class ChainSearch {
  private readonly analysis: Analysis;
  private readonly rules: RuleSet;
  private readonly counts: (rule: Rule) => boolean;
  private readonly chain: Move[] = [];
  private best: { cost: number; chain: Move[] } = { cost: Infinity, chain: [] };
  private tries = 0;

  constructor(analysis: Analysis, rules: RuleSet, counts: (rule: Rule) => boolean) {
    this.analysis = analysis;
    this.rules = rules;
    this.counts = counts;
  }

  /** Returns the cheapest chain that mends the fault, or no moves. */
  mend(fault: Fault): Move[] {
    for (const round of ROUNDS) {
      this.tries = round.tries;
      this.extend([fault], 0, round);
    }
    return this.best.chain;
  }

  private extend(open: readonly Fault[], cost: number, round: Round): void {
    const { analysis, chain } = this;
    const moves: Move[] = [];
    for (const word of open[0].suspects) {
      analysis.addRelabellings(word, this.best.cost - cost, moves);
      if (round.movesHeads) analysis.addReattachments(word, this.best.cost - cost, moves);
    }
    for (const move of moves.sort((a, b) => a.cost - b.cost)) {
      if (cost + move.cost >= this.best.cost || this.tries-- <= 0) return;
      if (chain.some(({ word, kind }) => word === move.word && kind === move.kind)) continue;
      const edits = move.edits();
      const near = [...analysis.touchedBy(edits), ...open.map(({ word }) => word)];
      const before = this.faultsAround(near);
      const undo = analysis.apply(edits);
      const after = this.faultsAround(near);
      const left = [
        ...open.filter((fault) => includes(after, fault)),
        ...after.filter((fault) => !includes(before, fault)),
      ];
      chain.push(move);
      if (left.length === 0) this.best = { cost: cost + move.cost, chain: [...chain] };
      else if (left[0] !== open[0] && chain.length < round.length) this.extend(left, cost + move.cost, round);
      chain.pop();
      undo();
    }
  }

  private faultsAround(words: readonly number[]): Fault[] {
    const violations = this.rules.violationsAround(this.analysis.tree, words);
    return violations
      .filter(({ rule }) => this.counts(rule))
      .map((violation) => faultOf(this.analysis, violation));
  }
}

function faultOf({ tree }: Analysis, { rule, word, reason }: Violation): Fault {
  return { rule, word, reason, suspects: rule.suspects?.(tree, word) ?? [word] };
}

/** Mends the fault for as long as it stands. Returns whether the analysis has changed. */
function mend(analysis: Analysis, rules: RuleSet, violation: Violation): boolean {
  const { rule, word } = violation;
  // Punctuation can always be placed afterwards, so crossing must not stand in the way of other mends.
  const counts = (other: Rule): boolean => rule.isAboutCrossing || !other.isAboutCrossing;
  let hasChanged = false;
  while (rule.check(analysis.tree, word) !== undefined) {
    const chain = new ChainSearch(analysis, rules, counts).mend(faultOf(analysis, violation));
    if (chain.length === 0) break;
    for (const move of chain) analysis.apply(move.edits());
    hasChanged = true;
  }
  return hasChanged;
}

/** Changes the analysis until it obeys the rules. A fault stays only where given arcs and tags leave no way out. */
export function obeyRules(analysis: Analysis, rules: RuleSet): void {
  for (let pass = 0, hasChanged = true; hasChanged && pass < MOST_PASSES; pass++) {
    const violations = rules.violations(analysis.tree);
    const crossingLast = violations.sort(
      (a, b) => Number(a.rule.isAboutCrossing ?? 0) - Number(b.rule.isAboutCrossing ?? 0),
    );
    hasChanged = false;
    for (const violation of crossingLast) hasChanged = mend(analysis, rules, violation) || hasChanged;
  }
}
