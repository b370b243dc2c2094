/**
 * The systems that join the two words on top of the stack: arc-standard (Nivre 2004), and the same with SWAP, which
 * reorders words and so reaches every tree (Nivre 2009).
 */
import type { Heads } from "../../../../data/tree/heads.js";
import { isProjective, projectiveOrder } from "../../../../data/tree/projectivity.js";
import type { Configuration } from "../configuration.js";
import { dependentCounts, type Move, type Oracle, type TransitionSystem } from "../system.js";

/** Each move's bit in a `MoveSet`. */
const SHIFT = 1;
const LEFT_ARC = 2;
const RIGHT_ARC = 4;
const SWAP = 8;

const MOVES: Move[] = [
  {
    name: "SHIFT",
    isLegal: (state) => state.buffered > 0,
    apply: (state) => state.shift(),
  },
  {
    name: "LEFT-ARC",
    arc: "left",
    closes: "left",
    isLegal: (state) => state.depth > 1,
    apply: (state) => state.popSecond(),
  },
  {
    name: "RIGHT-ARC",
    arc: "right",
    closes: "right",
    isLegal: (state) => state.depth > 1,
    apply: (state) => state.pop(),
  },
  {
    name: "SWAP",
    // Two words trade places at most once, so parsing ends.
    isLegal: (state) => state.depth > 1 && state.at(-2) < state.at(-1),
    apply: (state) => state.putBack(state.popSecond()),
  },
];

/** Attaches a word once it has all its dependents; otherwise swaps if `shouldSwap`, and otherwise shifts. */
function stackOracle(gold: Heads, shouldSwap?: (state: Configuration) => boolean): Oracle {
  const dependents = dependentCounts(gold);
  return (state) => {
    if (state.depth < 2) return SHIFT;
    const left = state.at(-2);
    const right = state.at(-1);
    if (gold[left] === right && state.tree.dependentCount(left) === dependents[left]) return LEFT_ARC;
    if (gold[right] === left && state.tree.dependentCount(right) === dependents[right]) return RIGHT_ARC;
    return shouldSwap?.(state) ? SWAP : SHIFT;
  };
}

/** Returns, for each word, the top word of the largest subtree around it that can be built without a swap. */
function projectiveComponents(gold: Heads): Int32Array {
  const missing = dependentCounts(gold);
  const stack: number[] = [];
  const attached: number[] = [];
  for (let word = 1; word < gold.length; word++) {
    for (stack.push(word); stack.length > 1; ) {
      const pair = stack.slice(-2);
      const side = pair.findIndex((node, i) => gold[node] === pair[1 - i] && missing[node] === 0);
      if (side < 0) break;
      attached.push(pair[side]);
      missing[pair[1 - side]]--;
      stack.splice(-2, 2, pair[1 - side]);
    }
  }
  const component = gold.map((_, node) => node);
  for (const word of attached.reverse()) component[word] = component[gold[word]];
  return component;
}

/** Swaps as soon as two words stand against the projective order. */
function eagerOracle(gold: Heads): Oracle {
  const order = projectiveOrder(gold);
  return stackOracle(gold, (state) => order[state.at(-1)] < order[state.at(-2)]);
}

/** Lets the top word gather its component first, which takes far fewer swaps (Nivre, Kuhlmann and Hall 2009). */
function lazyOracle(gold: Heads): Oracle {
  if (isProjective(gold)) return stackOracle(gold);
  const order = projectiveOrder(gold);
  const component = projectiveComponents(gold);
  return stackOracle(
    gold,
    (state) =>
      order[state.at(-1)] < order[state.at(-2)] && component[state.at(-1)] !== component[state.at(0)],
  );
}

export const stackEager: TransitionSystem = {
  moves: MOVES,
  focus: -1,
  isProjective: false,
  hasDynamicOracle: false,
  oracle: eagerOracle,
};

export const stackLazy: TransitionSystem = { ...stackEager, oracle: lazyOracle };

export const arcStandard: TransitionSystem = {
  ...stackEager,
  moves: MOVES.slice(0, 3),
  isProjective: true,
  oracle: (gold) => stackOracle(gold),
};
