/** A frozen, pretrained encoder, which gives each word of a sentence a vector at each of some layers. */
import type { SubwordTokenizer } from "../../features/subwords/subword-tokenizer.js";
import { type Window, windowsOf } from "../../features/subwords/windows.js";
import { batchesOf } from "../neural/batching.js";
import { type Matrix, zeros } from "../neural/matrix.js";
import { openSession } from "../neural/onnx/runtime.js";
import { addRow } from "../neural/tensor.js";
import type { Precision } from "./architectures/products.js";
import { type EncoderFiles, openWeights, readConfig, readTokenizer } from "./files.js";
import { openRuntime } from "./runtime.js";
import { Transformer } from "./transformer.js";

/** What it takes to open an encoder, as plain data. */
export interface EncoderSetup {
  files: EncoderFiles;
  layers: number[];
  precision: Precision;
  /** The number of threads, which does not change the vectors. */
  threads?: number;
  /** Whether to give a row for each piece, instead of one for each word. */
  byPiece?: boolean;
}

/**
 * Gives a matrix for each sentence, with a row for each word: the mean of its pieces at the first layer, then at the
 * second, and so on.
 */
export type Encoder = (sentences: readonly (readonly string[])[]) => Promise<Matrix[]>;

/** The size of a batch in pieces, with its padding. */
const PIECES_PER_BATCH = 384;
/** Each sequence in a batch has at least this share of the longest one's length, which limits the padding. */
const MIN_FILL = 0.9;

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
}: EncoderSetup): Promise<Encoder> {
  const runtime = await openRuntime();
  const architecture = readConfig(files);
  const { width, maxLength } = architecture;
  const inputWidth = architecture.embeddings.width;
  const tokenizer = readTokenizer(files);
  const transformer = new Transformer(architecture, openWeights(files));
  const session = await openSession(runtime, transformer.toOnnx(layers, precision), threads);

  async function run(batch: Sequence[]): Promise<void> {
    const lengths = Int32Array.from(batch, ({ pieces }) => pieces.length);
    const embeddings = zeros(batch.length * lengths[0], inputWidth);
    for (const [i, { pieces }] of batch.entries())
      transformer.embed(pieces, embeddings.values.subarray(i * lengths[0] * inputWidth));
    const outputs = await session.run({
      embeddings: new runtime.Tensor(embeddings.values, [batch.length, lengths[0], inputWidth]),
      lengths: new runtime.Tensor(lengths, [batch.length]),
    });
    for (const [place, layer] of layers.entries()) {
      const states = {
        rows: embeddings.rows,
        columns: width,
        values: outputs[`layer${layer}`].data as Float32Array,
      };
      for (const [i, sequence] of batch.entries()) pool(sequence, states, i * lengths[0], place * width);
    }
  }

  return async (sentences) => {
    const units = sentences.map((forms) => {
      const words = forms.map((form) => tokenizer.piecesOf(form));
      return byPiece ? words.flat().map((piece) => [piece]) : words;
    });
    const vectors = units.map(({ length }) => zeros(length, layers.length * width));
    const sequences = units.flatMap((words, i) => sequencesOf(words, vectors[i], tokenizer, maxLength));
    const sizes = sequences.map(({ pieces }) => pieces.length);
    for (const batch of batchesOf(sizes, PIECES_PER_BATCH, MIN_FILL))
      await run(batch.map((i) => sequences[i]));
    return vectors;
  };
}
