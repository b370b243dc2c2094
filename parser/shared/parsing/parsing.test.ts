import { expect, it } from "vitest";
import { AttachmentCounter, compareArcs } from "./attachment.js";
import { calibrate } from "./confidence.js";
import { complete } from "./given-arcs.js";

const tree = (heads, labels = heads.map(() => "dep")) => ({
  heads: Int32Array.of(-1, ...heads),
  labels: ["_", ...labels],
});

it("UAS and LAS leave out unknown heads, and ignore subtypes", () => {
  const gold = tree([2, 0, 2, 2, 2, -1], ["a:x", "root", "b", "c", "d", "_"]);
  const counter = new AttachmentCounter();
  counter.add(compareArcs(gold, tree([2, 0, 2, 2, 1, 1], ["a:y", "root", "x", "x", "d", "e"])));
  expect(counter.scores()).toEqual({ uas: 80, las: 40 });
});

it("a tree that is fitted to a given arc keeps the predicted arcs that agree with it", () => {
  const predicted = tree([5, 5, 5, 1, 0]);
  const parser = { parse: () => predicted, margins: (_, { labels }) => ({ labels }) };
  expect([...complete(parser, [], tree([-1, 3, -1, -1, -1])).heads]).toEqual([-1, 5, 3, 5, 1, 0]);
});

it("calibration is scored on data that it was not fitted to", () => {
  // The two halves contradict each other, so each is ranked backwards by the other's fit.
  const observations = Array.from({ length: 50 }, (_, i) => ({
    predictors: [i % 2],
    isRight: i % 2 === Number(i < 25),
  }));
  expect(calibrate(observations, [0, 0]).dev.areaUnderRoc).toBe(0);
});
