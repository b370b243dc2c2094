/** The report's tables, from made-up results whose figures can be worked out by hand. */
import { describe, expect, it } from "vitest";
import { gatherCurves } from "../analysis/curves.js";
import { entropySections } from "./data-sections.js";
import { extrapolationSections } from "./extrapolation-sections.js";
import { findingsOf } from "./findings.js";
import { labelSection, oovSection, scoreSection } from "./score-sections.js";
import { recordsOf } from "./table.js";

function cell(source, sentences, LAS, { seed = 1, fold = undefined, ...result } = {}) {
  return {
    ...{ source, parser: "p", preprocessor: "none", test: "t", size: sentences, sentences, seed, fold },
    status: "done",
    result: { scores: { LAS, UAS: LAS + 5 }, oovScores: {}, labels: [], crossingArcs: 0, ...result },
  };
}
const curvesOf = (cells) => gatherCurves(cells)[0].curves;
const rowsOf = (sections, name) => recordsOf(sections.find((section) => section.name === name).table);

describe("over two seeds", () => {
  const curves = curvesOf([
    cell("a", 10, 60, { oovScores: { LAS: 30 }, oovShare: 20, crossingArcs: 2 }),
    cell("a", 10, 62, { oovScores: { LAS: 40 }, oovShare: 30, crossingArcs: 4, seed: 2 }),
  ]);
  // With two runs the standard error is half their difference, and t is 12.706.
  const margin = (difference) => expect.closeTo((12.706 * difference) / 2, 2);

  it("scores are means with an interval", () => {
    expect(recordsOf(scoreSection(curves).table)).toEqual([
      { System: "a", Sentences: 10, Runs: 2, LAS: 61, "LAS ±": margin(2), UAS: 66, "Crossing arcs": 3 },
    ]);
  });

  it("and so are those of unknown words", () => {
    expect(recordsOf(oovSection(curves).table)).toEqual([
      { System: "a", Sentences: 10, "Share of words, %": 25, LAS: 35, "LAS ±": margin(10) },
    ]);
  });
});

it("labels are scored at the largest size, with each fold weighted by its arcs, the commonest first", () => {
  const curves = curvesOf(
    [1, 2].flatMap((seed) => [
      cell("a", 20, 70, {
        seed,
        fold: 1,
        labels: [
          ["obj", 2, 50],
          ["det", 30, 80],
        ],
      }),
      cell("a", 20, 70, { seed, fold: 2, labels: [["det", 10, 40]] }),
      cell("a", 10, 60, { seed, fold: 1, labels: [["det", 30, 0]] }),
    ]),
  );
  expect(recordsOf(labelSection(curves).table)).toEqual([
    { Label: "det", "Gold arcs": 40, "F1, a": 70 },
    { Label: "obj", "Gold arcs": 2, "F1, a": 50 },
  ]);
});

describe("forecasts", () => {
  const law = (sentences) => 80 - 100 / Math.sqrt(sentences);

  it("give a source that needs four times the sentences a coefficient of four", () => {
    const curves = curvesOf([
      ...[100, 400].map((size) => cell("real", size, law(size))),
      ...[100, 400, 1600].map((size) => cell("made", size, law(size / 4))),
    ]);
    const sections = extrapolationSections(curves, [72.5]);
    expect(rowsOf(sections, "coefficient")).toMatchObject([
      { Reference: "real", LAS: 70, "Matched by": "made", "Sentences needed": 400, Coefficient: 4 },
      { Reference: "real", LAS: 75, "Matched by": "made", "Sentences needed": 1600, Coefficient: 4 },
    ]);
    expect(rowsOf(sections, "targets").map((row) => row["Sentences needed"])).toEqual([200, 800]);
  });

  it("are put in plain sentences", () => {
    const curves = curvesOf([
      ...[25, 100, 400, 2500].map((size) => cell("real", size, law(size))),
      cell("mix", 0, 70),
      ...[25, 100, 400].map((size, i) => cell("mix", size, 71 + i)),
      cell("made", 2500, 72.5),
    ]);
    expect(findingsOf(curves)).toEqual([
      "From 25 to 100 trees, the best is “mix”, at LAS 71.0 to 72.0.",
      "From 400 to 2,500 trees, the best is “real”, at LAS 75.0 to 78.0.",
      "With no trees, “mix” has LAS 70.0, for which “real” needs about 100 trees.",
      "With 2,500 trees, “made” has LAS 72.5, for which “real” needs about 200 trees.",
      // 100 / √2500 − 100 / √2600
      "After 2,500 trees, the next 100 should bring “real” 0.04 points of LAS (95% interval: 0.04 to 0.04).",
    ]);
  });

  it("have a positive error where the law promised too much", () => {
    const cells = [...[25, 50, 100, 400].map((size) => cell("a", size, law(size))), cell("a", 2500, 77)];
    expect(rowsOf(extrapolationSections(curvesOf(cells)), "power-law")).toMatchObject([
      { "Checked from": 400, Predicted: expect.closeTo(78), Measured: 77, Error: expect.closeTo(1) },
    ]);
  });
});

it("cross-entropy is that of the test set's labels under the source's", () => {
  const datasets = [
    {
      sha256: "1",
      labels: [
        ["VERB", "obj", 1],
        ["VERB", "nsubj", 1],
      ],
    },
    { sha256: "2", labels: [["VERB", "obj", 3]] },
  ];
  const sections = entropySections({ sources: [["a", "1"]], tests: [["t", "2"]], datasets });
  expect(rowsOf(sections, "entropy").map(({ Conditional }) => Conditional)).toEqual([1, 0]);
  expect(rowsOf(sections, "cross-entropy")).toEqual([
    { Treebank: "t (test)", Under: "a", Summed: 1, Conditional: 1 },
  ]);
});
