/** The weights under training, in shared memory, with what the optimizer keeps for them. */
import { UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import type { Random } from "../../../data/random/random.js";
import { allocate, MAX_PAGES, type Memory, PAGE_BYTES } from "../../kernels/memory.js";
import type { Graph, TensorShape } from "../graph.js";
import type { Matrix } from "../matrix.js";
import { type Tensors, toFloats } from "../tensor.js";

export interface PlacedShape extends TensorShape {
  offset: number;
}

/** A network's parameters, as plain data. All the arrays are views of `memory`, which a worker shares. */
export interface Parameters {
  shapes: PlacedShape[];
  /** The number of weights and biases. They come first, and the embeddings follow. */
  denseCount: number;
  memory: Memory;
  values: Float32Array;
  /** Adam's running means of the gradient, and of its square. */
  means: Float32Array;
  squares: Float32Array;
  /** The gradient of the dense parameters, for each shard of a batch. */
  gradients: Float32Array[];
  /** Room for the gradient of one embedding row. */
  rowGradient: Float32Array;
  /** The pretrained vectors, which are not trained. */
  fixed: Tensors;
}

/** Returns the part of `values`, or of an array laid out like it, that belongs to one tensor. */
export function viewOf(values: Float32Array, { rows, columns, offset }: PlacedShape): Matrix {
  return { rows, columns, values: values.subarray(offset, offset + rows * columns) };
}

/** Returns the tensors as views of `values`, which is laid out like the parameters' own. */
export function tensorsOf({ shapes, fixed }: Parameters, values: Float32Array): Tensors {
  return { ...fixed, ...Object.fromEntries(shapes.map((shape) => [shape.name, viewOf(values, shape)])) };
}

export function countWeights(shapes: readonly TensorShape[]): number {
  return shapes.reduce((sum, { rows, columns }) => sum + rows * columns, 0);
}

function allocateArrays(lengths: number[]): [Memory, ...Float32Array[]] {
  const bytes = 4 * lengths.reduce((sum, length) => sum + length);
  if (bytes > MAX_PAGES * PAGE_BYTES)
    throw new UsageError(
      msg`the network would pass 2 GB; lower ${flag("hidden")}, ${flag("layers")} or ${flag("batchSize")}`,
    );
  const memory = allocate(bytes, true);
  if (!("grow" in memory)) throw new UsageError("training a network needs WebAssembly, and no `ulimit -v`");
  let end = 0;
  const arrays = lengths.map((length) => {
    end += length;
    return new Float32Array(memory.buffer, 4 * (end - length), length);
  });
  return [memory, ...arrays];
}

/**
 * Creates the parameters, with initial values except for the tensors in `given`. A given tensor may be smaller, and
 * then fills the first rows.
 */
export function createParameters(
  { parameters }: Graph,
  shards: number,
  given: Tensors,
  random: Random,
): Parameters {
  const dense = parameters.filter(({ kind }) => kind === "weights" || kind === "bias");
  const learnt = [...dense, ...parameters.filter(({ kind }) => kind === "embedding")];
  const [count, denseCount] = [countWeights(learnt), countWeights(dense)];
  const widest = Math.max(0, ...learnt.map(({ columns }) => columns));
  const lengths = [count, count, count, widest, ...new Array<number>(shards).fill(denseCount)];
  const [memory, values, means, squares, rowGradient, ...gradients] = allocateArrays(lengths);
  const shapes = learnt.map(({ initialize, ...shape }, i) => {
    const placed = { ...shape, offset: countWeights(learnt.slice(0, i)) };
    initialize(viewOf(values, placed).values, random);
    if (given[shape.name]) viewOf(values, placed).values.set(toFloats(given[shape.name]).values);
    return placed;
  });
  const fixed = Object.fromEntries(
    parameters.filter(({ kind }) => kind === "fixed").map(({ name }) => [name, given[name]]),
  );
  return { shapes, denseCount, memory, values, means, squares, gradients, rowGradient, fixed };
}
