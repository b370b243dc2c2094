import fc from "fast-check";
import { expect, test } from "vitest";
import { allTrees, crossingArcs, isTree } from "../../testing/all-trees.js";
import { anyTree } from "../../testing/random-trees.js";
import { hasRealData, realData } from "../../testing/real-data.js";
import { readTreebank } from "../files/treebank.js";
import { treeOf } from "../tree/tree.js";
import { deprojectivize, lift, projectivize } from "./pseudo-projective.js";

test("the Czech sentence of Nivre and Nilsson (2005) is lifted as in their figure 2, and comes back", () => {
  const tree = {
    heads: Int32Array.of(-1, 5, 1, 0, 5, 3, 3, 6, 0),
    labels: ["_", "AuxP", "Atr", "Pred", "AuxZ", "Sb", "AuxP", "Adv", "AuxK"],
  };
  const lifted = projectivize(tree);
  expect(lifted).toEqual({ heads: tree.heads.with(1, 3), labels: tree.labels.with(1, "AuxP↑Sb") });
  expect(deprojectivize(lifted)).toEqual(tree);
});

// The paper looks for crossing arcs again after each lift, and we after each round. From five words on, that can differ.
test("the shortest crossing arc is lifted first, as in the paper, in every tree of four words", () => {
  function liftOneByOne(heads) {
    const [word] = crossingArcs(heads).sort((a, b) => Math.abs(heads[a] - a) - Math.abs(heads[b] - b));
    return word === undefined ? heads : liftOneByOne(heads.with(word, heads[heads[word]]));
  }
  for (const heads of allTrees(4)) expect(lift(heads)).toEqual(liftOneByOne(heads));
});

test("any tree becomes projective, and a projective one stays as it is", () => {
  fc.assert(
    fc.property(anyTree(), (heads) => {
      const tree = { heads, labels: Array.from(heads, (_, word) => `l${word}`) };
      const lifted = projectivize(tree);
      expect(isTree(lifted.heads) && crossingArcs(lifted.heads)).toEqual([]);
      if (crossingArcs(heads).length === 0) expect(lifted).toEqual(tree);
    }),
  );
});

test("whatever marks a parser writes, lowering gives a tree without marks", () => {
  const label = fc.constantFrom("a", "b", "a↑b", "b↑a", "a↑a", "a↑absent");
  fc.assert(
    fc.property(anyTree(), fc.array(label, { minLength: 13, maxLength: 13 }), (heads, labels) => {
      const lowered = deprojectivize({ heads, labels: labels.slice(0, heads.length) });
      expect(isTree(lowered.heads)).toBe(true);
      expect(lowered.labels.join()).not.toContain("↑");
    }),
  );
});

test.skipIf(!hasRealData)("nine in ten lifted arcs of Latin find their way back", async () => {
  let [lifts, misses] = [0, 0];
  for await (const sentence of readTreebank(realData("ud/la_perseus/train.conllu.gz"))) {
    const tree = treeOf(sentence);
    const lifted = projectivize(tree);
    lifts += lifted.heads.filter((head, word) => head !== tree.heads[word]).length;
    misses += deprojectivize(lifted).heads.filter((head, word) => head !== tree.heads[word]).length;
  }
  expect(misses / lifts).toBeLessThan(0.1);
});
