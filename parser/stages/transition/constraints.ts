/** Narrows the choice of moves to those that agree with the constraints. */
import { type Heads, NO_HEAD } from "../../../data/tree/heads.js";
import { NONE } from "../../../features/templates/partial-tree.js";
import { type ArcConstraints, allowsHead, givenHead } from "../../shared/decoding/constraints.js";
import type { Configuration } from "./configuration.js";
import { dependentOf, headOf, includes, legalMoves, type MoveSet, type TransitionSystem } from "./system.js";

function awaitsDependents(state: Configuration, word: number, given: Heads): boolean {
  for (let dependent = 1; dependent < given.length; dependent++)
    if (given[dependent] === word && state.tree.head(dependent) === NONE) return true;
  return false;
}

/**
 * Returns the legal moves that agree with the constraints, or all legal moves if none does. It looks one move ahead
 * only, so a known arc can still be missed.
 */
export function openMoves(
  system: TransitionSystem,
  state: Configuration,
  constraints: ArcConstraints | undefined,
): MoveSet {
  const legal = legalMoves(system, state);
  if (constraints === undefined) return legal;
  let agreeing = 0;
  for (let index = 0; index < system.moves.length; index++) {
    if (!includes(legal, index)) continue;
    const move = system.moves[index];
    const closed = state.at(move.closes === "left" ? system.focus - 1 : system.focus);
    if (move.closes && constraints.heads && awaitsDependents(state, closed, constraints.heads)) continue;
    const dependent = move.arc && dependentOf(system, move, state);
    if (dependent && !allowsHead(constraints, dependent, headOf(system, move, state))) continue;
    const known = dependent ? givenHead(constraints, dependent) : NO_HEAD;
    // A known arc is made at once, unless that would shut out dependents that are still to come.
    if (known !== NO_HEAD && move.closes !== "right") return 1 << index;
    agreeing |= 1 << index;
  }
  return agreeing || legal;
}
