/** A transition system is a table of moves beside its oracle. It knows nothing of scores or labels. */
import type { Heads } from "../../../data/tree/heads.js";
import type { Configuration } from "./configuration.js";

export interface Move {
  name: string;
  /** The arc that the move makes between the two words in focus: `left` makes the left word the dependent. */
  arc?: "left" | "right";
  /** The word in focus that can take no more dependents afterwards. */
  closes?: "left" | "right";
  isLegal(state: Configuration): boolean;
  /** Changes the stack and the buffer. The arc has already been made. */
  apply(state: Configuration): void;
}

/** Bit i stands for the system's move i. */
export type MoveSet = number;

/** Returns the legal moves that best lead toward one gold tree. */
export type Oracle = (state: Configuration) => MoveSet;

export interface TransitionSystem {
  /** The moves. At least one is legal in every state that is not final, and every sequence of legal moves ends in a tree. */
  moves: readonly Move[];
  /** Where the right word in focus stands, as an offset for `Configuration.at`. The left word is just before it. */
  focus: -1 | 0;
  /** Whether the system builds only projective trees. */
  isProjective: boolean;
  /** Whether the oracle also answers after a mistake, so that training can explore. */
  hasDynamicOracle: boolean;
  oracle(gold: Heads): Oracle;
}

export const NO_MOVE = -1;

export function legalMoves({ moves }: TransitionSystem, state: Configuration): MoveSet {
  let legal = 0;
  for (let move = 0; move < moves.length; move++) if (moves[move].isLegal(state)) legal |= 1 << move;
  return legal;
}

export function includes(moves: MoveSet, move: number): boolean {
  return (moves & (1 << move)) !== 0;
}

export function firstMove(moves: MoveSet): number {
  return 31 - Math.clz32(moves & -moves);
}

export function isSingle(moves: MoveSet): boolean {
  return (moves & (moves - 1)) === 0;
}

/** Returns the move with the highest score, or NO_MOVE for an empty set. */
export function bestMove(moves: MoveSet, scores: Float32Array): number {
  let best = NO_MOVE;
  for (let move = 0; moves >> move !== 0; move++) {
    if (includes(moves, move) && (best === NO_MOVE || scores[move] > scores[best])) best = move;
  }
  return best;
}

/** Returns the word in focus that the move's arc makes the head. */
export function headOf({ focus }: TransitionSystem, { arc }: Move, state: Configuration): number {
  return state.at(arc === "left" ? focus : focus - 1);
}

export function dependentOf({ focus }: TransitionSystem, { arc }: Move, state: Configuration): number {
  return state.at(arc === "left" ? focus - 1 : focus);
}

export function dependentCounts(heads: Heads): Int32Array {
  const counts = new Int32Array(heads.length);
  for (let word = 1; word < heads.length; word++) if (heads[word] >= 0) counts[heads[word]]++;
  return counts;
}
