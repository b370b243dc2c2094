import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { allTrees, crossingArcs, isTree } from "../../testing/all-trees.js";
import { Random } from "../random/random.js";
import type { ArcScores } from "./arc-scores.js";
import { chuLiuEdmonds } from "./chu-liu-edmonds.js";
import { eisner } from "./eisner.js";
import { PartGraph, type PartScores } from "./part-graph.js";
import { Rearrangement } from "./rearrangement.js";
import { decodeSecondOrder } from "./second-order.js";

/** Whole numbers, so that ties occur and sums are exact. The chain of arcs from left to right is never forbidden. */
function randomScores(words: number, seed: number, forbidden: number): PartScores {
  const size = words + 1;
  const draw = (...part: number[]) => new Random(seed, ...part).bits() % 20;
  const values = Float64Array.from({ length: size * size }, (_, at) =>
    at % size !== Math.floor(at / size) - 1 && new Random(seed, -at).fraction() < forbidden
      ? -Infinity
      : draw(at),
  );
  return {
    arcs: { size, values },
    sibling: (...part) => draw(1, ...part),
    grandchild: (...part) => draw(2, ...part),
  };
}

const anyScores = fc
  .tuple(fc.integer({ min: 1, max: 6 }), fc.nat(), fc.constantFrom(0, 0.3, 0.6))
  .map((args) => randomScores(...args));

function firstOrder({ size, values }: ArcScores, heads: Int32Array) {
  return heads.reduce((sum, head, word) => (word === 0 ? 0 : sum + values[word * size + head]), 0);
}

function secondOrder(scores: PartScores, heads: Int32Array) {
  let sum = firstOrder(scores.arcs, heads);
  for (let word = 1; word < heads.length && sum > -Infinity; word++) {
    const head = heads[word];
    const inside = [...heads.keys()].filter(
      (other) => heads[other] === head && (other - word) * (other - head) < 0,
    );
    sum += scores.sibling(head, word, inside.at(head < word ? -1 : 0) ?? -1);
    if (head > 0) sum += scores.grandchild(head, word, heads[head]);
  }
  return sum;
}

const projectiveTrees = [0, 1, 2, 3, 4, 5, 6].map((words) =>
  allTrees(words).filter((heads) => crossingArcs(heads).length === 0),
);

describe("against brute force", () => {
  test("Chu-Liu-Edmonds finds the best tree with one root, and leaves the scores alone", () => {
    fc.assert(
      fc.property(anyScores, ({ arcs }) => {
        const before = arcs.values.slice();
        const heads = chuLiuEdmonds(arcs);
        expect(isTree(heads)).toBe(true);
        expect(firstOrder(arcs, heads)).toBe(
          Math.max(...allTrees(arcs.size - 1).map((tree) => firstOrder(arcs, tree))),
        );
        expect(arcs.values).toEqual(before);
      }),
      { numRuns: 500 },
    );
  });

  test("Eisner finds the best projective one", () => {
    fc.assert(
      fc.property(anyScores, ({ arcs }) => {
        const trees = projectiveTrees[arcs.size - 1];
        const heads = eisner(arcs);
        expect(isTree(heads) && crossingArcs(heads)).toEqual([]);
        expect(firstOrder(arcs, heads)).toBe(Math.max(...trees.map((tree) => firstOrder(arcs, tree))));
      }),
      { numRuns: 500 },
    );
  });

  test("the second-order chart finds the best projective one", () => {
    fc.assert(
      fc.property(anyScores, (scores) => {
        const trees = projectiveTrees[scores.arcs.size - 1];
        const heads = decodeSecondOrder(new PartGraph(scores));
        expect(isTree(heads) && crossingArcs(heads)).toEqual([]);
        expect(secondOrder(scores, heads)).toBe(Math.max(...trees.map((tree) => secondOrder(scores, tree))));
      }),
      { numRuns: 500 },
    );
  });

  test("rearranging knows the gain of each change, and stops when none passes the threshold", () => {
    fc.assert(
      fc.property(anyScores, fc.constantFrom(0, 10), (scores, threshold) => {
        const graph = new PartGraph(scores);
        const start = decodeSecondOrder(graph);
        const rearrangement = new Rearrangement(graph, start);
        const heads = rearrangement.climb(threshold);
        expect(isTree(heads)).toBe(true);
        expect(secondOrder(scores, heads)).toBeGreaterThanOrEqual(secondOrder(scores, start));
        for (let word = 1; word < heads.length; word++) {
          const others = [...heads.keys()]
            .filter((head) => head !== heads[word])
            .map((head) => heads.with(word, head));
          const gain =
            Math.max(...others.filter(isTree).map((tree) => secondOrder(scores, tree))) -
            secondOrder(scores, heads);
          expect(rearrangement.bestChange(word).gain).toBe(gain);
          expect(gain).toBeLessThanOrEqual(threshold);
        }
      }),
      { numRuns: 300 },
    );
  });
});

test("with no second-order scores, the two charts agree on longer sentences", () => {
  for (let seed = 0; seed < 20; seed++) {
    const { arcs } = randomScores(25, seed, 0.6);
    const heads = decodeSecondOrder(new PartGraph({ arcs, sibling: () => 0, grandchild: () => 0 }));
    expect(firstOrder(arcs, heads)).toBe(firstOrder(arcs, eisner(arcs)));
  }
});

test("cycles nested 2,000 deep need no deep stack", () => {
  const size = 2001;
  const values = Float64Array.from(
    { length: size * size },
    (_, at) => -Math.max(at % size, Math.floor(at / size)),
  );
  expect(isTree(chuLiuEdmonds({ size, values }))).toBe(true);
});
