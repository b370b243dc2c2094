/**
 * Runs a graph on one sentence, synchronously and with no other package. It takes about twice as long as onnxruntime,
 * and is the reference that the other interpreters are tested against.
 */
import { createCell, type LstmCell } from "../kernels/lstm-cell.js";
import { createProduct, type Product } from "../kernels/matrix-product.js";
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
import { addRow, quantize, type Tensor, type Tensors, toFloats } from "./tensor.js";

/** The leaky ReLU is this share of its input plus the remaining share of its absolute value, which needs no branch. */
const KEPT = (1 + NEGATIVE_SLOPE) / 2;

/**
 * The kernel takes weights as bytes. Floats are split into two layers of bytes, of which the second has the first one's
 * rounding error.
 */
function productWith(weights: Tensor): Product {
  if ("scales" in weights) return createProduct(weights);
  const coarse = quantize(weights);
  const values = toFloats(coarse).values.map((rounded, i) => weights.values[i] - rounded);
  const layers = [coarse, quantize({ ...weights, values })].map((layer) => createProduct(layer));
  return (inputs, outputs) => {
    for (const multiplyAdd of layers) multiplyAdd(inputs, outputs);
  };
}

export function plainNetwork(graph: Graph, tensors: Tensors): (input: NetworkInput) => NetworkOutput {
  const products: Record<string, Product> = {};
  const cells: Record<number, LstmCell> = {};
  function multiplyAdd({ name }: Parameter, inputs: Float32Array, outputs: Float32Array): void {
    products[name] ??= productWith(tensors[name]);
    products[name](inputs, outputs);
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
    affine(x, weights, bias) {
      const { values: start } = toFloats(tensors[bias.name]);
      const output = zeros(size, weights.rows);
      for (let node = 0; node < size; node++) output.values.set(start, node * weights.rows);
      multiplyAdd(weights, x.values, output.values);
      return output;
    },
    weightedSum: (terms, { name }) =>
      byNode(terms[0].columns, (row, node) => {
        for (const [i, weight] of toFloats(tensors[name]).values.entries())
          addRow(row, 0, terms[i], node, weight);
      }),
    add(x, y) {
      const sums = x.values.slice();
      for (let i = 0; i < sums.length; i++) sums[i] += y.values[i];
      return { ...x, values: sums };
    },
    leakyRelu(x) {
      const outputs = x.values.slice();
      for (let i = 0; i < outputs.length; i++)
        outputs[i] = KEPT * outputs[i] + (1 - KEPT) * Math.abs(outputs[i]);
      return { ...x, values: outputs };
    },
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
      cells[hidden] ??= createCell(hidden);
      const { gates, cell, state, step } = cells[hidden];
      cell.fill(0);
      for (let done = 0; done < size; done++) {
        const node = isReversed ? size - 1 - done : done;
        gates.set(rowAt(projected, node));
        if (done > 0) multiplyAdd(recurrent, state, gates);
        step();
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
