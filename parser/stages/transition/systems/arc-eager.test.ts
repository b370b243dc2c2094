/** The dynamic oracle against a search over every sequence of moves, from every configuration of short sentences. */
import { describe, expect, it } from "vitest";
import { NONE } from "../../../../features/templates/partial-tree.js";
import { allTrees, crossingArcs } from "../../../../testing/all-trees.js";
import { Configuration } from "../configuration.js";
import { dependentOf, headOf, includes } from "../system.js";
import { arcEager } from "./arc-eager.js";

const LENGTHS = [1, 2, 3, 4, 5];

/** As in Nivre (2003), where words may be left without a head at the end. */
function isLegalUnconstrained(state, { name }) {
  const [hasTop, hasNext] = [state.depth > 0, state.buffered > 0];
  const topHasHead = state.tree.head(state.at(-1)) !== NONE;
  return {
    SHIFT: hasNext,
    "LEFT-ARC": hasTop && hasNext && !topHasHead,
    "RIGHT-ARC": hasTop && hasNext,
    REDUCE: hasTop && topHasHead,
  }[name];
}

function after(state, move) {
  const next = new Configuration();
  next.copyFrom(state);
  if (move.arc) next.tree.attach(headOf(arcEager, move, state), dependentOf(arcEager, move, state));
  move.apply(next);
  return next;
}

/** Every configuration of the unconstrained system, each after its successors, and those that a parser can reach. */
function configurationsOf(length) {
  const nodes = new Map();
  function visit(state) {
    const stack = [...state.line.subarray(0, state.depth)];
    const heads = Array.from({ length: length + 1 }, (_, word) => state.tree.head(word));
    const key = `${stack} ${state.front} ${heads}`;
    if (nodes.has(key)) return nodes.get(key);
    const edges = arcEager.moves.flatMap((move, index) =>
      isLegalUnconstrained(state, move) ? { move, index, to: visit(after(state, move)) } : [],
    );
    const legal = edges.filter(({ move }) => move.isLegal(state));
    const node = { key, state, stack, heads, edges, legal, loss: 0, unconstrainedLoss: 0 };
    nodes.set(key, node);
    return node;
  }
  const start = new Configuration();
  start.reset(length);
  const reachable = new Set([visit(start)]);
  for (const { legal } of reachable) for (const { to } of legal) reachable.add(to);
  return { all: [...nodes.values()], reachable: [...reachable].filter(({ state }) => !state.isFinal) };
}

/** A loss is the fewest wrong heads with which parsing can end. The word at the bottom of the stack becomes the root. */
function findLosses(nodes, gold) {
  for (const node of nodes) {
    const { edges, legal, heads, stack } = node;
    if (edges.length === 0) {
      node.loss = heads.filter((head, word) => (word === stack[0] ? 0 : head) !== gold[word]).length;
      node.unconstrainedLoss = node.loss;
    } else {
      node.loss = Math.min(...legal.map(({ to }) => to.loss));
      node.unconstrainedLoss = Math.min(...edges.map(({ to }) => to.unconstrainedLoss));
    }
  }
}

function bestMoves({ legal }, loss) {
  const least = Math.min(...legal.map(({ to }) => to[loss]));
  return legal.reduce((moves, { index, to }) => (to[loss] === least ? moves | (1 << index) : moves), 0);
}

/**
 * The last word descends, through the buffer, from a word on the stack. That word or one under it, other than the
 * bottom, has no head, and could get one only by breaking that chain.
 */
function isBlocked({ state, stack, heads }, gold) {
  let ancestor = state.length;
  while (ancestor > state.front) ancestor = gold[ancestor];
  return stack.slice(1, stack.indexOf(ancestor) + 1).some((word) => heads[word] === NONE);
}

describe("the dynamic oracle of arc-eager", () => {
  it.each(LENGTHS)("agrees with brute force at length %i, but for the cost of ending in a tree", (length) => {
    const { all, reachable } = configurationsOf(length);
    const trees = allTrees(length).filter((heads) => crossingArcs(heads).length === 0);
    expect(trees).toHaveLength([1, 2, 7, 30, 143][length - 1]);
    for (const gold of trees) {
      findLosses(all, gold);
      const oracle = arcEager.oracle(gold);
      for (const node of reachable) {
        const check = (holds, claim) => holds || expect.fail(`${claim}: gold ${gold}, at ${node.key}`);
        const [moves, optimal] = [oracle(node.state), bestMoves(node, "loss")];
        check(moves === bestMoves(node, "unconstrainedLoss"), "exact without the tree constraint");
        check(
          node.loss === node.unconstrainedLoss + Number(isBlocked(node, gold)),
          "the constraint costs one arc where it blocks the last word, and none elsewhere",
        );
        check((moves & optimal) !== 0, "some move is optimal");
        check(node.loss > 0 || moves === optimal, "exact while the gold tree can be reached");
      }
    }
  });

  const answer = (gold, path) => {
    const start = new Configuration();
    start.reset(gold.length - 1);
    const byName = (name) => arcEager.moves.find((move) => move.name === name);
    const moves = arcEager.oracle(Int32Array.from(gold))(path.map(byName).reduce(after, start));
    return arcEager.moves.filter((_, index) => includes(moves, index)).map(({ name }) => name);
  };

  it("may allow a move that loses one more arc", () => {
    // After SHIFT, word 3 has no head, so the last word cannot be attached to it.
    expect(answer([-1, 0, 1, 1, 3], ["SHIFT", "LEFT-ARC", "SHIFT"])).toEqual([
      "SHIFT",
      "LEFT-ARC",
      "RIGHT-ARC",
    ]);
  });

  it("may leave out a move that is as good", () => {
    // LEFT-ARC is as good: word 2 needs a head, and one of the arcs 2 → 3 → 4 must go for it.
    expect(answer([-1, 0, 1, 2, 3], ["SHIFT", "SHIFT"])).toEqual(["RIGHT-ARC"]);
  });
});
