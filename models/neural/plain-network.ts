/** Runs a graph on one sentence, in plain JavaScript. It is the reference for the other interpreters, and serves where WebAssembly is forbidden. */
import {
  distanceBucket,
  type Graph,
  NEGATIVE_SLOPE,
  type NetworkInput,
  type NetworkOutput,
  type Operations,
  type Parameter,
} from "./graph.js";
import { dot, type Matrix, rowAt, totalColumns, zeros } from "./matrix.js";
import { addRow, type Tensors, toFloats } from "./tensor.js";

const sigmoid = (x: number): number => 1 / (1 + Math.exp(-x));

export function plainNetwork(graph: Graph, tensors: Tensors): (input: NetworkInput) => NetworkOutput {
  const floats: Record<string, Matrix> = {};
  function floatsOf({ name }: Parameter): Matrix {
    floats[name] ??= toFloats(tensors[name]);
    return floats[name];
  }

  function multiplyAdd(weights: Parameter, input: Float32Array, output: Float32Array): void {
    const { columns, values } = floatsOf(weights);
    for (let row = 0; row < output.length; row++) output[row] += dot(input, values, row * columns);
  }

  // The operations outlive a sentence, so that V8 keeps their optimized code.
  let [size, values]: [number, NetworkInput["values"]] = [0, {}];

  function byNode(columns: number, fill: (row: Float32Array, node: number) => void): Matrix {
    const output = zeros(size, columns);
    for (let node = 0; node < size; node++) fill(rowAt(output, node), node);
    return output;
  }

  const operations: Operations<Matrix> = {
    input: (name, columns) => ({ rows: size, columns, values: values[name] as Float32Array }),
    embed: (name, table) =>
      byNode(table.columns, (row, node) => {
        const slots = values[name].length / size;
        for (const id of values[name].subarray(node * slots, (node + 1) * slots))
          addRow(row, 0, tensors[table.name], id);
      }),
    affine: (x, weights, bias) =>
      byNode(weights.rows, (row, node) => {
        row.set(floatsOf(bias).values);
        multiplyAdd(weights, rowAt(x, node), row);
      }),
    weightedSum: (terms, weights) =>
      byNode(terms[0].columns, (row, node) => {
        for (const [i, weight] of floatsOf(weights).values.entries()) addRow(row, 0, terms[i], node, weight);
      }),
    add: (x, y) => ({ ...x, values: x.values.map((value, i) => value + y.values[i]) }),
    leakyRelu: (x) => ({ ...x, values: x.values.map((value) => Math.max(value, NEGATIVE_SLOPE * value)) }),
    dropout: (x) => x,
    concat: (parts) =>
      byNode(totalColumns(parts), (row, node) => {
        for (let i = 0, left = 0; i < parts.length; left += parts[i++].columns)
          row.set(rowAt(parts[i], node), left);
      }),
    appendOne: (x) => byNode(x.columns + 1, (row, node) => row.fill(1).set(rowAt(x, node))),
    lstm(x, { weights, bias, recurrent, isReversed }) {
      const hidden = recurrent.columns;
      const projected = operations.affine(x, weights, bias);
      const output = zeros(size, hidden);
      const [cell, state] = [new Float32Array(hidden), new Float32Array(hidden)];
      for (let done = 0; done < size; done++) {
        const node = isReversed ? size - 1 - done : done;
        const sums = rowAt(projected, node);
        multiplyAdd(recurrent, state, sums);
        const gate = (number: number, i: number): number => sigmoid(sums[number * hidden + i]);
        for (let i = 0; i < hidden; i++) {
          cell[i] = gate(2, i) * cell[i] + gate(0, i) * Math.tanh(sums[3 * hidden + i]);
          state[i] = gate(1, i) * Math.tanh(cell[i]);
        }
        output.values.set(state, node * hidden);
      }
      return output;
    },
    arcScores: (queries, keys, distances) =>
      byNode(size, (row, node) => {
        const [query, byDistance] = [rowAt(queries, node), rowAt(distances, node)];
        for (let head = 0; head < size; head++)
          row[head] = dot(query, keys.values, head * keys.columns) + byDistance[distanceBucket(head, node)];
      }),
  };

  return (input) => {
    ({ size, values } = input);
    return graph.evaluate(operations);
  };
}
