/** Runs a transformer over sequences of pieces, in the batches that suit a CPU or a GPU. */

import { batchesOf } from "../neural/batching.js";
import type { Matrix } from "../neural/matrix.js";
import type { Gpu } from "../neural/onnx/device-names.js";
import { openGpuSession } from "../neural/onnx/devices.js";
import { freeArrays } from "../neural/onnx/free.js";
import { type OnnxTensor, openSession, type Runtime } from "../neural/onnx/runtime.js";
import type { Transformer } from "./transformer.js";

/** Takes the states of a batch at each layer. The pieces of the sequence at `index` are the rows from `first` on, during the call. */
export type StateReceiver = (index: number, states: readonly Matrix[], first: number) => void;
export type Runner = (sequences: readonly (readonly number[])[], receive: StateReceiver) => Promise<void>;

/** The size of a CPU's batch in pieces, with its padding. */
const PIECES_PER_BATCH = 384;
/** Each sequence in a CPU's batch has at least this share of the longest one's length, which limits the padding. */
const MIN_FILL = 0.9;
/** A GPU's batch has this many rows, each as long as the longest sequence may be. More gained nothing on an H100. */
const PACKED_ROWS = 2;

/** A sequence's index, and the row of the batch at which its pieces start. */
type Place = [index: number, first: number];

function handOver(
  outputs: Record<string, OnnxTensor>,
  layers: readonly number[],
  width: number,
  places: readonly Place[],
  receive: StateReceiver,
): void {
  const states = layers.map((layer) => {
    const values = outputs[`layer${layer}`].data as Float32Array;
    return { rows: values.length / width, columns: width, values };
  });
  for (const [index, first] of places) receive(index, states, first);
  freeArrays(states.map(({ values }) => values));
}

export async function cpuRunner(
  runtime: Runtime,
  transformer: Transformer,
  layers: readonly number[],
  graph: Uint8Array,
  threads?: number,
): Promise<Runner> {
  const session = await openSession(runtime, graph, threads);
  return async (sequences, receive) => {
    for (const batch of batchesOf(
      sequences.map(({ length }) => length),
      PIECES_PER_BATCH,
      MIN_FILL,
    )) {
      const lengths = Int32Array.from(batch, (index) => sequences[index].length);
      const places = batch.map((index, row): Place => [index, row * lengths[0]]);
      const outputs = await session.run({
        embeddings: embeddingsOf(runtime, transformer, sequences, places, [batch.length, lengths[0]]),
        lengths: new runtime.Tensor(lengths, [batch.length]),
      });
      handOver(outputs, layers, transformer.architecture.width, places, receive);
    }
  };
}

/** Returns the indices of the sequences in each row. Each goes into the first row that has room, the longest first. */
export function packIntoRows(sizes: readonly number[], length: number): number[][] {
  const rows: { indices: number[]; size: number }[] = [];
  for (const index of [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a])) {
    const row =
      rows.find(({ size }) => size + sizes[index] <= length) ?? rows[rows.push({ indices: [], size: 0 }) - 1];
    row.indices.push(index);
    row.size += sizes[index];
  }
  return rows.map(({ indices }) => indices);
}

/** A GPU computes in floats, and compiles its programs for one shape, so the sequences are packed into that. */
export async function gpuRunner(
  runtime: Runtime,
  transformer: Transformer,
  layers: readonly number[],
  gpu: Gpu,
): Promise<Runner> {
  const { maxLength: length, width } = transformer.architecture;
  const session = await openGpuSession(
    runtime,
    transformer.toOnnx(layers, "float32", { rows: PACKED_ROWS, length }),
    gpu,
  );
  return async (sequences, receive) => {
    const rows = packIntoRows(
      sequences.map((pieces) => pieces.length),
      length,
    );
    while (rows.length > 0) {
      // The padding is sequence 0.
      const numbers = new Float32Array(PACKED_ROWS * length);
      const places = rows.splice(0, PACKED_ROWS).flatMap((indices, row) => {
        let end = row * length;
        return indices.map((index, i): Place => {
          const first = end;
          end += sequences[index].length;
          numbers.fill(i + 1, first, end);
          return [index, first];
        });
      });
      const outputs = await session.run({
        embeddings: embeddingsOf(runtime, transformer, sequences, places, [PACKED_ROWS, length]),
        sequences: new runtime.Tensor(numbers, [PACKED_ROWS, 1, length, 1]),
      });
      handOver(outputs, layers, width, places, receive);
    }
  };
}

function embeddingsOf(
  runtime: Runtime,
  transformer: Transformer,
  sequences: Parameters<Runner>[0],
  places: readonly Place[],
  [rows, length]: [number, number],
): OnnxTensor {
  const { width } = transformer.architecture.embeddings;
  const values = new Float32Array(rows * length * width);
  for (const [index, first] of places) transformer.embed(sequences[index], values.subarray(first * width));
  return new runtime.Tensor(values, [rows, length, width]);
}
