/** The weights under training, in shared memory, with what the optimizer keeps for them. */
import { UsageError } from "../../data/errors/errors.js";
import type { Random } from "../../data/random/random.js";
import { allocate, MAX_PAGES, type Memory, PAGE_BYTES } from "../wasm/assembler.js";
import { type Architecture, GATES, type TensorShape, tensorShapes } from "./architecture.js";
import type { Matrix } from "./matrix.js";
import { addRow, type Tensors } from "./tensor.js";

export interface PlacedShape extends TensorShape {
  offset: number;
}

/** Plain data. Sent to a worker, it shares its memory. */
export interface Parameters {
  architecture: Architecture;
  shapes: PlacedShape[];
  count: number;
  /** The weights and biases come first, and this is their number. The embeddings follow. */
  denseCount: number;
  /** How many gradients a step adds up. */
  shards: number;
  memory: Memory;
  /** Pretrained vectors. */
  fixed: Tensors;
}

export interface ParameterArrays {
  values: Float32Array;
  /** Adam's running means of the gradient, and of its square. */
  means: Float32Array;
  squares: Float32Array;
  /** Of the dense parameters, for each shard. */
  gradients: Float32Array[];
  /** Room for that of one embedding. */
  rowGradient: Float32Array;
}

function arrayLengths({ count, denseCount, shards, shapes }: Omit<Parameters, "memory">): number[] {
  const widest = Math.max(...shapes.map(({ columns }) => columns));
  return [count, count, count, widest, ...new Array<number>(shards).fill(denseCount)];
}

export function arraysOf(parameters: Parameters): ParameterArrays {
  let end = 0;
  const [values, means, squares, rowGradient, ...gradients] = arrayLengths(parameters).map((length) => {
    end += length;
    return new Float32Array(parameters.memory.buffer, 4 * (end - length), length);
  });
  return { values, means, squares, gradients, rowGradient };
}

/** The part of `values`, or of an array laid out like it, that belongs to one tensor. */
export function viewOf(values: Float32Array, { rows, columns, offset }: PlacedShape): Matrix {
  return { rows, columns, values: values.subarray(offset, offset + rows * columns) };
}

const EMBEDDING_RANGE = 0.2;

function initialize({ name, kind, columns }: TensorShape, values: Float32Array, random: Random): void {
  const fill = (range: number, from = 0): void => {
    for (let i = from; i < values.length; i++) values[i] = range * (2 * random.fraction() - 1);
  };
  if (kind === "embedding") fill(EMBEDDING_RANGE, columns);
  // With the biaffine forms at zero, all heads and labels start out equally likely.
  else if (kind === "weights" && !name.includes("query")) fill(Math.sqrt(2 / columns));
  // Open forget gates let the gradient reach far from the start.
  else if (kind === "bias" && name.startsWith("lstm"))
    values.fill(1, (2 * columns) / GATES, (3 * columns) / GATES);
}

/** Random weights, but for those that `given` has. A given tensor may be smaller, and then fills the first rows. */
export function createParameters(
  architecture: Architecture,
  shards: number,
  given: Tensors,
  random: Random,
): Parameters {
  const all = tensorShapes(architecture);
  const ofKind = (...kinds: TensorShape["kind"][]): TensorShape[] =>
    all.filter(({ kind }) => kinds.includes(kind));
  let count = 0;
  const place = (shape: TensorShape): PlacedShape => {
    const offset = count;
    count += shape.rows * shape.columns;
    return { ...shape, offset };
  };
  const shapes = ofKind("weights", "bias").map(place);
  const denseCount = count;
  shapes.push(...ofKind("embedding").map(place));
  const fixed = Object.fromEntries(ofKind("fixed").map(({ name }) => [name, given[name]]));
  const layout = { architecture, shapes, count, denseCount, shards, fixed };
  const bytes = 4 * arrayLengths(layout).reduce((sum, length) => sum + length);
  if (bytes > MAX_PAGES * PAGE_BYTES)
    throw new UsageError("the network would pass 2 GB; lower --hidden, --layers or --batch-size");
  const parameters = { ...layout, memory: allocate(bytes, true) };
  if (!("grow" in parameters.memory))
    throw new UsageError("training a network needs WebAssembly, and no `ulimit -v`");
  const { values } = arraysOf(parameters);
  for (const shape of shapes) {
    const own = viewOf(values, shape).values;
    initialize(shape, own, random);
    const start = given[shape.name];
    if (!start) continue;
    own.fill(0, 0, start.values.length);
    for (let row = 0; row < start.rows; row++) addRow(own, row * start.columns, start, row);
  }
  return parameters;
}

/** Views of `values`, which is laid out like the parameters' own. */
export function tensorsOf({ shapes, fixed }: Parameters, values: Float32Array): Tensors {
  return { ...fixed, ...Object.fromEntries(shapes.map((shape) => [shape.name, viewOf(values, shape)])) };
}
