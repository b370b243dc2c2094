import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { allTrees, isTree } from "../../testing/all-trees.js";
import { bestTree, bestTrees } from "./k-best.js";

const graphs = (weight) =>
  fc.integer({ min: 1, max: 5 }).chain((words) => {
    const arcs = fc.array(fc.record({ head: fc.nat(words), weight }), { maxLength: 6, size: "max" });
    return fc.array(arcs, { minLength: words, maxLength: words });
  });

/** The weight of every tree with one root, parallel arcs making different trees. */
function allWeights(incoming) {
  return allTrees(incoming.length)
    .flatMap((heads) =>
      incoming.reduce(
        (sums, arcs, i) =>
          arcs
            .filter(({ head }) => head === heads[i + 1])
            .flatMap(({ weight }) => sums.map((sum) => sum + weight)),
        [0],
      ),
    )
    .sort((a, b) => b - a);
}

describe("the k best trees", () => {
  it.each([
    ["with many ties", fc.nat(3)],
    ["with fractions of either sign", fc.integer({ min: -1000, max: 1000 }).map((n) => n / 7)],
  ])("are those of brute force, %s", (_, weight) => {
    fc.assert(
      fc.property(graphs(weight), fc.integer({ min: 1, max: 60 }), (incoming, k) => {
        const trees = bestTrees(incoming, k);
        const weights = trees.map((arcs) => arcs.reduce((sum, { weight }) => sum + weight, 0));
        expect(weights).toEqual(
          allWeights(incoming)
            .slice(0, k)
            .map((weight) => expect.closeTo(weight, 6)),
        );
        if (trees.length > 0)
          expect(bestTree(incoming).reduce((sum, { weight }) => sum + weight, 0)).toBeCloseTo(weights[0], 6);
        expect(trees.every((arcs) => isTree(Int32Array.from([-1, ...arcs.map(({ head }) => head)])))).toBe(
          true,
        );
        expect(new Set(trees.map((arcs) => arcs.map((arc, i) => incoming[i].indexOf(arc)).join())).size).toBe(
          trees.length,
        );
      }),
      { numRuns: 1500 },
    );
  });
});
