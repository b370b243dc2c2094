/**
 * Layers, which are operations with their parameters: the names under which those are stored, their shapes, and their
 * initial values.
 */
import { GATES, type Graph, type Initializer, type Parameter, type Tracer } from "./graph.js";

export const zero: Initializer = (values) => values.fill(0);

function uniform(range: number, from = 0): Initializer {
  return (values, random) => {
    for (let i = from; i < values.length; i++) values[i] = range * (2 * random.fraction() - 1);
  };
}

function weights(name: string, rows: number, columns: number, initialize?: Initializer): Parameter {
  return { name, kind: "weights", rows, columns, initialize: initialize ?? uniform(Math.sqrt(2 / columns)) };
}

function bias(name: string, columns: number, initialize = zero): Parameter {
  return { name, kind: "bias", rows: 1, columns, initialize };
}

/** Declares an embedding table. Its first row is for padding, so it stays at zero. */
export function embeddingTable(name: string, rows: number, columns: number, isFixed: boolean): Parameter {
  return { name, kind: isFixed ? "fixed" : "embedding", rows, columns, initialize: uniform(0.2, columns) };
}

export function linear(graph: Graph, name: string, x: Tracer, width: number, start?: Initializer): Tracer {
  return graph.affine(x, weights(`${name}.weights`, width, x.columns, start), bias(`${name}.bias`, width));
}

/** A learnt mix of an encoder's layers, which starts as their mean times `scale`. */
export function scalarMix(graph: Graph, name: string, layers: Tracer[], scale = 1): Tracer {
  const mean: Initializer = (values) => values.fill(scale / layers.length);
  return graph.weightedSum(layers, bias(name, layers.length, mean));
}

export function biLstm(graph: Graph, name: string, x: Tracer, hidden: number, dropout: number): Tracer {
  // Open forget gates let the gradient reach far from the start.
  const openForgetGates: Initializer = (values) => values.fill(1, 2 * hidden, 3 * hidden);
  const halves = ["forward", "backward"].map((direction) =>
    graph.lstm(x, {
      weights: weights(`${name}.${direction}.weights`, GATES * hidden, x.columns),
      bias: bias(`${name}.${direction}.bias`, GATES * hidden, openForgetGates),
      recurrent: weights(`${name}.${direction}.recurrent`, GATES * hidden, hidden),
      isReversed: direction === "backward",
      dropout,
    }),
  );
  return graph.concat(halves);
}
