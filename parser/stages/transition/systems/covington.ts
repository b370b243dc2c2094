/**
 * Covington's non-projective algorithm as a transition system (Nivre 2008). The front of the buffer meets each earlier
 * word in turn. The words that it has passed stay in the line, between stack and buffer, and SHIFT restores them.
 *
 * If several words lack a head at the end, they alone go back on the stack and are joined, so that a tree is certain.
 */
import type { Heads } from "../../../../data/tree/heads.js";
import { NONE } from "../../../../features/templates/partial-tree.js";
import type { Configuration } from "../configuration.js";
import type { Move, Oracle, TransitionSystem } from "../system.js";

/** Each move's bit in a `MoveSet`. */
const SHIFT = 1;
const LEFT_ARC = 2;
const RIGHT_ARC = 4;
const NO_ARC = 8;

function isJoining(state: Configuration): boolean {
  return state.unread > state.front;
}

function canAttach(state: Configuration, head: number, dependent: number): boolean {
  if (state.depth === 0 || state.tree.head(dependent) !== NONE) return false;
  let ancestor = head;
  while (ancestor !== NONE && ancestor !== dependent) ancestor = state.tree.head(ancestor);
  return ancestor === NONE;
}

function shift(state: Configuration): void {
  if (!isJoining(state)) state.depth = state.front;
  state.shift();
  if (state.buffered > 0) return;
  state.depth = 0;
  for (let word = 1; word <= state.length; word++) {
    if (state.tree.head(word) === NONE) state.line[state.depth++] = word;
  }
  if (state.depth > 1) state.putBack(state.pop());
}

const MOVES: Move[] = [
  {
    name: "SHIFT",
    isLegal: (state) => !isJoining(state) || state.depth === 0,
    apply: shift,
  },
  {
    name: "LEFT-ARC",
    arc: "left",
    isLegal: (state) => canAttach(state, state.at(0), state.at(-1)),
    apply: (state) => state.pop(),
  },
  {
    name: "RIGHT-ARC",
    arc: "right",
    isLegal: (state) => canAttach(state, state.at(-1), state.at(0)),
    apply: (state) => {
      const head = state.pop();
      if (isJoining(state)) state.line[state.front] = head;
    },
  },
  {
    name: "NO-ARC",
    isLegal: (state) => state.depth > 1 && !isJoining(state),
    apply: (state) => state.pop(),
  },
];

function staticOracle(gold: Heads): Oracle {
  // For each word, the leftmost one that it shares an arc with.
  const reach = gold.map((head, word) => (head > 0 ? Math.min(head, word) : word));
  for (let word = 1; word < gold.length; word++) reach[gold[word]] = Math.min(reach[gold[word]], word);
  return (state) => {
    const left = state.at(-1);
    const right = state.at(0);
    if (left === NONE || reach[right] > left) return SHIFT;
    if (gold[left] === right) return LEFT_ARC;
    return gold[right] === left ? RIGHT_ARC : NO_ARC;
  };
}

export const covington: TransitionSystem = {
  moves: MOVES,
  focus: 0,
  isProjective: false,
  hasDynamicOracle: false,
  oracle: staticOracle,
};
