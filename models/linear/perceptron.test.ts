import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createTable, weightsOf } from "../kernels/weight-table.js";
import { Perceptron } from "./perceptron.js";

function scoresOf(perceptron, feature) {
  perceptron.features[0] = feature;
  return [...perceptron.score(1)];
}

describe("Perceptron", () => {
  it("stores the mean of its weights over time, to the nearest byte", () => {
    const update = fc.tuple(fc.nat(15), fc.nat(1), fc.constantFrom(-1, 0.5, 1));
    fc.assert(
      fc.property(fc.array(update, { minLength: 1, maxLength: 40 }), (updates) => {
        const perceptron = new Perceptron(16, 2, 1);
        // Before each example, and after the last.
        const history = [new Array(17).fill(0)];
        for (const [feature, lane, step] of updates) {
          perceptron.beginExample(0, 0);
          scoresOf(perceptron, feature);
          perceptron.update(lane, step);
          history.push(history.at(-1).with(feature + lane, history.at(-1)[feature + lane] + step));
        }
        const table = createTable("int8", 16, 2);
        perceptron.quantizeInto(table);
        for (let i = 0; i < 17; i++) {
          const mean = history.slice(0, -1).reduce((sum, weights) => sum + weights[i], 0) / history.length;
          expect(Math.abs(weightsOf(table)[i] * table.scale - mean)).toBeLessThan(0.51 * table.scale);
        }
      }),
      { numRuns: 30 },
    );
  });

  it("starts from a smaller, narrower table with every score as it was", () => {
    const trained = { ...createTable("int8", 16, 3), scale: 2 };
    weightsOf(trained).set(Array.from({ length: 16 }, (_, i) => i + 1));
    const perceptron = new Perceptron(64, 5, 1);
    perceptron.startFrom(trained);
    expect(scoresOf(perceptron, 16 * 7 + 4).slice(0, 3)).toEqual([10, 12, 14]);
  });

  it("hides about the asked share of the features, and updates only the others", () => {
    const perceptron = new Perceptron(1024, 1, 1000);
    perceptron.features.set(Array.from({ length: 1000 }, (_, i) => i));
    perceptron.beginExample(0.25, 7);
    perceptron.score(1000);
    perceptron.update(0, 1);
    expect(perceptron.weights.reduce((a, b) => a + b) / 1000).toBeCloseTo(0.75, 1);
  });
});
