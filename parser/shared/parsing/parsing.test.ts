import { expect, it } from "vitest";
import { AttachmentCounter, compareArcs } from "./attachment.js";
import { calibrate } from "./confidence.js";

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

it("calibration is scored on data that it was not fitted to", () => {
  // The two halves contradict each other, so each is ranked backwards by the other's fit.
  const observations = Array.from({ length: 50 }, (_, i) => ({
    predictors: [i % 2],
    isRight: i % 2 === Number(i < 25),
  }));
  expect(calibrate(observations, [0, 0]).dev.areaUnderRoc).toBe(0);
});
