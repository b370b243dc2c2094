import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../../data/random/random.js";
import { plainScorer, simdScorer } from "./weight-sums.js";
import { createTable, weightsOf } from "./weight-table.js";

describe.each([plainScorer, simdScorer])("%o", (create) => {
  it.each(["int8", "float32"])("sums the windows of %s weights", (type) => {
    const hashes = fc.array(fc.integer(), { maxLength: 60 });
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 130 }), hashes, (width, features) => {
        const table = { ...createTable(type, 256, width), scale: 0.5 };
        const scorer = create(table, 60);
        const random = new Random(width);
        const weights = weightsOf(table);
        weights.set(weights.map(() => random.bits() >> 24));
        scorer.features.set(features);
        const expected = Array.from({ length: width }, (_, lane) =>
          features.reduce((sum, feature) => sum + weights[((feature >>> 0) % 256) + lane] / 2, 0),
        );
        expect([...scorer.score(features.length)]).toEqual(expected);
      }),
      { numRuns: 40 },
    );
  });

  it("saturates rather than wraps around", () => {
    const table = createTable("int8", 16, 1);
    const scorer = create(table, 300);
    weightsOf(table).fill(127);
    expect(scorer.score(300)[0]).toBe(2 ** 15 - 1);
  });
});
