import { expect, it } from "vitest";
import { sentenceOf } from "../../../testing/arcs.js";
import { createSentence } from "../../conll/sentence.js";
import { LexicalModel, LinkCounts } from "./lexical-model.js";
import { PairMatrices } from "./pair-matrices.js";
import { numbersOf } from "./word-keys.js";

/** A model of one-word pairs that has counted each pair's link with its share. Gives the first pair's ratios. */
function ratiosOfFirst(...corpus) {
  const model = new LexicalModel();
  model.counts = new LinkCounts();
  const pairs = corpus.map(([text, share]) => {
    const [source, target] = sentenceOf(text).words.map(numbersOf);
    model.source.add(source);
    model.target.add(target);
    const pair = new PairMatrices().read(Int32Array.from([...source, ...target]), 1);
    pair.shares[0] = share;
    model.counts.add(pair);
    return pair;
  });
  model.setRatios(pairs[0]);
  const { forward, reverse } = pairs[0];
  return [forward[0], reverse[0]];
}

it("takes no link as evidence for itself", () => {
  // Words that occur nowhere else are as likely together as by chance.
  expect(ratiosOfFirst(["k/A m/B", 1])).toEqual([1, 1]);
  const other = ["k/A m/B", 0.5];
  expect(ratiosOfFirst(["k/A m/B", 1], other)).toEqual(ratiosOfFirst(["k/A m/B", 0], other));
});

it("smooths each level towards the coarser one, in both directions", () => {
  // Elsewhere k occurs three times and m once, and they share one link. The corpus has four words a side.
  const ratio = (given, other) =>
    [1, 60, 15, 5].reduce((coarser, worth) => (worth * coarser + 4 / (other + 2)) / (given + worth), 1);
  expect(ratiosOfFirst(["k/A m/B", 1], ["k/A m/B", 1], ["k/A n/C", 1], ["k/A n/C", 1])).toEqual([
    expect.closeTo(ratio(3, 1), 9),
    expect.closeTo(ratio(1, 3), 9),
  ]);
});

it("takes a word at the start of a sentence for the same word", () => {
  const [upper, lower] = ["House", "house"].map((form) => createSentence([{ form }]).words[0]);
  expect(numbersOf(upper)).toEqual(numbersOf(lower));
});

it("favours words that are spelt alike before it has counted anything, in both directions", () => {
  const numbers = Int32Array.from(sentenceOf("president president hus").words.flatMap(numbersOf));
  const pair = new PairMatrices().read(numbers, 1);
  new LexicalModel().setRatios(pair);
  const { forward, reverse } = pair;
  expect(forward[0]).toBeGreaterThan(10 * forward[1]);
  expect(reverse).toEqual(forward);
});
