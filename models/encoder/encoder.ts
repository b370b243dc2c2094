/** A frozen, pretrained encoder, which gives each word of a sentence a vector at each of some layers. */

import type { SubwordTokenizer } from "../../features/subwords/subword-tokenizer.js";
import { type Window, windowsOf } from "../../features/subwords/windows.js";
import { type Matrix, zeros } from "../neural/matrix.js";
import type { Device } from "../neural/onnx/device-names.js";
import { addRow } from "../neural/tensor.js";
import type { Precision } from "./architectures/products.js";
import { type EncoderFiles, openWeights, readConfig, readTokenizer } from "./files.js";
import { cachedGraph } from "./graph-cache.js";
import { cpuRunner, gpuRunner } from "./runners.js";
import { openRuntime } from "./runtime.js";
import { Transformer } from "./transformer.js";

/** What it takes to open an encoder, as plain data. */
export interface EncoderSetup {
  files: EncoderFiles;
  layers: number[];
  precision: Precision;
  /** The number of threads, which does not change the vectors. */
  threads?: number;
  /** A GPU computes in floats, whatever the precision. */
  device?: Device;
  /** Whether to give a row for each piece, instead of one for each word. */
  byPiece?: boolean;
}

/**
 * Gives a matrix for each sentence, with a row for each word: the mean of its pieces at the first layer, then at the
 * second, and so on.
 */
export type Encoder = (sentences: readonly (readonly string[])[]) => Promise<Matrix[]>;

interface Sequence extends Window {
  /** The pieces of each word of the whole sentence. `vectors` is that sentence's output. */
  words: number[][];
  vectors: Matrix;
  pieces: number[];
}

function sequencesOf(
  words: number[][],
  vectors: Matrix,
  tokenizer: SubwordTokenizer,
  maxLength: number,
): Sequence[] {
  const sizes = words.map(({ length }) => length);
  return windowsOf(sizes, maxLength - 2).map((window) => {
    const pieces = [tokenizer.first, ...words.slice(window.start, window.end).flat(), tokenizer.last];
    return { ...window, words, vectors, pieces };
  });
}

/** Averages each word's pieces into its vector. The sequence's pieces are the rows of `states` from `first` on. */
function pool(
  { start, from, to, words, vectors }: Sequence,
  states: Matrix,
  first: number,
  column: number,
): void {
  for (let word = start, row = first + 1; word < to; row += words[word++].length) {
    const { length } = words[word];
    for (let piece = 0; word >= from && piece < length; piece++)
      addRow(vectors.values, word * vectors.columns + column, states, row + piece, 1 / length);
  }
}

export async function openEncoder({
  files,
  layers,
  precision,
  threads,
  byPiece,
  device = "cpu",
}: EncoderSetup): Promise<Encoder> {
  const runtime = await openRuntime();
  const architecture = readConfig(files);
  const { width, maxLength } = architecture;
  const tokenizer = readTokenizer(files);
  const transformer = new Transformer(architecture, openWeights(files));
  const toOnnx = (): Uint8Array => transformer.toOnnx(layers, precision);
  const cpuGraph = async (): Promise<Uint8Array> =>
    precision === "float32" ? toOnnx() : cachedGraph(files, { layers, precision }, toOnnx);
  const run = await (device === "cpu"
    ? cpuRunner(runtime, transformer, layers, await cpuGraph(), threads)
    : gpuRunner(runtime, transformer, layers, device));

  return async (sentences) => {
    const units = sentences.map((forms) => {
      const words = forms.map((form) => tokenizer.piecesOf(form));
      return byPiece ? words.flat().map((piece) => [piece]) : words;
    });
    const vectors = units.map(({ length }) => zeros(length, layers.length * width));
    const sequences = units.flatMap((words, i) => sequencesOf(words, vectors[i], tokenizer, maxLength));
    await run(
      sequences.map(({ pieces }) => pieces),
      (index, states, first) => {
        for (const [place, layer] of states.entries()) pool(sequences[index], layer, first, place * width);
      },
    );
    return vectors;
  };
}
