/**
 * A network is a function over the operations below. Called on a `Graph`, it is traced, as in JAX: the graph records
 * its operations, inputs and parameters, and replays them on an interpreter that runs, differentiates or exports them.
 */
import type { Random } from "../../data/random/random.js";
import { type Matrix, totalColumns } from "./matrix.js";

export interface TensorShape {
  name: string;
  /** The kind of tensor. An embedding has a sparse gradient, and a fixed table has none. A bias is never quantized. */
  kind: "embedding" | "fixed" | "weights" | "bias";
  rows: number;
  columns: number;
}

/** Writes a parameter's initial values into an array of zeros. */
export type Initializer = (values: Float32Array, random: Random) => void;

/** A tensor of weights. Each belongs to one operation, which sets its gradient. */
export interface Parameter extends TensorShape {
  initialize: Initializer;
}

/** The operations of a network. A value has a row for each node of each sentence. Dropout applies in training alone. */
export interface Operations<Value, Result = Value> {
  /** An input of floats. */
  input(name: string, columns: number): Result;
  /**
   * Sums the rows of `table` that an input of ids names. Row 0 is all zeros, and serves as padding. Dropout hides a
   * whole sum.
   */
  embed(name: string, table: Parameter, dropout: number): Result;
  /** An affine layer. `weights` has a row for each output. */
  affine(x: Value, weights: Parameter, bias: Parameter): Result;
  /** A weighted sum. `weights` is one row, with a column for each term. */
  weightedSum(terms: Value[], weights: Parameter): Result;
  add(x: Value, y: Value): Result;
  leakyRelu(x: Value): Result;
  /** Variational dropout: all the nodes of a sentence lose the same columns (Gal and Ghahramani 2016). */
  dropout(x: Value, rate: number): Result;
  concat(parts: Value[]): Result;
  /** Adds a column of ones. */
  appendOne(x: Value): Result;
  lstm(x: Value, layer: LstmLayer): Result;
  /**
   * Scores arcs, with a column for each head: the dot product of a node's query and the head's key, plus the node's
   * score for their `distanceBucket`. Columns past the sentence's end are padding, so this can only be an output.
   */
  arcScores(queries: Value, keys: Value, distances: Value): Result;
}

/** One direction of an LSTM. The rows of its parameters hold the input, output, forget and cell gates, in ONNX's order. */
export interface LstmLayer {
  weights: Parameter;
  bias: Parameter;
  recurrent: Parameter;
  isReversed: boolean;
  /** The dropout rate of the state that is fed back. */
  dropout: number;
}

export const GATES = 4;
/** The slope of the leaky ReLU below zero. */
export const NEGATIVE_SLOPE = 0.1;
/** The longest distance with a bucket of its own. Longer arcs share that bucket. */
export const MAX_DISTANCE = 16;

/** Returns an arc's bucket. Arcs from the root use that of distance 0, which no other arc has. */
export function distanceBucket(head: number, dependent: number): number {
  return MAX_DISTANCE + (head === 0 ? 0 : Math.max(-MAX_DISTANCE, Math.min(MAX_DISTANCE, head - dependent)));
}

/** The input for one sentence. Node 0 is the root. */
export interface NetworkInput {
  size: number;
  /** For each input of the graph, equally many ids or floats for each node. */
  values: Record<string, Int32Array | Float32Array>;
}

/** For each output of the graph, a row for each node of one sentence. */
export type NetworkOutput = Record<string, Matrix>;

export interface Port {
  name: string;
  type: "int32" | "float32";
  /** The tensor's dimensions. A string names a dimension whose size is free. */
  shape: readonly (number | string)[];
}

/** Stands for a value while a network is traced. */
export interface Tracer {
  id: number;
  columns: number;
}

/** Applies one operation to the values of the steps before it. */
type Step = <Value, Result>(operations: Operations<Value, Result>, values: Value[]) => Result;

export class Graph implements Operations<Tracer> {
  /** The shapes of these ports are those of one node. */
  readonly inputs: Port[] = [];
  readonly outputs: (Port & Tracer)[] = [];
  readonly parameters: Parameter[] = [];
  readonly steps: { columns: number; apply: Step }[] = [];

  input(name: string, columns: number): Tracer {
    this.inputs.push({ name, type: "float32", shape: [columns] });
    return this.trace(columns, [], (ops) => ops.input(name, columns));
  }

  embed(name: string, table: Parameter, dropout: number): Tracer {
    this.inputs.push({ name, type: "int32", shape: [`${name}_slots`] });
    return this.trace(table.columns, [table], (ops) => ops.embed(name, table, dropout));
  }

  affine(x: Tracer, weights: Parameter, bias: Parameter): Tracer {
    return this.trace(weights.rows, [weights, bias], (ops, values) =>
      ops.affine(values[x.id], weights, bias),
    );
  }

  weightedSum(terms: Tracer[], weights: Parameter): Tracer {
    return this.trace(terms[0].columns, [weights], (ops, values) =>
      ops.weightedSum(pick(values, terms), weights),
    );
  }

  add(x: Tracer, y: Tracer): Tracer {
    return this.trace(x.columns, [], (ops, values) => ops.add(values[x.id], values[y.id]));
  }

  leakyRelu(x: Tracer): Tracer {
    return this.trace(x.columns, [], (ops, values) => ops.leakyRelu(values[x.id]));
  }

  dropout(x: Tracer, rate: number): Tracer {
    return this.trace(x.columns, [], (ops, values) => ops.dropout(values[x.id], rate));
  }

  concat(parts: Tracer[]): Tracer {
    return this.trace(totalColumns(parts), [], (ops, values) => ops.concat(pick(values, parts)));
  }

  appendOne(x: Tracer): Tracer {
    return this.trace(x.columns + 1, [], (ops, values) => ops.appendOne(values[x.id]));
  }

  lstm(x: Tracer, layer: LstmLayer): Tracer {
    const { weights, bias, recurrent } = layer;
    return this.trace(recurrent.columns, [weights, bias, recurrent], (ops, values) =>
      ops.lstm(values[x.id], layer),
    );
  }

  arcScores(queries: Tracer, keys: Tracer, distances: Tracer): Tracer {
    return this.trace(0, [], (ops, values) =>
      ops.arcScores(values[queries.id], values[keys.id], values[distances.id]),
    );
  }

  output(name: string, value: Tracer, shape: Port["shape"] = [value.columns]): void {
    this.outputs.push({ name, type: "float32", shape, ...value });
  }

  evaluate<Value>(operations: Operations<Value>): Record<string, Value> {
    const values: Value[] = [];
    for (const { apply } of this.steps) values.push(apply(operations, values));
    return this.mapOutputs(({ id }) => values[id]);
  }

  async evaluateAsync<Value>(
    operations: Operations<Value, Value | Promise<Value>>,
  ): Promise<Record<string, Value>> {
    const values: Value[] = [];
    for (const { apply } of this.steps) values.push(await apply(operations, values));
    return this.mapOutputs(({ id }) => values[id]);
  }

  mapOutputs<Value>(valueFor: (output: Port & Tracer) => Value): Record<string, Value> {
    return Object.fromEntries(this.outputs.map((output) => [output.name, valueFor(output)]));
  }

  private trace(columns: number, parameters: Parameter[], apply: Step): Tracer {
    this.parameters.push(...parameters);
    return { id: this.steps.push({ columns, apply }) - 1, columns };
  }
}

function pick<Value>(values: Value[], tracers: Tracer[]): Value[] {
  return tracers.map(({ id }) => values[id]);
}
