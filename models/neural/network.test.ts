import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../../data/random/random.js";
import { tanh } from "./activations.js";
import { Adam } from "./adam.js";
import { openBackend } from "./backends/open-backend.js";
import { zeros } from "./matrix.js";
import { OnnxNetwork } from "./onnx/onnx-network.js";
import { arraysOf, createParameters, tensorsOf, viewOf } from "./parameters.js";
import { PlainNetwork } from "./plain-network.js";
import { quantize, toFloats } from "./tensor.js";
import { TrainingNetwork } from "./training-network.js";

// No width is a multiple of the four lanes of a vector.
const architecture = {
  channels: [
    { name: "words", rows: 9, width: 5, isFixed: false },
    { name: "tags", rows: 6, width: 3, isFixed: false },
    { name: "vectors", rows: 7, width: 2, isFixed: true },
  ],
  layers: 2,
  hidden: 7,
  arcWidth: 6,
  labelWidth: 5,
  labels: 3,
  tagParts: 5,
};
const tags = [[0, 2], [0, 3], [1, 2, 4], [1]];

function randomMatrix(rows, columns, random) {
  return { rows, columns, values: zeros(rows, columns).values.map(() => 2 * random.fraction() - 1) };
}

function randomParameters(seed) {
  const random = new Random(seed);
  const vectors = randomMatrix(7, 2, random);
  vectors.values.fill(0, 0, 2);
  const parameters = createParameters(architecture, 2, { vectors: quantize(vectors) }, random);
  for (const shape of parameters.shapes) {
    const { values } = viewOf(arraysOf(parameters).values, shape);
    values.set(randomMatrix(shape.rows, shape.columns, random).values.map((value) => 0.7 * value));
    if (shape.kind === "embedding") values.fill(0, 0, shape.columns);
  }
  return parameters;
}

/** A fifth of its answers are unknown. */
function randomExample(size, random) {
  const below = (limit) => Math.floor(random.fraction() * limit);
  const answers = (draw) =>
    Int32Array.from({ length: size }, (_, node) => (node === 0 || below(5) === 0 ? -1 : draw(node)));
  return {
    size,
    channels: architecture.channels.map(({ rows }) =>
      Int32Array.from({ length: size * (1 + below(3)) }, () => below(rows)),
    ),
    heads: answers((node) => (node + 1 + below(size - 1)) % size),
    labels: answers(() => below(3)),
    tags: answers(() => below(4)),
    proposedTags: answers(() => below(4)),
  };
}

function largestDifference(a, b) {
  expect(a.length).toBe(b.length);
  return a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
}

describe.each(["wasm", "onnxruntime"])("the %s back end", (name) => {
  it("multiplies as the definition does", async () => {
    const backend = await openBackend(name);
    const side = fc.integer({ min: 1, max: 37 });
    const transpose = ({ rows, columns, values }) => ({
      rows: columns,
      columns: rows,
      values: values.map((_, i) => values[(i % rows) * columns + Math.floor(i / rows)]),
    });
    await fc.assert(
      fc.asyncProperty(side, side, side, async (rows, inner, columns) => {
        const random = new Random(rows, inner, columns);
        const [left, right] = [randomMatrix(rows, inner, random), randomMatrix(inner, columns, random)];
        const expected = zeros(rows, columns).values.map((_, i) => {
          const row = left.values.subarray(Math.floor(i / columns) * inner).subarray(0, inner);
          return row.reduce((sum, value, k) => sum + value * right.values[k * columns + (i % columns)], 0);
        });
        const products = [zeros(rows, columns), zeros(rows, columns), zeros(rows, columns)];
        await backend.hold(right, false).multiply(left, products[0]);
        await backend.hold(transpose(right), true).multiply(left, products[1]);
        await backend.correlate(transpose(left), right, products[2]);
        for (const { values } of products) expect(largestDifference(values, expected)).toBeLessThan(1e-4);
      }),
      { numRuns: 25 },
    );
  });

  it("gives every tensor its numerical gradient, under dropout too", async () => {
    const parameters = randomParameters(1);
    const { values } = arraysOf(parameters);
    const network = new TrainingNetwork(parameters, await openBackend(name));
    const examples = [19, 5, 5, 2].map((size, i) => randomExample(size, new Random(i)));
    const learn = () => network.learn(examples, tags, new Random(7));
    const { dense, embeddings } = await learn();
    const gradient = new Float32Array(values.length);
    gradient.set(dense);
    for (const { name, columns, offset } of parameters.shapes) {
      embeddings[name]?.rows.forEach((row, i) => {
        gradient.set(
          embeddings[name].values.subarray(i * columns, (i + 1) * columns),
          offset + row * columns,
        );
      });
    }

    const step = 1e-3;
    for (const shape of parameters.shapes) {
      const [own, slopes] = [viewOf(values, shape).values, viewOf(gradient, shape).values];
      const original = own.slice();
      const errors = [];
      for (let trial = 0; trial < 5; trial++) {
        const direction = randomMatrix(shape.rows, shape.columns, new Random(trial)).values;
        const lossAt = async (distance) => {
          own.set(original.map((value, i) => value + distance * direction[i]));
          return (await learn()).loss;
        };
        const numerical = ((await lossAt(step)) - (await lossAt(-step))) / (2 * step);
        errors.push(Math.abs(numerical - slopes.reduce((sum, slope, i) => sum + slope * direction[i], 0)));
      }
      own.set(original);
      // The median, since a step may cross the kink of a rectifier.
      expect(errors.sort((a, b) => a - b)[2], shape.name).toBeLessThan(0.01 * Math.hypot(...slopes));
    }
  });
});

describe("the network", () => {
  it.each(["float32", "int8"])(
    "gives the same in training, as an ONNX graph and plainly, in %s",
    async (precision) => {
      const parameters = randomParameters(2);
      const { values } = arraysOf(parameters);
      const tensors = tensorsOf(parameters, values);
      for (const shape of precision === "int8" ? parameters.shapes : []) {
        tensors[shape.name] = quantize(viewOf(values, shape));
        values.set(toFloats(tensors[shape.name]).values, shape.offset);
      }
      const training = new TrainingNetwork(parameters, await openBackend("wasm"));
      const [onnx, plain] = [
        await OnnxNetwork.open(architecture, tensors),
        new PlainNetwork(architecture, tensors),
      ];
      await fc.assert(
        fc.asyncProperty(
          fc.array(fc.integer({ min: 2, max: 40 }), { minLength: 1, maxLength: 5 }),
          async (sizes) => {
            const inputs = sizes
              .sort((a, b) => b - a)
              .map((size, i) => randomExample(size, new Random(size, i)));
            const expected = await training.run(inputs);
            for (const outputs of [await onnx.run(inputs), inputs.map((input) => plain.run(input))]) {
              for (const part of ["arcs", "labelQueries", "labelKeys", "tagParts"]) {
                for (const [i, output] of outputs.entries())
                  expect(largestDifference(output[part], expected[i][part]), part).toBeLessThan(2e-3);
              }
            }
          },
        ),
        { numRuns: 15 },
      );
    },
  );

  it("approximates tanh to 1e-4", () => {
    for (let x = -12; x < 12; x += 0.01) expect(Math.abs(tanh(x) - Math.tanh(x))).toBeLessThan(1e-4);
  });

  it("rounds each weight to within half a step of its row", () => {
    const matrix = { rows: 3, columns: 2, values: Float32Array.of(127, -0.6, 0, 0, 0.01, -0.0254) };
    const expected = [127, -1, 0, 0, 0.01, -0.0254];
    expect(largestDifference(toFloats(quantize(matrix)).values, expected)).toBeLessThan(1e-7);
  });
});

describe("Adam", () => {
  it("finds the least of a quadratic whose gradient comes in two shards", () => {
    const parameters = randomParameters(3);
    const { values, gradients } = arraysOf(parameters);
    const adam = new Adam(parameters);
    for (let step = 0; step < 400; step++) {
      gradients[0].set(values.subarray(0, parameters.denseCount));
      gradients[1].fill(-0.5);
      for (const part of [0, 1, 2]) adam.updateDense(2, 0.02 * (1 - step / 400), part, 3);
    }
    const dense = values.subarray(0, parameters.denseCount);
    expect(
      largestDifference(
        dense,
        dense.map(() => 0.5),
      ),
    ).toBeLessThan(0.01);
  });

  it("moves only the embeddings that were read, against the sum of their gradients", () => {
    const parameters = randomParameters(3);
    const { values } = arraysOf(parameters);
    const before = values.slice();
    const words = { rows: [], values: new Float32Array() };
    const shards = [
      [1, 1, -1],
      [-3, 1, 0],
    ].map((slopes) => ({ words, tags: { rows: [4], values: Float32Array.from(slopes) } }));
    new Adam(parameters).updateEmbeddings(shards, 0.01);
    const row = parameters.shapes.find(({ name }) => name === "tags").offset + 4 * 3;
    const moves = [...values].flatMap((value, i) =>
      value === before[i] ? [] : [[i - row, Math.sign(value - before[i])]],
    );
    expect(moves).toEqual([
      [0, 1],
      [1, -1],
      [2, 1],
    ]);
  });
});
