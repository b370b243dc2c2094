/** word2vec's text and binary files. fastText's `.vec` is the same text, and GloVe's lacks only its first line. */

import { isUtf8 } from "node:buffer";
import { concatenate, withLongFirstChunk } from "../../data/conll/encoding.js";
import { quote } from "../../data/conll/faults.js";
import { InputError } from "../../data/errors/errors.js";
import { displayName, openBytes, peek } from "../../data/files/input.js";
import { linesOf } from "../../data/files/lines.js";
import { writeOutput } from "../../data/files/output.js";
import { detached } from "../../features/words/strings.js";
import { createMatrix, MAX_DIMENSION, mostRows, rowOf, type WordVectors } from "./matrix.js";

/** Files list the commonest words first, and the rest would take gigabytes. */
const MOST_WORDS = 500_000;
const SNIFFED_BYTES = 2 ** 15;
const FASTTEXT_MAGIC = 793712314;
const SPACE = 32;

function emptyVectors(file: string, dimension: number, promised = MOST_WORDS): WordVectors {
  if (dimension < 1 || dimension > MAX_DIMENSION) {
    throw InputError.at(
      { file, line: 1 },
      `expected vectors of 1 to ${MAX_DIMENSION} numbers, and found ${dimension}; is this a word2vec file?`,
    );
  }
  return { words: [], matrix: createMatrix(Math.min(promised, MOST_WORDS, mostRows(dimension)), dimension) };
}

function checkComplete(file: string, found: number, promised: number): void {
  if (found >= promised) return;
  throw InputError.at(
    { file },
    `the file ends after ${found} vectors, though its first line promises more; copy it again`,
  );
}

async function readAsText(chunks: AsyncIterable<Uint8Array>, file: string): Promise<WordVectors | undefined> {
  let vectors: WordVectors | undefined;
  let promised: number | undefined;
  // word2vec cuts long words in the middle of a character, and no text has such a word.
  let skipped = 0;
  for await (const { first, lines } of linesOf(chunks, file, { onInvalid: () => skipped++ })) {
    for (const [i, line] of lines.entries()) {
      const [word, ...cells] = line.match(/[^ \t]+/g) ?? [];
      if (word === undefined) continue;
      if (!vectors && /^\d+\s+\d+$/.test(line.trim())) {
        promised = Number(word);
        vectors = emptyVectors(file, Number(cells[0]));
        continue;
      }
      vectors ??= emptyVectors(file, cells.length);
      const { words, matrix } = vectors;
      const place = { file, line: first + i };
      if (cells.length !== matrix.dimension) {
        throw InputError.at(
          place,
          `the rows are ragged: ${quote(word)} has ${cells.length} numbers, not ${matrix.dimension}; fix or remove the line`,
        );
      }
      const row = rowOf(matrix, words.push(detached(word).normalize()) - 1);
      cells.forEach((cell, j) => {
        row[j] = Number(cell);
        if (!Number.isFinite(row[j]))
          throw InputError.at(place, `${quote(cell)} is not a number such as -0.25; fix or remove the line`);
      });
      if (words.length === matrix.rows) return vectors;
    }
  }
  checkComplete(file, (vectors?.words.length ?? 0) + skipped, promised ?? 0);
  return vectors;
}

async function readAsBinary(
  chunks: AsyncIterable<Uint8Array>,
  file: string,
  [header, count, dimension]: RegExpExecArray,
): Promise<WordVectors> {
  const vectors = emptyVectors(file, Number(dimension), Number(count));
  const { words, matrix } = vectors;
  const decoder = new TextDecoder();
  let rest: Uint8Array = new Uint8Array();
  let start = header.length;
  for await (const chunk of chunks) {
    rest = concatenate([rest, chunk]);
    for (;;) {
      if (words.length === matrix.rows) return vectors;
      const space = rest.indexOf(SPACE, start);
      const end = space + 1 + 4 * matrix.dimension;
      if (space < 0 || end > rest.length) break;
      const word = decoder.decode(rest.subarray(start, space)).replace(/^\r?\n/, "");
      const row = rowOf(matrix, words.push(word.normalize()) - 1);
      row.set(new Float32Array(new Uint8Array(rest.subarray(space + 1, end)).buffer));
      if (!row.every(Number.isFinite))
        throw InputError.at({ file }, `vector ${words.length} is damaged; copy the file again`);
      start = end;
    }
    rest = rest.subarray(start);
    start = 0;
  }
  checkComplete(file, words.length, matrix.rows);
  return vectors;
}

/** The first line, if floats follow it rather than digits. */
function binaryHeader(start: Buffer): RegExpExecArray | null {
  const text = start.toString("latin1", 0, SNIFFED_BYTES);
  const header = /^(\d+) (\d+) ?\n/.exec(text);
  if (!header || /^.*\n\S+([ \t]+-?[\d.][\d.e+-]*)+\s*\n/i.test(text)) return null;
  const hasControls = [...text].some((character) => character < "\t");
  return hasControls || !isUtf8(start.subarray(0, text.lastIndexOf(" ") + 4 * Number(header[2])))
    ? header
    : null;
}

export async function readVectors(path: string): Promise<WordVectors> {
  const file = displayName(path);
  const chunks = withLongFirstChunk(openBytes(path), (start) => start.length >= SNIFFED_BYTES);
  const [start, whole] = await peek(chunks);
  try {
    if (start.length >= 4 && start.readInt32LE() === FASTTEXT_MAGIC) {
      throw InputError.at({ file }, "this is a fastText model; give its .vec file");
    }
    const header = binaryHeader(start);
    const vectors = await (header ? readAsBinary(whole, file, header) : readAsText(whole, file));
    if (vectors && vectors.words.length > 0) return vectors;
    throw InputError.at({ file }, "found no vectors; make some with `stemma vectors`");
  } finally {
    await chunks.return(undefined);
  }
}

export function writeVectors(path: string, { words, matrix }: WordVectors, binary: boolean): Promise<void> {
  function rowBytes(word: string, i: number): Uint8Array[] {
    const row = rowOf(matrix, i);
    if (!binary) return [Buffer.from(`${word} ${Array.from(row, (value) => value.toFixed(5)).join(" ")}\n`)];
    return [
      Buffer.from(`${word} `),
      new Uint8Array(row.buffer, row.byteOffset, row.byteLength),
      Buffer.from("\n"),
    ];
  }
  function* batches(): Generator<string | Uint8Array> {
    yield `${words.length} ${matrix.dimension}\n`;
    for (let first = 0; first < words.length; first += 256) {
      yield concatenate(words.slice(first, first + 256).flatMap((word, i) => rowBytes(word, first + i)));
    }
  }
  return writeOutput(path, batches());
}
