/** Runs a graph on a batch of sentences, synchronously, in WebAssembly. A sentence's output does not depend on its batch. */
import { compile, type Loop } from "../kernels/elementwise.js";
import { Heap } from "../kernels/heap.js";
import { LSTM_STEP } from "../kernels/lstm-cell.js";
import { type Product, simdProduct } from "../kernels/matrix-product.js";
import { FORMULAS } from "./formulas.js";
import {
  distanceBucket,
  GATES,
  type Graph,
  type LstmLayer,
  type NetworkInput,
  type NetworkOutput,
  type Operations,
  type Parameter,
} from "./graph.js";
import { totalColumns } from "./matrix.js";
import { addRow, type QuantizedMatrix, quantize, type Tensor, type Tensors, toFloats } from "./tensor.js";

/** Takes sentences with the longest first. The outputs are valid until the next call. */
export type BatchNetwork = (inputs: readonly NetworkInput[]) => NetworkOutput[];

/** A matrix in the heap, with a row for each node of the batch. */
interface Value {
  address: number;
  columns: number;
}

const addressOf = ({ address, columns }: Value, row: number): number => address + 4 * row * columns;

/** The kernel takes weights as bytes. Floats are split into two layers of bytes, of which the second has the first one's rounding error. */
function asBytes(weights: Tensor): QuantizedMatrix[] {
  if ("scales" in weights) return [weights];
  const coarse = quantize(weights);
  const values = toFloats(coarse).values.map((rounded, i) => weights.values[i] - rounded);
  return [coarse, quantize({ ...weights, values })];
}

class SimdOperations implements Operations<Value> {
  readonly heap = new Heap();
  /** The sentences of the batch. Each one's nodes take the rows from `start` on. */
  sentences: (NetworkInput & { start: number })[] = [];
  private rows = 0;
  private readonly tensors: Tensors;
  private readonly products = new Map<string, Product[]>();
  private readonly biases = new Map<string, Float32Array>();
  private readonly kernels: Record<"add" | "leakyRelu" | "dot" | "lstmStep", Loop>;
  private readonly endOfWeights: number;

  constructor({ parameters }: Graph, tensors: Tensors) {
    const { heap } = this;
    this.tensors = tensors;
    for (const { name, kind } of parameters) {
      if (kind === "weights")
        this.products.set(
          name,
          asBytes(tensors[name]).map((layer) => simdProduct(heap, layer)),
        );
      if (kind === "bias") this.biases.set(name, toFloats(tensors[name]).values);
    }
    this.kernels = {
      add: compile(heap.memory, FORMULAS.add),
      leakyRelu: compile(heap.memory, FORMULAS.leakyRelu),
      dot: compile(heap.memory, FORMULAS.dot),
      lstmStep: compile(heap.memory, LSTM_STEP),
    };
    this.endOfWeights = heap.top;
  }

  begin(inputs: readonly NetworkInput[]): void {
    this.heap.top = this.endOfWeights;
    this.rows = 0;
    this.sentences = inputs.map(({ size, values }) => {
      this.rows += size;
      return { size, values, start: this.rows - size };
    });
  }

  input(name: string, columns: number): Value {
    const y = this.take(columns);
    for (const { start, values } of this.sentences)
      this.heap.floats.set(values[name], addressOf(y, start) / 4);
    return y;
  }

  embed(name: string, table: Parameter): Value {
    const [y, tensor] = [this.zeros(table.columns), this.tensors[table.name]];
    const { floats } = this.heap;
    for (const { start, size, values } of this.sentences) {
      const ids = values[name];
      const slots = ids.length / size;
      for (let i = 0; i < ids.length; i++)
        if (ids[i] > 0) addRow(floats, addressOf(y, start + Math.floor(i / slots)) / 4, tensor, ids[i]);
    }
    return y;
  }

  affine(x: Value, weights: Parameter, { name }: Parameter): Value {
    const [y, bias] = [this.take(weights.rows), this.biases.get(name) as Float32Array];
    for (let row = 0; row < this.rows; row++) this.heap.floats.set(bias, addressOf(y, row) / 4);
    this.multiplyAdd(weights, x, y, this.rows);
    return y;
  }

  weightedSum(terms: Value[], { name }: Parameter): Value {
    const y = this.zeros(terms[0].columns);
    const { floats } = this.heap;
    for (const [term, weight] of (this.biases.get(name) as Float32Array).entries()) {
      const [from, to] = [terms[term].address / 4, y.address / 4];
      for (let i = 0; i < this.rows * y.columns; i++) floats[to + i] += weight * floats[from + i];
    }
    return y;
  }

  add(x: Value, y: Value): Value {
    const [sum, length] = [this.take(x.columns), this.rows * x.columns];
    this.copy(length, sum.address, x.address);
    this.kernels.add(length, sum.address, y.address);
    return sum;
  }

  leakyRelu(x: Value): Value {
    const y = this.take(x.columns);
    this.kernels.leakyRelu(this.rows * x.columns, y.address, x.address);
    return y;
  }

  dropout(x: Value): Value {
    return x;
  }

  concat(parts: Value[]): Value {
    const y = this.take(totalColumns(parts));
    for (let i = 0, left = 0; i < parts.length; left += 4 * parts[i++].columns)
      for (let row = 0; row < this.rows; row++)
        this.copy(parts[i].columns, addressOf(y, row) + left, addressOf(parts[i], row));
    return y;
  }

  appendOne(x: Value): Value {
    const ones = this.take(1);
    this.heap.floats.fill(1, ones.address / 4, ones.address / 4 + this.rows);
    return this.concat([x, ones]);
  }

  /** Each step takes one product for all the sentences that have not ended, which are the first ones. */
  lstm(x: Value, { weights, bias, recurrent, isReversed }: LstmLayer): Value {
    const { sentences } = this;
    const { lstmStep } = this.kernels;
    const [hidden, bytes] = [recurrent.columns, 4 * recurrent.columns];
    const [y, top] = [this.take(hidden), this.heap.top];
    const projected = this.affine(x, weights, bias);
    const gates = this.take(GATES * hidden, sentences.length);
    const [cells, states] = [this.zeros(hidden, sentences.length), this.take(hidden, sentences.length)];
    const rowOf = (i: number, step: number): number =>
      sentences[i].start + (isReversed ? sentences[i].size - 1 - step : step);
    for (let step = 0, count = sentences.length; step < sentences[0].size; step++) {
      while (sentences[count - 1].size <= step) count--;
      for (let i = 0; i < count; i++)
        this.copy(gates.columns, addressOf(gates, i), addressOf(projected, rowOf(i, step)));
      if (step > 0) this.multiplyAdd(recurrent, states, gates, count);
      for (let i = 0; i < count; i++) {
        const [first, state] = [addressOf(gates, i), addressOf(states, i)];
        lstmStep(
          hidden,
          first,
          first + bytes,
          first + 2 * bytes,
          first + 3 * bytes,
          addressOf(cells, i),
          state,
        );
        this.copy(hidden, addressOf(y, rowOf(i, step)), state);
      }
    }
    // The next layer reuses this memory while it is still in the cache.
    this.heap.top = top;
    return y;
  }

  arcScores(queries: Value, keys: Value, distances: Value): Value {
    const y = this.take(this.sentences[0].size);
    const { floats } = this.heap;
    for (const { start, size } of this.sentences) {
      for (let node = 0, row = start; node < size; node++, row++) {
        const [query, byDistance, scores] = [
          addressOf(queries, row),
          addressOf(distances, row) / 4,
          addressOf(y, row) / 4,
        ];
        for (let head = 0; head < size; head++)
          floats[scores + head] =
            this.kernels.dot(keys.columns, query, addressOf(keys, start + head)) +
            floats[byDistance + distanceBucket(head, node)];
      }
    }
    return y;
  }

  private take(columns: number, rows = this.rows): Value {
    return { address: this.heap.take(4 * rows * columns), columns };
  }

  private zeros(columns: number, rows = this.rows): Value {
    const value = this.take(columns, rows);
    this.heap.floats.fill(0, value.address / 4, addressOf(value, rows) / 4);
    return value;
  }

  private copy(length: number, target: number, source: number): void {
    this.heap.floats.copyWithin(target / 4, source / 4, source / 4 + length);
  }

  private multiplyAdd({ name }: Parameter, x: Value, y: Value, rows: number): void {
    for (const product of this.products.get(name) as Product[]) product(rows, x.address, y.address);
  }
}

/** Throws if WebAssembly or its SIMD is unavailable. */
export function simdNetwork(graph: Graph, tensors: Tensors): BatchNetwork {
  const operations = new SimdOperations(graph, tensors);
  return (inputs) => {
    operations.begin(inputs);
    const outputs = graph.evaluate(operations);
    return operations.sentences.map(({ start, size }) =>
      graph.mapOutputs(({ name }) => {
        const [from, to] = [addressOf(outputs[name], start) / 4, addressOf(outputs[name], start + size) / 4];
        return {
          rows: size,
          columns: outputs[name].columns,
          values: operations.heap.floats.subarray(from, to),
        };
      }),
    );
  };
}
