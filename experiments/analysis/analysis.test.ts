import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../../data/random/random.js";
import { contrast } from "./contrasts.js";
import { criticalT, estimate } from "./estimate.js";
import { backtest, PowerLawFit, predict } from "./power-law.js";
import { sentencesNeeded } from "./sizes.js";

const fitPowerLaw = (points) => PowerLawFit.of(points)?.law;

describe("intervals", () => {
  it.each([
    [1, 12.706],
    [2, 4.303],
    [3, 3.182],
    [4, 2.776],
    [9, 2.262],
    [30, 2.042],
    [1000, 1.962],
  ])("have the tabulated t for %i degrees of freedom", (freedom, t) =>
    expect(criticalT(freedom)).toBeCloseTo(t, 3),
  );

  it("are t standard errors wide, and need two runs", () => {
    expect(estimate([1, 2, undefined, 3])).toEqual({
      mean: 2,
      margin: expect.closeTo(4.3027 / Math.sqrt(3), 3),
    });
    expect(estimate([7])).toEqual({ mean: 7 });
    expect(estimate([undefined])).toBeUndefined();
  });
});

const SIZES = [50, 100, 200, 500, 1000, 2000, 10_000];
const pointsOf = (law, sizes = SIZES) =>
  sizes.map((sentences) => ({ sentences, las: predict(law, sentences) }));
const squaredError = (law, points) =>
  points.reduce((sum, { sentences, las }) => sum + (predict(law, sentences) - las) ** 2, 0);

describe("the power law", () => {
  const laws = fc.record({
    ceiling: fc.integer({ min: 60, max: 100 }),
    scale: fc.integer({ min: 20, max: 90 }),
    exponent: fc.integer({ min: 10, max: 90 }).map((hundredths) => hundredths / 100),
  });

  it("is found again from its own points, and predicts the last from a fifth of its size", () => {
    fc.assert(
      fc.property(laws, (law) => {
        expect(fitPowerLaw(pointsOf(law))).toEqual({
          ceiling: expect.closeTo(law.ceiling, 4),
          scale: expect.closeTo(law.scale, 4),
          exponent: expect.closeTo(law.exponent, 4),
        });
        expect(backtest(pointsOf(law))).toEqual({
          upTo: 2000,
          predicted: expect.closeTo(predict(law, 10_000), 4),
        });
      }),
      { numRuns: 20 },
    );
  });

  it("fits noisy points at least as well as the law that made them", () => {
    const noises = fc.array(fc.integer({ min: -50, max: 50 }), { minLength: 7, maxLength: 7 });
    fc.assert(
      fc.property(laws, noises, (law, noise) => {
        const points = pointsOf(law).map(({ sentences, las }, i) => ({
          sentences,
          las: las + noise[i] / 1000,
        }));
        expect(squaredError(fitPowerLaw(points), points)).toBeLessThanOrEqual(
          squaredError(law, points) + 1e-9,
        );
      }),
      { numRuns: 20 },
    );
  });

  it("has an offset if there is a size of 0", () => {
    const law = { ceiling: 90, scale: 60, exponent: 0.4, offset: 32 };
    expect(fitPowerLaw(pointsOf(law, [0, 10, 20, 50, 200, 1000]))).toEqual({
      ...law,
      ceiling: expect.closeTo(90),
      scale: expect.closeTo(60),
    });
  });

  it("has intervals that hold the truth about 95 times in 100", () => {
    const [law, random] = [{ ceiling: 85, scale: 150, exponent: 0.5 }, new Random(1)];
    const noise = () =>
      Math.sqrt(-2 * Math.log(1 - random.fraction())) * Math.cos(2 * Math.PI * random.fraction());
    const holds = ({ low, high }, truth) => low <= truth && truth <= high;
    const fits = Array.from({ length: 200 }, () =>
      PowerLawFit.of(
        pointsOf(law, [20, 20, 50, 50, 100, 100, 200, 200]).map((point) => ({
          ...point,
          las: point.las + noise() / 2,
        })),
      ),
    );
    const covered = [
      fits.filter((fit) => holds(fit.at(2000), predict(law, 2000))),
      fits.filter((fit) => holds(fit.gain(200, 300), predict(law, 300) - predict(law, 200))),
    ];
    for (const { length } of covered) expect(Math.abs(length - 190)).toBeLessThan(9);
  });

  it("never promises more than 100, and needs four points that rise", () => {
    const straight = SIZES.map((sentences) => ({ sentences, las: 10 * Math.log(sentences) }));
    expect(fitPowerLaw(straight).ceiling).toBe(100);
    expect(fitPowerLaw(straight.slice(0, 3))).toBeUndefined();
    expect(fitPowerLaw(SIZES.map((sentences, i) => ({ sentences, las: 70 - i })))).toBeUndefined();
  });
});

describe("the sentences needed", () => {
  const law = { ceiling: 80, scale: 100, exponent: 0.5 };
  const near = (sentences) => expect.closeTo(sentences, 1);
  const points = pointsOf(law, [25, 100, 400, 2500]);

  it.each([
    [55, { kind: "at most", sentences: 25 }],
    [70, { kind: "interpolated", sentences: expect.closeTo(100) }],
    [72.5, { kind: "interpolated", sentences: expect.closeTo(200) }],
    [79, { kind: "extrapolated", sentences: near(10_000), low: near(10_000), high: near(10_000) }],
    [79.999_999_99, { kind: "more than", sentences: 25_000 }],
    [80, { kind: "more than", sentences: 25_000 }],
  ])("for LAS %d are %j", (las, need) =>
    expect(sentencesNeeded(points, PowerLawFit.of(points), las)).toEqual(need),
  );

  it("lie on a straight line from a size of 0", () =>
    expect(sentencesNeeded([{ sentences: 0, las: 50 }, ...points], undefined, 52).sentences).toBeCloseTo(5));

  it("are only bounded by a short or a flat curve", () => {
    expect(sentencesNeeded(points.slice(0, 2), undefined, 75)).toEqual({ kind: "more than", sentences: 100 });
    const flat = points.map(({ sentences }) => ({ sentences, las: 60 }));
    expect(sentencesNeeded(flat, PowerLawFit.of(flat), 75)).toEqual({ kind: "more than", sentences: 2500 });
  });
});

describe("a contrast", () => {
  // 1 is a wrong arc and 3 a right one; 9 and b are the same for an unknown word, and 0 is not scored.
  const point = (...verdicts) => ({
    runs: verdicts.map((text, seed) => ({ seed, result: { scores: {}, verdicts: text } })),
  });

  it("counts the words that only one system has right", () => {
    const { las, oovLas, upos } = contrast(point("333 33b 10b3"), point("111 119 1039"));
    // Seven wins and no loss among nine arcs. Only the sixth word is unknown to both.
    expect(las).toMatchObject({ difference: expect.closeTo(700 / 9), p: expect.closeTo(2 / 2 ** 7, 9) });
    expect(oovLas).toEqual({ difference: 100, p: 1 });
    expect(upos).toBeUndefined();
  });

  it("is as significant as its least clear seed", () => {
    const { las } = contrast(point("33333333", "33311111"), point("11111111", "11111111"));
    expect(las).toMatchObject({ difference: (100 + 37.5) / 2, p: expect.closeTo(2 / 2 ** 3, 9) });
  });

  it("is not significant if the seeds disagree, however clear each is", () => {
    const [right, wrong] = ["3 ".repeat(50), "1 ".repeat(50)];
    expect(contrast(point(right, right, wrong), point(wrong, wrong, right)).las).toEqual({
      difference: expect.closeTo(100 / 3),
      p: 1,
      interval: [-100, 100],
    });
  });
});
