import { expect, it } from "vitest";
import { Random } from "../../../data/random/random.js";
import { TagScorer } from "../../../models/neural/tag-scores.js";
import { TagSampler } from "./tag-sampler.js";

const random = new Random(1);
const parts = Array.from({ length: 2000 }, (_, tag) => [
  tag % 10,
  10 + (Math.floor(tag / 10) % 10),
  20 + Math.floor(tag / 100),
]);
const partScores = Float32Array.from({ length: 40 }, () => random.fraction());
const sumOf = (tag) => parts[tag].reduce((sum, part) => sum + partScores[part], 0);
const partition = (scores) => scores.reduce((sum, score) => sum + Math.exp(score), 0);
const sampler = new TagSampler(parts, [Int32Array.of(-1, 1999, 1999, 7)]);

it("a trie scores each tag as the sum of its parts", () => {
  expect([...new TagScorer(parts).score(partScores)]).toEqual(
    parts.map((_, tag) => expect.closeTo(sumOf(tag), 5)),
  );
});

it("a sample has the gold tags with their own scores, and leaves unknown ones unknown", () => {
  const [scorer, [places]] = sampler.sample([Int32Array.of(-1, 1234, 1999)], random);
  const scores = scorer.score(partScores);
  expect(scores.length).toBeLessThan(500);
  expect([places[0], scores[places[1]], scores[places[2]]]).toEqual([
    -1,
    expect.closeTo(sumOf(1234)),
    expect.closeTo(sumOf(1999)),
  ]);
});

it("on average, a sample has the softmax's whole denominator", () => {
  const sums = Array.from({ length: 200 }, () => partition(sampler.sample([], random)[0].score(partScores)));
  const whole = partition(parts.map((_, tag) => sumOf(tag)));
  expect(sums.reduce((a, b) => a + b) / sums.length / whole).toBeCloseTo(1, 1);
});
