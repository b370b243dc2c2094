/** Arc-eager (Nivre 2003) with the dynamic oracle of Goldberg and Nivre (2012). */
import type { Heads } from "../../../../data/tree/heads.js";
import { NONE } from "../../../../features/templates/partial-tree.js";
import type { Configuration } from "../configuration.js";
import type { Move, Oracle, TransitionSystem } from "../system.js";

function isHeadless(state: Configuration, word: number): boolean {
  return state.tree.head(word) === NONE;
}

function onlyBottomIsHeadless(state: Configuration): boolean {
  for (let i = state.depth - 1; i > 0; i--) if (isHeadless(state, state.line[i])) return false;
  return true;
}

// The last word may leave the buffer only once a single word is left without a head. That makes a tree certain.
const MOVES: Move[] = [
  {
    name: "SHIFT",
    isLegal: (state) => state.buffered > (state.depth === 0 ? 0 : 1),
    apply: (state) => state.shift(),
  },
  {
    name: "LEFT-ARC",
    arc: "left",
    closes: "left",
    isLegal: (state) => state.depth > 0 && state.buffered > 0 && isHeadless(state, state.at(-1)),
    apply: (state) => state.pop(),
  },
  {
    name: "RIGHT-ARC",
    arc: "right",
    isLegal: (state) =>
      state.depth > 0 && (state.buffered > 1 || (state.buffered === 1 && onlyBottomIsHeadless(state))),
    apply: (state) => state.shift(),
  },
  {
    name: "REDUCE",
    closes: "left",
    isLegal: (state) => state.depth > 0 && !isHeadless(state, state.at(-1)),
    apply: (state) => state.pop(),
  },
];

/**
 * Counts, for each move, the gold arcs that it puts out of reach, as if words could end without a head.
 *
 * Ending in a tree costs one more arc in one case, which is not counted: the last word descends, through the buffer,
 * from a word on the stack, and that word or one under it (the bottom apart) has no head. That takes a mistake, so the
 * oracle is exact until one is made. Afterwards it may allow a move that is one arc worse, or omit one that is as good.
 */
function countCosts(state: Configuration, gold: Heads, costs: Int32Array): void {
  const top = state.at(-1);
  const next = state.at(0);
  let nextHasHeadOnStack = 0;
  let nextHasDependentsOnStack = 0;
  for (let i = 0; i < state.depth; i++) {
    const word = state.line[i];
    if (gold[next] === word) nextHasHeadOnStack = 1;
    if (gold[word] === next && isHeadless(state, word)) nextHasDependentsOnStack++;
  }
  let topHasDependentsInBuffer = 0;
  for (let word = next; word > 0 && word < gold.length; word++)
    if (gold[word] === top) topHasDependentsInBuffer++;
  // Only the word at the bottom of the stack can become the root.
  const topLosesHead = gold[top] > next || (gold[top] === 0 && state.depth === 1);
  const nextLosesHead =
    gold[next] > next || gold[next] === 0 || (nextHasHeadOnStack === 1 && gold[next] !== top);

  costs[0] = nextHasDependentsOnStack + nextHasHeadOnStack + Number(gold[next] === 0 && state.depth > 0);
  costs[1] = topHasDependentsInBuffer + Number(topLosesHead);
  costs[2] = nextHasDependentsOnStack + Number(nextLosesHead);
  costs[3] = topHasDependentsInBuffer;
}

function dynamicOracle(gold: Heads): Oracle {
  const costs = new Int32Array(MOVES.length);
  return (state) => {
    countCosts(state, gold, costs);
    let cheapest = 0;
    let least = Infinity;
    for (let move = 0; move < MOVES.length; move++) {
      if (costs[move] > least || !MOVES[move].isLegal(state)) continue;
      cheapest = (costs[move] === least ? cheapest : 0) | (1 << move);
      least = costs[move];
    }
    return cheapest;
  };
}

export const arcEager: TransitionSystem = {
  moves: MOVES,
  focus: 0,
  isProjective: true,
  hasDynamicOracle: true,
  oracle: dynamicOracle,
};
