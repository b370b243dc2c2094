import fc from "fast-check";
import { expect, test } from "vitest";
import { crossingArcs } from "../../testing/all-trees.js";
import { anyTree } from "../../testing/random-trees.js";
import { isProjective, nonProjectiveArcs, projectiveOrder } from "./projectivity.js";

// "A hearing is scheduled on the issue today ." (Nivre 2009, figure 1)
const HEARING = Int32Array.of(-1, 2, 3, 0, 3, 2, 7, 5, 4, 3);

test("the paper's sentence has two crossing arcs, and the paper's projective order", () => {
  expect(nonProjectiveArcs(HEARING)).toEqual([5, 8]);
  expect([...projectiveOrder(HEARING)]).toEqual([0, 1, 2, 6, 7, 3, 4, 5, 8, 9]);
});

test("crossing arcs are those of the definition", () => {
  fc.assert(
    fc.property(anyTree(), (heads) => {
      expect(nonProjectiveArcs(heads)).toEqual(crossingArcs(heads));
      expect(isProjective(heads)).toBe(crossingArcs(heads).length === 0);
    }),
  );
});

test("any tree is projective in its projective order", () => {
  fc.assert(
    fc.property(anyTree(), (heads) => {
      const order = projectiveOrder(heads);
      const reordered = new Int32Array(heads.length).fill(-1);
      for (let word = 1; word < heads.length; word++) reordered[order[word]] = order[heads[word]];
      expect(crossingArcs(reordered)).toEqual([]);
    }),
  );
});

test("a partial tree is charged only with arcs that cross in the whole one", () => {
  fc.assert(
    fc.property(anyTree(), fc.nat(), (heads, hidden) => {
      const partial = heads.map((head, word) => ((hidden >> word) & 1 ? -1 : head));
      expect(crossingArcs(heads)).toEqual(expect.arrayContaining(nonProjectiveArcs(partial)));
    }),
  );
  expect(nonProjectiveArcs(Int32Array.of(-1, 3, 0, -1))).toEqual([1]);
});
