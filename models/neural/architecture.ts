/**
 * The network of Dozat and Manning (2017): embeddings, a BiLSTM, and biaffine scorers of arcs and labels. This file
 * says what it reads, holds and yields. It is computed in three places, which the tests hold to one result:
 * `training-network.ts`, `onnx/network-graph.ts` and `plain-network.ts`.
 */

/** A node's embedding in a channel is the sum of some rows of its table. Row 0 is all zeros, and pads. */
export interface Channel {
  name: string;
  rows: number;
  width: number;
  /** Pretrained vectors, which training leaves alone. */
  isFixed: boolean;
}

export interface Architecture {
  channels: Channel[];
  layers: number;
  /** The width of each direction of a layer. */
  hidden: number;
  arcWidth: number;
  labelWidth: number;
  labels: number;
  /** 0 for a network that does not tag. */
  tagParts: number;
}

/** One sentence. Node 0 is the root. */
export interface NetworkInput {
  size: number;
  /** For each channel, equally many rows of its table for each node. */
  channels: Int32Array[];
}

/** Each array has a row for each node. */
export interface NetworkOutput {
  size: number;
  /** The score of each head. */
  arcs: Float32Array;
  /** A vector for each label. Its dot product with the head's key is the label's score. */
  labelQueries: Float32Array;
  labelKeys: Float32Array;
  tagParts: Float32Array;
}

export const DIRECTIONS = ["forward", "backward"] as const;
/** An LSTM's weights hold the input, output, forget and cell gates in that order, as ONNX's do. */
export const GATES = 4;
/** The slope of the leaky rectifier below zero. */
export const LEAK = 0.1;

/** A dependent has a score for each distance to its head up to this one, which stands for all beyond. */
export const FARTHEST = 16;
export const DISTANCES = 2 * FARTHEST + 1;

/** The root takes the place of distance 0, which no arc has. */
export function distanceClass(head: number, dependent: number): number {
  return FARTHEST + (head === 0 ? 0 : Math.max(-FARTHEST, Math.min(FARTHEST, head - dependent)));
}

export interface TensorShape {
  name: string;
  kind: "embedding" | "fixed" | "weights" | "bias";
  /** Weights have a row for each output. */
  rows: number;
  columns: number;
}

function dense(name: string, inputs: number, outputs: number): TensorShape[] {
  return [
    { name: `${name}.weights`, kind: "weights", rows: outputs, columns: inputs },
    { name: `${name}.bias`, kind: "bias", rows: 1, columns: outputs },
  ];
}

export function lstmName(layer: number, direction: (typeof DIRECTIONS)[number]): string {
  return `lstm${layer}.${direction}`;
}

export function tensorShapes(architecture: Architecture): TensorShape[] {
  const { channels, layers, hidden, arcWidth, labelWidth, labels, tagParts } = architecture;
  const shapes = channels.map(
    ({ name, rows, width, isFixed }): TensorShape => ({
      name,
      kind: isFixed ? "fixed" : "embedding",
      rows,
      columns: width,
    }),
  );
  const embedded = channels.reduce((sum, { width }) => sum + width, 0);
  const encoded = 2 * hidden;
  for (let layer = 0; layer < layers; layer++) {
    for (const name of DIRECTIONS.map((direction) => lstmName(layer, direction))) {
      shapes.push(...dense(name, layer === 0 ? embedded : encoded, GATES * hidden));
      shapes.push({ name: `${name}.recurrent`, kind: "weights", rows: GATES * hidden, columns: hidden });
    }
  }
  return [
    ...shapes,
    ...dense("arc_dependent", encoded, arcWidth),
    ...dense("arc_head", encoded, arcWidth),
    ...dense("arc_query", arcWidth, arcWidth),
    ...dense("distance", arcWidth, DISTANCES),
    ...dense("label_dependent", encoded, labelWidth),
    ...dense("label_head", encoded, labelWidth),
    // A key ends in a constant 1, so that a label has a score for the dependent alone.
    ...dense("label_query", labelWidth, labels * (labelWidth + 1)),
    ...(tagParts > 0 ? dense("tag", encoded, tagParts) : []),
  ];
}
