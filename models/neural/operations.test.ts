/** Every operation, and the whole network, on every interpreter. */

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../../data/random/random.js";
import { largestDifference, randomMatrix } from "../../testing/matrices.js";
import { biaffineNetwork } from "./architecture.js";
import { openBackend } from "./backends/open-backend.js";
import { Graph } from "./graph.js";
import { biLstm, embeddingTable, linear, scalarMix } from "./layers.js";
import { rowAt } from "./matrix.js";
import { onnxNetwork } from "./onnx/onnx-network.js";
import { importRuntime } from "./onnx/runtime.js";
import { plainNetwork } from "./plain-network.js";
import { simdNetwork } from "./simd-network.js";
import { TagScorer } from "./tag-scores.js";
import { quantize, toFloats } from "./tensor.js";
import { consistentParsingLoss, parsingLoss } from "./training/losses.js";
import { createParameters, tensorsOf, viewOf } from "./training/parameters.js";
import { addGradient } from "./training/tape.js";
import { TrainingNetwork } from "./training/training-network.js";

const BACKENDS = ["wasm", "onnxruntime"];
const TABLE_ROWS = 9;

// No width is a multiple of the four lanes of a vector.
const lookUp = (graph, name, columns, isFixed = false) =>
  graph.embed(name, embeddingTable(name, TABLE_ROWS, columns, isFixed), 0.2);

/** Each operand is an embedding, whose gradient shows what the operation passed back to it. */
const OPERATIONS = {
  input: (graph) => linear(graph, "y", graph.input("x", 5), 3),
  embed: (graph) => graph.concat([lookUp(graph, "x", 5), lookUp(graph, "fixed", 2, true)]),
  affine: (graph) => linear(graph, "y", lookUp(graph, "x", 5), 7),
  weightedSum: (graph) =>
    scalarMix(
      graph,
      "mix",
      ["a", "b", "c"].map((name) => lookUp(graph, name, 5)),
    ),
  add: (graph) => graph.add(lookUp(graph, "x", 5), lookUp(graph, "other", 5)),
  leakyRelu: (graph) => graph.leakyRelu(lookUp(graph, "x", 5)),
  dropout: (graph) => graph.dropout(lookUp(graph, "x", 5), 0.3),
  concat: (graph) => graph.concat([lookUp(graph, "a", 5), lookUp(graph, "b", 1), lookUp(graph, "c", 6)]),
  appendOne: (graph) => graph.appendOne(lookUp(graph, "x", 5)),
  lstm: (graph) => biLstm(graph, "y", lookUp(graph, "x", 5), 7, 0.3),
  arcScores: (graph) => graph.arcScores(lookUp(graph, "q", 6), lookUp(graph, "k", 6), lookUp(graph, "d", 33)),
};

/** The first operand is read once more, so a gradient that is set where it should be added to is wrong. */
function graphOf(operation) {
  const graph = new Graph();
  const y = OPERATIONS[operation](graph);
  graph.output("y", y, y.columns > 0 ? undefined : ["nodes"]);
  if (graph.inputs[0].type === "int32")
    graph.output("again", graph.leakyRelu({ id: 0, columns: graph.steps[0].columns }));
  return graph;
}

const TAGS = [[0, 2], [0, 3], [1, 2, 4], [1]];
const parser = biaffineNetwork(
  { layers: 2, hidden: 7, arcWidth: 6, labelWidth: 5, labels: 3, tagParts: 5 },
  [{ embed: (graph) => lookUp(graph, "words", 5) }, { embed: (graph) => lookUp(graph, "vectors", 2, true) }],
  0.25,
);

function randomParameters(graph) {
  const random = new Random(1);
  const given = graph.parameters.map(({ name, kind, rows, columns }) => {
    const matrix = randomMatrix(rows, columns, random, 0.7);
    if (kind === "embedding" || kind === "fixed") matrix.values.fill(0, 0, columns);
    return [name, kind === "fixed" ? quantize(matrix) : matrix];
  });
  return createParameters(graph, 1, Object.fromEntries(given), random);
}

/** A fifth of the answers are unknown. */
function randomExamples(graph, sizes) {
  return sizes
    .toSorted((a, b) => b - a)
    .map((size, i) => {
      const random = new Random(size, i);
      const below = (limit) => Math.floor(random.fraction() * limit);
      const answers = (draw) =>
        Int32Array.from({ length: size }, (_, node) => (node === 0 || below(5) === 0 ? -1 : draw(node)));
      const values = graph.inputs.map(({ name, type, shape }) => [
        name,
        type === "float32"
          ? randomMatrix(size, shape[0], random).values
          : Int32Array.from({ length: size * (1 + below(3)) }, () => below(TABLE_ROWS)),
      ]);
      return {
        size,
        values: Object.fromEntries(values),
        heads: answers((node) => (node + 1 + below(size - 1)) % size),
        labels: answers(() => below(3)),
        tags: answers(() => below(4)),
        proposedTags: answers(() => below(4)),
      };
    });
}

/** The sum of all outputs, each with a weight of its own. */
function linearLoss(tape, outputs) {
  const random = new Random(3);
  let loss = 0;
  for (const y of Object.values(outputs)) {
    for (const { start, size } of tape.sentences) {
      for (let row = start; row < start + size; row++) {
        for (const [column, value] of rowAt(y, row)
          .subarray(0, y.backward ? size : undefined)
          .entries()) {
          const weight = 2 * random.fraction() - 1;
          addGradient(y, row, column, weight);
          loss += weight * value;
        }
      }
    }
  }
  return loss;
}

const lossOn = (examples) => (tape, outputs) => parsingLoss(tape, outputs, examples, new TagScorer(TAGS));

async function checkGradient(graph, backend, inputs, loss) {
  const parameters = randomParameters(graph);
  const network = new TrainingNetwork(graph, parameters, await openBackend(backend));
  const differentiate = () => network.gradient(inputs, loss, new Random(7));
  const { dense, embeddings } = await differentiate();
  const gradient = new Float32Array(parameters.values.length);
  gradient.set(dense);
  for (const { name, columns, offset } of parameters.shapes) {
    for (const [row, place] of embeddings[name]?.places ?? [])
      gradient.set(rowAt(embeddings[name].sums, place), offset + row * columns);
  }

  const step = 1e-3;
  for (const shape of parameters.shapes) {
    const [own, slopes] = [viewOf(parameters.values, shape).values, viewOf(gradient, shape).values];
    const original = own.slice();
    const errors = [];
    for (let trial = 0; trial < 5; trial++) {
      const direction = randomMatrix(shape.rows, shape.columns, new Random(trial)).values;
      const lossAt = async (distance) => {
        own.set(original.map((value, i) => value + distance * direction[i]));
        return (await differentiate()).loss;
      };
      const numerical = ((await lossAt(step)) - (await lossAt(-step))) / (2 * step);
      errors.push(Math.abs(numerical - slopes.reduce((sum, slope, i) => sum + slope * direction[i], 0)));
    }
    own.set(original);
    // The median, since a step may cross the kink of a ReLU.
    expect(errors.sort((a, b) => a - b)[2], shape.name).toBeLessThan(0.01 * Math.hypot(...slopes));
  }
}

it("has a case for every operation", async () => {
  const used = new Set();
  const spy = new Proxy({}, { get: (_, name) => () => used.add(name) });
  for (const operation of Object.keys(OPERATIONS)) {
    used.clear();
    graphOf(operation).evaluate(spy);
    expect(used).toContain(operation);
  }
  const others = ["constructor", "output", "evaluate", "evaluateAsync", "mapOutputs", "trace"];
  const methods = Object.getOwnPropertyNames(Graph.prototype).filter((name) => !others.includes(name));
  expect(methods).toEqual(Object.keys(OPERATIONS));
});

describe.each([
  ...Object.keys(OPERATIONS).map((name) => [name, graphOf(name), () => linearLoss]),
  ["the biaffine network", parser, lossOn],
])("%s", (_, graph, lossOf) => {
  it.each(["float32", "int8"])(
    "gives the same in training, in WebAssembly and as ONNX as in plain code, in %s",
    async (precision) => {
      const parameters = randomParameters(graph);
      const tensors = tensorsOf(parameters, parameters.values);
      for (const shape of precision === "int8" ? parameters.shapes : []) {
        tensors[shape.name] = quantize(tensors[shape.name]);
        parameters.values.set(toFloats(tensors[shape.name]).values, shape.offset);
      }
      const interpreters = [
        await onnxNetwork(graph, tensors, await importRuntime()),
        simdNetwork(graph, tensors),
      ];
      for (const backend of BACKENDS) {
        const network = new TrainingNetwork(graph, parameters, await openBackend(backend));
        interpreters.push((inputs) => network.run(inputs));
      }
      const plain = plainNetwork(graph, tensors);
      const sizes = fc.array(fc.integer({ min: 2, max: 40 }), { minLength: 1, maxLength: 5 });
      const agree = fc.asyncProperty(sizes, async (sizes) => {
        const inputs = randomExamples(graph, sizes);
        const expected = inputs.map(plain);
        for (const run of interpreters) {
          for (const [i, output] of (await run(inputs)).entries()) {
            for (const { name, shape } of graph.outputs) {
              const { rows, columns, values } = output[name];
              const unpadded = values.filter((_, k) => shape[0] !== "nodes" || k % columns < rows);
              expect(largestDifference(unpadded, expected[i][name].values), name).toBeLessThan(2e-3);
            }
          }
        }
      });
      await fc.assert(agree, { numRuns: 10 });
    },
  );

  it.each(BACKENDS)("has the gradient that finite differences give, under dropout, on %s", (backend) => {
    const examples = randomExamples(graph, [19, 5, 5, 2]);
    return checkGradient(graph, backend, examples, lossOf(examples));
  });
});

/** The probabilities of each head, label and tag whose answer is known. */
function knownDecisions(output, example) {
  const decision = (scores, gold) => {
    const total = scores.reduce((sum, score) => sum + Math.exp(score), 0);
    return { probabilities: Array.from(scores, (score: number) => Math.exp(score) / total), gold };
  };
  const decisions = [];
  example.heads.forEach((head, word) => {
    const [arcs, queries, parts] = ["arc_scores", "label_queries", "tag_parts"].map((name) =>
      rowAt(output[name], word),
    );
    const key = rowAt(output.label_keys, head);
    const labels = [0, 1, 2].map((label) => key.reduce((sum, x, i) => sum + x * queries[6 * label + i], 0));
    const tags = TAGS.map((own, tag) =>
      own.reduce((sum, part) => sum + parts[part], tag === example.proposedTags[word] ? 3 : 0),
    );
    if (head >= 0) decisions.push(decision(arcs.with(word, -Infinity), head));
    if (head >= 0 && example.labels[word] >= 0) decisions.push(decision(labels, example.labels[word]));
    if (example.tags[word] >= 0) decisions.push(decision(tags, example.tags[word]));
  });
  return decisions;
}

it("in WebAssembly, a sentence's output does not depend on its batch", () => {
  const parameters = randomParameters(parser);
  const run = simdNetwork(parser, tensorsOf(parameters, parameters.values));
  const rowsOf = (output) =>
    Object.entries(output).map(([name, matrix]) =>
      Array.from({ length: matrix.rows }, (_, row) =>
        rowAt(matrix, row).slice(0, name === "arc_scores" ? matrix.rows : undefined),
      ),
    );
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 9 }), (sizes) => {
      const inputs = randomExamples(parser, sizes);
      expect(run(inputs).map(rowsOf)).toEqual(inputs.map((input) => rowsOf(run([input])[0])));
    }),
    { numRuns: 10 },
  );
});

it("takes the cross-entropy of the known heads, labels and tags as its loss", async () => {
  const parameters = randomParameters(parser);
  const examples = randomExamples(parser, [9, 4]);
  const plain = plainNetwork(parser, tensorsOf(parameters, parameters.values));
  const expected = examples
    .flatMap((example) => knownDecisions(plain(example), example))
    .reduce((sum, { probabilities, gold }) => sum - Math.log(probabilities[gold]), 0);
  const network = new TrainingNetwork(parser, parameters, await openBackend("wasm"));
  expect((await network.gradient(examples, lossOn(examples))).loss).toBeCloseTo(expected, 3);
});

describe("the loss with less weight on morphology", () => {
  const weighted = (morphologyWeight) =>
    randomExamples(parser, [19, 5, 2]).map((example) => ({ ...example, morphologyWeight }));

  it("has the gradient that finite differences give", () =>
    checkGradient(parser, "wasm", weighted(0.3), lossOn(weighted(0.3))));

  it("does not tell the tags of one class apart at the weight 0, and is the usual loss at 1", async () => {
    const network = new TrainingNetwork(parser, randomParameters(parser), await openBackend("wasm"));
    const lossOf = async (examples) => (await network.gradient(examples, lossOn(examples))).loss;
    // The tags 0 and 1 have the same first part, and so have 2 and 3.
    const swapped = (examples) =>
      examples.map((example) => ({ ...example, tags: example.tags.map((tag) => (tag < 0 ? tag : tag ^ 1)) }));
    expect(await lossOf(swapped(weighted(0)))).toBeCloseTo(await lossOf(weighted(0)), 3);
    expect(await lossOf(swapped(weighted(1)))).not.toBeCloseTo(await lossOf(weighted(1)), 1);
    expect(await lossOf(weighted(1))).toBeCloseTo(await lossOf(weighted(undefined)), 3);
  });
});

describe("the loss of two passes", () => {
  const twice = (examples) => examples.flatMap((example) => [example, example]);
  const consistentLossOn = (examples, weight) => (tape, outputs) =>
    consistentParsingLoss(tape, outputs, examples, new TagScorer(TAGS), weight);

  it("has the gradient that finite differences give", () => {
    const examples = randomExamples(parser, [19, 5, 5, 2]);
    return checkGradient(parser, "wasm", twice(examples), consistentLossOn(examples, 0.7));
  });

  it("is the loss of both, plus the divergences of their heads, labels and tags", async () => {
    const parameters = randomParameters(parser);
    const network = new TrainingNetwork(parser, parameters, await openBackend("wasm"));
    const plain = plainNetwork(parser, tensorsOf(parameters, parameters.values));
    const sizes = fc.array(fc.integer({ min: 2, max: 12 }), { minLength: 1, maxLength: 3 });
    // The divergences of so small a network are slight, so they show only under a large weight.
    const holds = fc.asyncProperty(sizes, fc.integer({ min: 0, max: 200 }), async (sizes, weight) => {
      const examples = randomExamples(parser, sizes);
      // Other words in the second pass stand in for another mask, which the plain network lacks.
      const pairs = examples.map((example) => [
        example,
        { ...example, values: { ...example.values, words: example.values.words.toReversed() } },
      ]);
      let expected = 0;
      for (const pair of pairs) {
        const [firsts, seconds] = pair.map((example) => knownDecisions(plain(example), example));
        for (const [i, { probabilities: p, gold }] of firsts.entries()) {
          const q = seconds[i].probabilities;
          expected -= Math.log(p[gold] * q[gold]);
          for (const k of p.keys()) if (p[k] > 0) expected += weight * (p[k] - q[k]) * Math.log(p[k] / q[k]);
        }
      }
      const { loss } = await network.gradient(pairs.flat(), consistentLossOn(examples, weight));
      expect(loss).toBeCloseTo(expected, 2);
    });
    await fc.assert(holds, { numRuns: 10 });
  });
});

it.each([0, 0.25, 0.5])("drops a share of %d of a sentence's columns, and keeps their mean", async (rate) => {
  const graph = new Graph();
  graph.output("y", graph.dropout(graph.input("x", 4000), rate));
  const network = new TrainingNetwork(graph, randomParameters(graph), await openBackend("wasm"));
  let y = null;
  const keep = (_, outputs) => {
    y = outputs.y;
    return 0;
  };
  await network.gradient([{ size: 2, values: { x: new Float32Array(8000).fill(1) } }], keep, new Random(1));
  expect(rowAt(y, 1)).toEqual(rowAt(y, 0));
  expect(y.values.filter((value) => value === 0).length / 8000).toBeCloseTo(rate, 1);
  expect(y.values.reduce((sum, value) => sum + value) / 8000).toBeCloseTo(1, 1);
});

it("rounds each weight to within half a step of its row", () => {
  const matrix = { rows: 3, columns: 2, values: Float32Array.of(127, -0.6, 0, 0, 0.01, -0.0254) };
  const expected = [127, -1, 0, 0, 0.01, -0.0254];
  expect(largestDifference(toFloats(quantize(matrix)).values, expected)).toBeLessThan(1e-7);
});
