/**
 * Runs a graph on one sentence, synchronously and with no other package. It is several times slower than onnxruntime,
 * and is the reference that the other interpreters are tested against.
 */
import { createArithmetic, createMatrix, rowOf } from "../vectors/matrix.js";
import { sigmoid, tanh } from "./activations.js";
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
import { addRow, type Tensor, type Tensors, toFloats } from "./tensor.js";

/** Adds the product of some weights and `input` to `output`. */
type Product = (input: Float32Array, output: Float32Array) => void;

function productWith(weights: Tensor): Product {
  const { rows, columns } = weights;
  // The last row holds the input.
  const matrix = createMatrix(rows + 1, columns);
  for (let row = 0; row < rows; row++) addRow(rowOf(matrix, row), 0, weights, row);
  const { dot } = createArithmetic(matrix);
  const operand = rowOf(matrix, rows);
  return (input, output) => {
    operand.set(input);
    for (let row = 0; row < rows; row++) output[row] += dot(row, rows);
  };
}

export function plainNetwork(graph: Graph, tensors: Tensors): (input: NetworkInput) => NetworkOutput {
  const products: Record<string, Product> = {};
  function multiplyAdd({ name }: Parameter, input: Float32Array, output: Float32Array): void {
    products[name] ??= productWith(tensors[name]);
    products[name](input, output);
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
        addRow(row, 0, tensors[bias.name], 0);
        multiplyAdd(weights, rowAt(x, node), row);
      }),
    weightedSum: (terms, { name }) =>
      byNode(terms[0].columns, (row, node) => {
        for (const [i, weight] of toFloats(tensors[name]).values.entries())
          addRow(row, 0, terms[i], node, weight);
      }),
    add: (x, y) => ({ ...x, values: x.values.map((value, i) => value + y.values[i]) }),
    leakyRelu: (x) => ({
      rows: size,
      columns: x.columns,
      values: x.values.map((value) => Math.max(value, NEGATIVE_SLOPE * value)),
    }),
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
      const [state, cell] = [new Float32Array(hidden), new Float32Array(hidden)];
      for (let step = 0; step < size; step++) {
        const node = isReversed ? size - 1 - step : step;
        const gates = rowAt(projected, node);
        if (step > 0) multiplyAdd(recurrent, state, gates);
        for (let i = 0; i < hidden; i++) {
          cell[i] =
            sigmoid(gates[2 * hidden + i]) * cell[i] + sigmoid(gates[i]) * tanh(gates[3 * hidden + i]);
          state[i] = sigmoid(gates[hidden + i]) * tanh(cell[i]);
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
