import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../../data/random/random.js";
import { fitLogistic, interceptShift, probability, scoreCalibration } from "./calibration.js";

it("interceptShift moves the log odds so that the mean is the wanted one", () => {
  expect(interceptShift([0.75, 0.75], 0.25)).toBeCloseTo(-2 * Math.log(3), 3);
  expect(interceptShift([0.5, 0.9], 0.3)).toBeCloseTo(-Math.log(9), 3);
});

describe("fitLogistic", () => {
  it("recovers the coefficients that made the data", () => {
    const random = new Random(1);
    const observations = Array.from({ length: 40_000 }, () => {
      const [x, y] = [4 * random.fraction() - 2, random.fraction()];
      return { predictors: [x, y], isRight: random.fraction() < 1 / (1 + Math.exp(-(0.5 + 2 * x - y))) };
    });
    const errors = fitLogistic(observations, [0, 0, 0]).map((value, i) => Math.abs(value - [0.5, 2, -1][i]));
    expect(Math.max(...errors)).toBeLessThan(0.1);
  });

  it("gives the prior where nothing is observed", () => {
    expect(fitLogistic([], [0.5, -2, 3])).toEqual([0.5, -2, 3]);
  });

  it("stays short of certainty on a few faultless observations", () => {
    const coefficients = fitLogistic(new Array(10).fill({ predictors: [1], isRight: true }), [0, 0]);
    expect(probability(coefficients, [1])).toBeGreaterThan(0.8);
    expect(probability(coefficients, [1])).toBeLessThan(0.97);
  });
});

describe("scoreCalibration", () => {
  it("matches a worked example", () => {
    const predictions = [
      ...[true, false].map((isRight) => ({ probability: 0.25, isRight })),
      ...new Array(8).fill({ probability: 0.95, isRight: true }),
    ];
    const quality = scoreCalibration(predictions);
    expect(quality.calibrationError).toBeCloseTo(100 * (0.2 * 0.25 + 0.8 * 0.05));
    expect(quality.errorsInLowestTenth).toBe(50);
  });

  it("gives the area under ROC that counting all pairs does", () => {
    const forecast = fc.record({ probability: fc.nat(5).map((n) => n / 5), isRight: fc.boolean() });
    fc.assert(
      fc.property(fc.array(forecast, { minLength: 1 }), (predictions) => {
        const [right, wrong] = [true, false].map((side) =>
          predictions.filter(({ isRight }) => isRight === side),
        );
        const pairs = right.flatMap((a) =>
          wrong.map((b) => 50 + 50 * Math.sign(a.probability - b.probability)),
        );
        const { areaUnderRoc } = scoreCalibration(predictions);
        if (pairs.length === 0) expect(areaUnderRoc).toBeNull();
        else expect(areaUnderRoc).toBeCloseTo(pairs.reduce((a, b) => a + b) / pairs.length);
      }),
    );
  });
});
