/** The vectors of a corpus, encoded once. They lie in a temporary file, so that memory does not grow with them. */
import {
  createNumberFile,
  type NumberFile,
  readNumbers,
  writeNumbers,
} from "../../../data/text/number-file.js";
import type { InputWord } from "../../../features/words/properties.js";
import type { TrainingData } from "../../shared/corpus/training-data.js";
import type { EncoderInfo } from "./options.js";
import { type EncodedWord, withVector } from "./state.js";

/** Plain data, which worker threads can share. */
export interface EncodedCorpus {
  file: NumberFile;
  /** Where each sentence begins in the file. */
  starts: number[];
  /** The bytes of a word. */
  size: number;
}

export interface EncodedData extends TrainingData {
  /** `train` has the sentences without heads too. */
  encoded?: { encoder: EncoderInfo; train: EncodedCorpus; dev?: EncodedCorpus };
}

export function createEncodedCorpus(sentences: number, size: number): EncodedCorpus {
  return { file: createNumberFile(), starts: new Array(sentences).fill(0), size };
}

const numbersFor = (bytes: number): Int32Array => new Int32Array(Math.ceil(bytes / 4));

export function writeVectors({ file, starts }: EncodedCorpus, index: number, vectors: Int8Array): void {
  const numbers = numbersFor(vectors.length);
  new Int8Array(numbers.buffer).set(vectors);
  starts[index] = file.length;
  writeNumbers(file, numbers);
}

export function withVectors(
  { file, starts, size }: EncodedCorpus,
  index: number,
  words: readonly InputWord[],
): EncodedWord[] {
  const vectors = new Int8Array(readNumbers(file, starts[index], numbersFor(size * words.length)).buffer);
  return words.map((word, i) => withVector(word, i, vectors, size));
}
