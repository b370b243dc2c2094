/** The network, one sentence at a time and at once. It needs no other package, and is several times slower than ONNX. */
import { createArithmetic, createMatrix, rowOf } from "../vectors/matrix.js";
import { sigmoid, tanh } from "./activations.js";
import {
  type Architecture,
  DIRECTIONS,
  LEAK,
  lstmName,
  type NetworkInput,
  type NetworkOutput,
} from "./architecture.js";
import { type Matrix, zeros } from "./matrix.js";
import { scoreArcs } from "./scores.js";
import { addRow, type Tensor, type Tensors } from "./tensor.js";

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

function rowAt({ columns, values }: Matrix, row: number): Float32Array {
  return values.subarray(row * columns, (row + 1) * columns);
}

function sideBySide(parts: readonly Matrix[]): Matrix {
  const whole = zeros(
    parts[0].rows,
    parts.reduce((sum, { columns }) => sum + columns, 0),
  );
  for (let row = 0, at = 0; row < whole.rows; row++) {
    for (const part of parts) {
      whole.values.set(rowAt(part, row), at);
      at += part.columns;
    }
  }
  return whole;
}

export class PlainNetwork {
  private readonly architecture: Architecture;
  private readonly tensors: Tensors;
  private readonly products: Record<string, Product> = {};

  constructor(architecture: Architecture, tensors: Tensors) {
    this.architecture = architecture;
    this.tensors = tensors;
  }

  run({ size, channels }: NetworkInput): NetworkOutput {
    const { layers, tagParts } = this.architecture;
    let states = sideBySide(
      this.architecture.channels.map(({ name }, i) => this.embed(name, channels[i], size)),
    );
    for (let layer = 0; layer < layers; layer++) {
      states = sideBySide(
        DIRECTIONS.map((direction) =>
          this.lstm(lstmName(layer, direction), states, direction === "backward"),
        ),
      );
    }
    const dependents = this.role("arc_dependent", states);
    const arcs = {
      queries: this.dense("arc_query", dependents),
      keys: this.role("arc_head", states),
      distances: this.dense("distance", dependents),
    };
    const ones = { rows: size, columns: 1, values: new Float32Array(size).fill(1) };
    return {
      size,
      arcs: scoreArcs(arcs, 0, size),
      labelQueries: this.dense("label_query", this.role("label_dependent", states)).values,
      labelKeys: sideBySide([this.role("label_head", states), ones]).values,
      tagParts: tagParts > 0 ? this.dense("tag", states).values : new Float32Array(),
    };
  }

  private product(name: string): Product {
    this.products[name] ??= productWith(this.tensors[name]);
    return this.products[name];
  }

  private embed(name: string, ids: Int32Array, size: number): Matrix {
    const table = this.tensors[name];
    const embedded = zeros(size, table.columns);
    const slots = ids.length / size;
    for (const [i, id] of ids.entries())
      addRow(embedded.values, Math.floor(i / slots) * table.columns, table, id);
    return embedded;
  }

  private dense(name: string, input: Matrix): Matrix {
    const bias = this.tensors[`${name}.bias`];
    const multiply = this.product(`${name}.weights`);
    const output = zeros(input.rows, bias.columns);
    for (let row = 0; row < input.rows; row++) {
      addRow(output.values, row * bias.columns, bias, 0);
      multiply(rowAt(input, row), rowAt(output, row));
    }
    return output;
  }

  private role(name: string, states: Matrix): Matrix {
    const output = this.dense(name, states);
    return { ...output, values: output.values.map((value) => Math.max(value, LEAK * value)) };
  }

  private lstm(name: string, input: Matrix, isBackward: boolean): Matrix {
    const { hidden } = this.architecture;
    const projected = this.dense(name, input);
    const feedBack = this.product(`${name}.recurrent`);
    const output = zeros(input.rows, hidden);
    const [state, cell] = [new Float32Array(hidden), new Float32Array(hidden)];
    for (let step = 0; step < input.rows; step++) {
      const node = isBackward ? input.rows - 1 - step : step;
      const gates = rowAt(projected, node);
      if (step > 0) feedBack(state, gates);
      for (let i = 0; i < hidden; i++) {
        cell[i] = sigmoid(gates[2 * hidden + i]) * cell[i] + sigmoid(gates[i]) * tanh(gates[3 * hidden + i]);
        state[i] = sigmoid(gates[hidden + i]) * tanh(cell[i]);
      }
      output.values.set(state, node * hidden);
    }
    return output;
  }
}
