import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sentenceOf } from "../../../testing/arcs.js";
import { scratchFolder } from "../../../testing/command-line.js";
import { fuzz } from "../../../testing/fuzz.js";
import { hasRealData, realData } from "../../../testing/real-data.js";
import { Random } from "../../random/random.js";
import { readParallel } from "../parallel-text.js";
import { align } from "./align.js";
import { symmetrize } from "./links.js";
import { JumpModel, modelOnePosteriors, UNLINKED_ODDS } from "./order-models.js";
import { formatLinks } from "./pharaoh.js";
import { scoreAlignment } from "./score.js";

const folder = scratchFolder();
function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}
const linksOf = (text) => text.split(" ").map((link) => link.split("-").map(Number));
async function aligned(pairs, options?) {
  const lines = [];
  for await (const links of align(pairs, options)) lines.push(formatLinks(links));
  return lines;
}

describe("symmetrization", () => {
  it.each([
    ["intersection", "0-0 1-1"],
    ["union", "0-0 0-5 1-1 1-2 2-3 4-0 5-6"],
    // 1-2 grows from 1-1 and 2-3 from that; 5-6 joins two free words; 0-5 and 4-0 are far and only half free.
    ["grow-diag-final-and", "0-0 1-1 1-2 2-3 5-6"],
  ])("by %s", (method, expected) => {
    const directions = { forward: linksOf("0-0 1-1 1-2 0-5"), reverse: linksOf("0-0 1-1 2-3 4-0 5-6") };
    expect(formatLinks(symmetrize(directions, method))).toBe(expected);
  });
});

it("Model 1 weights a link by its distance from the diagonal, as in Dyer et al. (2013)", () => {
  const size = fc.integer({ min: 1, max: 6 });
  const anyRatios = fc.array(fc.nat(50), { minLength: 36, maxLength: 36 });
  fc.assert(
    fc.property(size, size, anyRatios, (rows, columns, numbers) => {
      const ratios = numbers.slice(0, rows * columns);
      const expected = ratios.map((ratio, cell) => {
        const column = cell % columns;
        const priors = Array.from({ length: rows }, (_, row) =>
          Math.exp(-3 * Math.abs((row + 0.5) / rows - (column + 0.5) / columns)),
        );
        const prior = (row) => priors[row] / priors.reduce((a, b) => a + b);
        const linked = priors.reduce((sum, _, row) => sum + prior(row) * ratios[row * columns + column], 0);
        return expect.closeTo((prior(Math.floor(cell / columns)) * ratio) / (UNLINKED_ODDS + linked), 9);
      });
      const posteriors = Float64Array.from(ratios);
      modelOnePosteriors(posteriors, rows, columns);
      expect([...posteriors]).toEqual(expected);
    }),
  );
});

describe("the hidden Markov model", () => {
  it.each([
    [0, 9],
    [0.001, 1],
  ])(
    "gives the posteriors of a sum over all alignments, far jumps included, pruned at %d to %d places",
    (least, places) => {
      const model = new JumpModel(least);
      const matrices = fc
        .tuple(fc.integer({ min: 1, max: 11 }), fc.integer({ min: 1, max: 3 }))
        .chain(([rows, columns]) =>
          fc.tuple(
            fc.constant(rows),
            fc.array(fc.integer({ min: 0, max: 50 }), {
              minLength: rows * columns,
              maxLength: rows * columns,
            }),
          ),
        );
      fc.assert(
        fc.property(matrices, ([rows, ratios]) => {
          const columns = ratios.length / rows;
          const sums = ratios.map(() => 0);
          /** The weight of all ways to go on, times that of the way so far. */
          function extend(column, position, weight) {
            if (column === columns) return weight;
            let total = extend(column + 1, position, weight * UNLINKED_ODDS);
            for (let row = 0; row < rows; row++) {
              const through = extend(
                column + 1,
                row,
                weight * model.probability(position, row, rows) * ratios[row * columns + column],
              );
              sums[row * columns + column] += through;
              total += through;
            }
            return total;
          }
          const total = extend(0, -1, 1);
          const posteriors = Float64Array.from(ratios);
          model.posteriors(posteriors, rows, columns);
          expect([...posteriors]).toEqual(sums.map((sum) => expect.closeTo(sum / total, places)));
          model.update();
        }),
      );
    },
  );

  it("learns each jump from how often it is expected", () => {
    const model = new JumpModel();
    // Drops the counts that it starts with.
    model.update();
    // Links so sure that the path is rows 0, 1, 2, 4: three jumps of one, and one of two.
    const ratios = new Float64Array(5 * 4);
    for (const [column, row] of [0, 1, 2, 4].entries()) ratios[row * 4 + column] = 1e9;
    for (let pair = 0; pair < 100; pair++) model.posteriors(ratios.slice(), 5, 4);
    model.update();
    expect([1, 2, 3].map((to) => model.probability(0, to, 5))).toEqual(
      [0.75, 0.25, 0].map((share) => expect.closeTo(share, 1)),
    );
  });
});

describe("the aligner", () => {
  it("finds the words of a cipher that is written backwards", async () => {
    const random = new Random(1);
    const pairs = Array.from({ length: 300 }, () => {
      const words = [...new Set(Array.from({ length: 6 }, () => Math.floor(40 * random.fraction())))];
      const spelt = (first) => words.map((word) => String.fromCodePoint(first + word));
      return {
        source: sentenceOf(spelt(0x4e00).join(" ")),
        target: sentenceOf(spelt(0xac00).reverse().join(" ")),
      };
    });
    const expected = pairs.map(({ source: { words } }) =>
      formatLinks(words.map((_, i) => [i, words.length - 1 - i])),
    );
    expect(await aligned(pairs)).toEqual(expected);
  });

  it("links cognates in a single pair, across scripts", async () => {
    const pair = { source: sentenceOf("parliament president"), target: sentenceOf("президент парламент") };
    expect(await aligned([pair], { symmetrize: "intersection" })).toEqual(["0-1 1-0"]);
  });

  it("gives a pair with an empty side no links", async () => {
    expect(await aligned(readParallel(file("pairs", "a ||| \n\nb\tb\n")))).toEqual(["", "", "0-0"]);
  });

  it.skipIf(!hasRealData)("beats fast_align's AER of 46.5 on XL-WA's Estonian", async () => {
    const paths = ["test", "dev", "train-silver"].map((part) =>
      realData(`alignment/xl-wa/en-et/${part}.tsv.gz`),
    );
    async function* pairs() {
      for (const path of paths) yield* readParallel(path);
    }
    const { aer, pairs: scored } = await scoreAlignment(pairs(), paths[0]);
    expect([scored, aer < 46.5]).toEqual([245, true]);
  });
});

describe("Pharaoh files", () => {
  const pairs = [1, 2].map(() => ({ source: sentenceOf("a b"), target: sentenceOf("c d e") }));

  it("are combined when there is one for each direction", async () => {
    const alignments = [file("forward", "1-2 0-0\n\n"), file("reverse", "0-0\n1-1")];
    expect(await aligned(pairs, { alignments, symmetrize: "union" })).toEqual(["0-0 1-2", "1-1"]);
  });

  it.each([
    ["0-0\n2-1\n9-9", /links:2: the link 2-1 is out of range for pair 2/],
    ["0-0\n", /ends before pair 2/],
    ["0-0\n0-0\n0-0", /links:3: .*ends after pair 2/],
    ["0-0\n0:1", /links:2: "0:1" is not a link/],
  ])("name the first bad pair of %j", async (text, message) => {
    await expect(aligned(pairs, { alignments: file("links", text) })).rejects.toThrow(message);
  });

  it("score sure and possible links as Och and Ney do", async () => {
    const alignments = file("links", "0-0 1-2 0-2 1-0\n0-0");
    const scores = await scoreAlignment(pairs, file("gold", "0-0 1-1 0-1 1?2\n"), { alignments });
    expect(scores).toEqual({
      pairs: 1,
      precision: 50,
      recall: expect.closeTo(100 / 3),
      aer: expect.closeTo(100 - 300 / 7),
    });
  });

  it("may count from 1, which a message suggests", async () => {
    const [alignments, gold] = [file("links", "0-0 1-2\n1-1"), file("gold", "1-1 2-3\n2-2")];
    await expect(scoreAlignment(pairs, gold, { alignments })).rejects.toThrow("give `goldOneBased`");
    expect((await scoreAlignment(pairs, gold, { alignments, goldOneBased: true })).aer).toBe(0);
    expect(await aligned(pairs, { alignments: gold, alignmentsOneBased: true })).toEqual(["0-0 1-2", "1-1"]);
    await expect(aligned(pairs, { alignments, alignmentsOneBased: true })).rejects.toThrow(
      "0-0 counts from 0",
    );
  });

  it.each([
    ["1-1 1-2\n", 1],
    ["1-0 1-2\n", 0],
  ])("that are in range, but all like %j, get %i warnings", async (line, count) => {
    const warnings = [];
    const onWarning = (message) => warnings.push(message);
    await aligned(Array(5).fill(pairs[0]), { alignments: file("links", line.repeat(5)), onWarning });
    expect(warnings).toEqual(Array(count).fill(expect.stringContaining("`alignmentsOneBased`")));
  });

  it("may stand in a column after ids and sentences", async () => {
    const alignments = file("links", "7\ta b\t8\tc d e\t0-1\n9\ta b\t10\tc d e\t");
    expect(await aligned(pairs, { alignments })).toEqual(["0-1", ""]);
  });

  it("give scores or an InputError, however they are damaged", () =>
    fuzz(
      ["0-0 1?2\n1p1 0-2\n", "a b\tc d e\t0-1\n"],
      (bytes) => scoreAlignment(pairs, file("gold", bytes), { alignments: file("links", "0-0\n0-0") }),
      { runs: 150 },
    ));

  it.each([
    ["", /no sure links/],
    ["0-0\n2-3", /gold:2: .*out of range for pair 2/],
    ["0-0\n\n0-0", /ends after pair 2/],
  ])("are no gold standard if they are %j", async (text, message) => {
    await expect(scoreAlignment(pairs, file("gold", text))).rejects.toThrow(message);
  });
});
