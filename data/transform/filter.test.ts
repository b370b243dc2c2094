import { describe, expect, it } from "vitest";
import { sentenceOf } from "../../testing/arcs.js";
import { createFilter } from "./filter.js";

/** One arc in four crosses, and two are labelled dep. */
const SENTENCE = sentenceOf("a/X/3/dep b/X/0/root c/X/2/dep:x d/X/2/obj");

describe("the filter", () => {
  it.each([
    [{ maxNonProjective: 25 }, { maxNonProjective: 24 }],
    [{ maxDep: 50 }, { maxDep: 49 }],
    [{ minLength: 4 }, { minLength: 5 }],
    [{ maxLength: 4 }, { maxLength: 3 }],
  ])("keeps a sentence at %o, and drops it at %o", (at, beyond) => {
    expect([at, beyond].map((options) => createFilter(options)(SENTENCE))).toEqual([true, false]);
  });

  it("goes by the mean confidence, and says when there is none", () => {
    const words = SENTENCE.words.map((word, i) => ({ ...word, misc: `Confidence=${i === 0 ? 0 : 1}` }));
    expect(
      [0.75, 0.76].map((minConfidence) => createFilter({ minConfidence })({ ...SENTENCE, words })),
    ).toEqual([true, false]);
    expect(() => createFilter({ minConfidence: 0.5 })(SENTENCE)).toThrow("`confidence`");
  });

  it("keeps the first of sentences with the same words", () => {
    expect(["é b", "e\u0301 b", "éb"].map(sentenceOf).map(createFilter({ unique: true }))).toEqual([
      true,
      false,
      true,
    ]);
  });

  it("refuses a share that is no percentage", () => {
    expect(() => createFilter({ maxDep: 130 })).toThrow("from 0 to 100");
  });
});
