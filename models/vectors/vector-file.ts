/** word2vec's text and binary files. fastText's `.vec` is the same text, and GloVe's lacks only its first line. */

import { isUtf8 } from "node:buffer";
import { SPACE } from "../../data/conll/ascii.js";
import { concatenate, withLongFirstChunk } from "../../data/conll/encoding.js";
import { quote } from "../../data/conll/faults.js";
import { describeFault, type Fault, InputError } from "../../data/errors/errors.js";
import { msg } from "../../data/errors/message.js";
import { sendWarning } from "../../data/errors/warnings.js";
import { displayName, openBytes, peek } from "../../data/files/input.js";
import { linesOf } from "../../data/files/lines.js";
import { writeOutput } from "../../data/files/output.js";
import { detached } from "../../data/text/memoized.js";
import { createMatrix, MAX_DIMENSION, mostRows, rowOf, type WordVectors } from "../kernels/rows.js";

/** Only this many words are read. Files list the most frequent words first, and the rest would take gigabytes. */
const MOST_WORDS = 500_000;
const LONGEST_WORD = 1000;
/** This many malformed rows are tolerated, plus one in a hundred. */
const MAX_MALFORMED_ROWS = 10;
const SNIFFED_BYTES = 2 ** 15;
const FASTTEXT_MAGIC = 793712314;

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

const fieldsOf = (line: string): string[] => line.match(/[^ \t]+/g) ?? [];

/** The median dimension of the first rows, for a file without a header. Any single row may be malformed. */
function usualDimension(lines: readonly string[]): number {
  const rows = lines
    .slice(0, 100)
    .map(fieldsOf)
    .filter(({ length }) => length > 0);
  return rows.map(({ length }) => length - 1).sort((a, b) => a - b)[rows.length >> 1];
}

/** Fills the next row, or says what is wrong with the line. A word may hold spaces, unless a number follows one. */
function addRow(fields: string[], { words, matrix }: WordVectors): string | undefined {
  const start = fields.length - matrix.dimension;
  if (start === 0 && Number.isFinite(Number(fields[0]))) return "the row has no word";
  if (start < 1 || (start > 1 && Number.isFinite(Number(fields[start - 1]))))
    return `the rows are ragged: ${quote(fields[0])} has ${fields.length - 1} numbers, not ${matrix.dimension}`;
  const row = rowOf(matrix, words.length);
  for (let i = 0; i < row.length; i++) {
    row[i] = Number(fields[start + i]);
    if (!Number.isFinite(row[i])) return `${quote(fields[start + i])} is not a number such as -0.25`;
  }
  const word = fields.slice(0, start).join(" ");
  if (word.length > LONGEST_WORD) return `the word has over ${LONGEST_WORD} characters`;
  words.push(detached(word).normalize());
  return undefined;
}

async function readAsText(
  chunks: AsyncIterable<Uint8Array>,
  file: string,
  onWarning?: (message: string) => void,
): Promise<WordVectors | undefined> {
  let vectors: WordVectors | undefined;
  let promised = 0;
  // word2vec cuts long words in the middle of a character, and no text has such a word.
  let cut = 0;
  let malformed = 0;
  let firstMalformed: Fault | undefined;
  const refusal = (fault: Fault): InputError =>
    InputError.at(
      fault,
      `${fault.message}; fix or remove the line${malformed > 1 ? `, and ${malformed - 1} more like it` : ""}`,
    );
  reading: for await (const { first, lines } of linesOf(chunks, file, {
    isProse: true,
    onInvalid: () => cut++,
  })) {
    for (const [i, line] of lines.entries()) {
      const fields = fieldsOf(line);
      if (fields.length === 0) continue;
      if (!vectors && /^\d+\s+\d+$/.test(line.trim())) {
        promised = Number(fields[0]);
        vectors = emptyVectors(file, Number(fields[1]));
        continue;
      }
      vectors ??= emptyVectors(file, usualDimension(lines.slice(i)));
      const message = addRow(fields, vectors);
      if (vectors.words.length === vectors.matrix.rows) break reading;
      if (message === undefined) continue;
      firstMalformed ??= { file, line: first + i, message };
      if (++malformed > MAX_MALFORMED_ROWS + vectors.words.length / 100) throw refusal(firstMalformed);
    }
  }
  const found = vectors?.words.length ?? 0;
  if (firstMalformed && 2 * malformed > found) throw refusal(firstMalformed);
  if (found !== vectors?.matrix.rows) checkComplete(file, found + cut + malformed, promised);
  if (firstMalformed)
    sendWarning(
      onWarning,
      msg`${describeFault(firstMalformed)}; it is skipped${malformed > 1 ? `, with ${malformed - 1} more` : ""}`,
    );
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
      if ((space < 0 ? rest.length : space) - start > 4 * LONGEST_WORD)
        throw InputError.at({ file }, `vector ${words.length + 1} is damaged; copy the file again`);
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

/** The header line, if binary floats follow it and not text. */
function binaryHeader(start: Buffer): RegExpExecArray | null {
  const text = start.toString("latin1", 0, SNIFFED_BYTES);
  const header = /^(\d+) (\d+) ?\n/.exec(text);
  if (!header || /^.*\n\S+([ \t]+-?[\d.][\d.e+-]*)+\s*\n/i.test(text)) return null;
  const hasControls = [...text].some((character) => character < "\t");
  return hasControls || !isUtf8(start.subarray(0, text.lastIndexOf(" ") + 4 * Number(header[2])))
    ? header
    : null;
}

/** Reads a file of vectors. A few malformed rows are skipped, with a warning. */
export async function readVectors(path: string, onWarning?: (message: string) => void): Promise<WordVectors> {
  const file = displayName(path);
  const chunks = withLongFirstChunk(openBytes(path), (start) => start.length >= SNIFFED_BYTES);
  const [start, whole] = await peek(chunks);
  try {
    if (start.length >= 4 && start.readInt32LE() === FASTTEXT_MAGIC) {
      throw InputError.at({ file }, "this is a fastText model; give its .vec file");
    }
    const header = binaryHeader(start);
    const vectors = await (header ? readAsBinary(whole, file, header) : readAsText(whole, file, onWarning));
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
