import { describe, expect, it } from "vitest";
import { Random } from "../../../data/random/random.js";
import { Graph } from "../graph.js";
import { embeddingTable, linear } from "../layers.js";
import { Adam } from "./adam.js";
import { createParameters } from "./parameters.js";

const graph = new Graph();
linear(graph, "y", graph.embed("tags", embeddingTable("tags", 6, 3, false), 0), 7);

describe("Adam", () => {
  it("finds the least of a quadratic whose gradient comes in two shards", () => {
    const parameters = createParameters(graph, 2, {}, new Random(3));
    const dense = parameters.values.subarray(0, parameters.denseCount);
    const adam = new Adam(parameters);
    for (let step = 0; step < 400; step++) {
      parameters.gradients[0].set(dense);
      parameters.gradients[1].fill(-0.5);
      for (const part of [0, 1, 2]) adam.updateDense(2, 0.02 * (1 - step / 400), part, 3);
    }
    expect(Math.max(...dense.map((value) => Math.abs(value - 0.5)))).toBeLessThan(0.01);
  });

  it("shrinks a weight that has no gradient, by 5% of the rate", () => {
    const parameters = createParameters(graph, 1, {}, new Random(3));
    const [before] = parameters.values;
    new Adam(parameters).updateDense(1, 0.5, 0, 1);
    expect(parameters.values[0] / before).toBeCloseTo(0.975, 5);
  });

  it("moves only the embeddings that were read, against the sum of their gradients", () => {
    const parameters = createParameters(graph, 2, {}, new Random(3));
    const before = parameters.values.slice();
    const shards = [
      [1, 1, -1],
      [-3, 1, 0],
    ].map((slopes) => ({
      tags: { places: new Map([[4, 0]]), sums: { rows: 1, columns: 3, values: Float32Array.from(slopes) } },
    }));
    new Adam(parameters).updateEmbeddings(shards, 0.01);
    const row = parameters.denseCount + 4 * 3;
    const moves = [...parameters.values].flatMap((value, i) =>
      value === before[i] ? [] : [[i - row, Math.sign(value - before[i])]],
    );
    expect(moves).toEqual([
      [0, 1],
      [1, -1],
      [2, 1],
    ]);
  });
});
