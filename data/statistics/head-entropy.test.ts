import { expect, it } from "vitest";
import { sentenceOf } from "../../testing/arcs.js";
import { headEntropy } from "./head-entropy.js";

it("counts a word from its fifth occurrence", async () => {
  const sentences = [..."abcde"].map((noun) => sentenceOf(`the/DET/2/det ${noun}/NOUN/0/root`));
  expect(await headEntropy(sentences)).toMatchObject({
    words: 5,
    contentHeads: expect.closeTo(Math.log2(5)),
  });
  expect((await headEntropy(sentences.slice(1))).words).toBe(0);
});
