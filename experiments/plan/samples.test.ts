import fc from "fast-check";
import { expect, it } from "vitest";
import { apportion, chooseSentences, foldOf, sentencesIn } from "./samples.js";

const chosen = (draw, seed) =>
  [...chooseSentences(draw, seed)].flatMap((isChosen, index) => (isChosen ? index : []));
const pool = (data, total) => ({ data, total });

it("samples have their size, lie within larger ones, and avoid the held-out fold", () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 5, max: 200 }),
      fc.nat(4),
      fc.nat(200),
      fc.nat(200),
      fc.nat(),
      (total, fold, a, b, seed) => {
        const heldOut = foldOf(total, fold, 5);
        const sizes = [a, b]
          .map((size) => size % (total - heldOut[1] + heldOut[0] + 1))
          .sort((x, y) => x - y);
        const [small, large] = sizes.map((sentences) => chosen({ total, heldOut, sentences }, seed));
        expect([small.length, large.length]).toEqual(sizes);
        expect(large).toEqual(expect.arrayContaining(small));
        expect(large.filter((index) => index >= heldOut[0] && index < heldOut[1])).toEqual([]);
      },
    ),
  );
});

it("every sentence is drawn about equally often", () => {
  const counts = new Array(10).fill(0);
  for (let seed = 0; seed < 2000; seed++)
    for (const index of chosen({ total: 10, sentences: 3 }, seed)) counts[index]++;
  for (const count of counts) expect(Math.abs(count - 600)).toBeLessThan(70);
});

it("folds cover a treebank once", () => {
  expect([0, 1, 2].map((fold) => foldOf(10, fold, 3))).toEqual([
    [0, 3],
    [3, 6],
    [6, 10],
  ]);
});

it("a mix takes its fixed amounts, and divides the rest until a share runs out", () => {
  const mix = [
    { pool: pool("real", 50), sentences: 10 },
    { pool: pool("a", 30), share: 1 },
    { pool: pool("b", 900), share: 3 },
  ];
  const amounts = (size) => apportion(mix, size).map(({ sentences }) => sentences);
  expect([10, 50, "all"].map(amounts)).toEqual([[10], [10, 10, 30], [10, 30, 91]]);
});

it("no component of a mix shrinks as it grows", () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1, maxLength: 4 }),
      fc.nat(100),
      (shares, size) => {
        const mix = shares.map((share, i) => ({ pool: pool(i, 1000), share }));
        const [small, large] = [apportion(mix, size), apportion(mix, size + 1)];
        expect(sentencesIn(small)).toBe(size);
        for (const { data, sentences } of small)
          expect(large.find((draw) => draw.data === data).sentences).toBeGreaterThanOrEqual(sentences);
      },
    ),
  );
});
