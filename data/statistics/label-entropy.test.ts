import { expect, it } from "vitest";
import { createSentence } from "../conll/sentence.js";
import { treebankStatistics } from "./statistics.js";

const clause = (upos, ...labels) =>
  createSentence([
    { form: "x", upos, head: 0, deprel: "root" },
    ...labels.map((deprel) => ({ form: "y", head: 1, deprel })),
  ]);

// Verbs have 1.5 bits over four arcs, and nouns 1 bit over two.
const first = [clause("VERB", "nsubj", "nsubj:pass", "obj", "obl"), clause("NOUN", "det", "obl")];

it("is summed over head tags, and weighted by their arcs", async () => {
  expect((await treebankStatistics(first)).labelEntropy).toEqual({
    summed: 2.5,
    conditional: expect.closeTo(8 / 6),
  });
});

it("across treebanks is smoothed, so that unseen labels and tags cost a finite amount", async () => {
  const { against } = await treebankStatistics([clause("VERB", "det"), clause("ADJ", "obj")], {
    against: first,
  });
  // Four labels: det under a verb has 0.5 / (4 + 2), and anything under an adjective 1 / 4.
  const bits = Math.log2(12) + 2;
  expect(against.thisUnderOther).toEqual({
    summed: expect.closeTo(bits),
    conditional: expect.closeTo(bits / 2),
  });
  expect(against.labelEntropy.summed).toBe(2.5);
  await expect(treebankStatistics(first, { against: [] })).rejects.toThrow("needs labelled arcs");
});
