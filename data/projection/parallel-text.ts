/**
 * Reads a text and its translation, from two files of CoNLL-U or of one sentence per line, from one file with a pair
 * per line, or from two Bibles.
 */

import { stat } from "node:fs/promises";
import { DEFAULT_MAX_WORDS } from "../conll/blocks.js";
import { type ReadOptions, readSentences } from "../conll/reader.js";
import { createSentence, type Place, type Sentence } from "../conll/sentence.js";
import { InputError, UsageError } from "../errors/errors.js";
import { flag, msg } from "../errors/message.js";
import { isFolder, startOfFile } from "../files/folders.js";
import { displayName, openBytes, peek, STANDARD_STREAM } from "../files/input.js";
import { numberedLines } from "../files/lines.js";
import { listPaths, type Paths, readTreebank } from "../files/treebank.js";
import type { Source } from "../markup/source.js";
import { tokensOf } from "../text/tokens.js";
import { isBible, isBibleFile, versePairs } from "./bibles/verse-pairs.js";
import { plainWords } from "./plain-words.js";
import { cellsOf, findLayout, unescaped } from "./text-columns.js";

/** A sentence and its translation. */
export interface SentencePair {
  source: Sentence;
  target: Sentence;
  /** @internal The similarity of each pair of words under an encoder, with a row for each source word. */
  similarities?: Float32Array;
}

/** A parallel text, as an array or a stream. */
export type SentencePairs = Iterable<SentencePair> | AsyncIterable<SentencePair>;

/** The options of `readParallel`. */
export interface ParallelOptions extends Pick<ReadOptions, "encoding" | "maxWords" | "forgiveHeads"> {
  /** Whether spaces alone separate the words of plain text, as by default. Otherwise punctuation is split off, and scripts without spaces are split. */
  tokenized?: boolean;
  /** Called with a warning, such as one about the verses that only one Bible has. */
  onWarning?: (message: string) => void;
}

/** Matches a row of a CoNLL file. */
const WORD_ROW = /^\d+(\t[^\t ]*){7}/;

/** Takes the forms of a stretch between spaces. */
function wordsOf(forms: readonly string[]): { form: string; misc?: string }[] {
  return forms.map((form, i) => ({ form, misc: i < forms.length - 1 ? "SpaceAfter=No" : undefined }));
}

function sentenceOf(
  line: string,
  place: Place,
  { tokenized = true, maxWords = DEFAULT_MAX_WORDS }: ParallelOptions,
  id = String(place.line),
): Sentence {
  const chunks = tokensOf(line, true);
  const words = tokenized ? chunks.map((form) => ({ form })) : plainWords(chunks).flatMap(wordsOf);
  if (words.length > maxWords)
    throw InputError.at(
      place,
      msg`the line has over ${maxWords} words; put one sentence on each line, or raise ${flag("maxWords")}`,
    );
  const sentence = createSentence(words);
  sentence.comments.push(`# sent_id = ${id}`, `# text = ${chunks.join(" ")}`);
  sentence.place = place;
  return sentence;
}

/** A folder stays a path. */
async function openSide(path: string): Promise<Source | string> {
  if (await isFolder(path)) return path;
  const [start, bytes] = await peek(openBytes(path));
  return { path, file: displayName(path), start, bytes };
}

async function* readSide(
  input: Source | string,
  options: ParallelOptions,
  ignoresHeads: boolean,
): AsyncGenerator<Sentence, undefined> {
  if (typeof input === "string") return void (yield* readTreebank(input, { ...options, ignoresHeads }));
  const { path, file, start, bytes } = input;
  // Without its zero bytes, UTF-16 looks enough like ASCII.
  const sample = start.toString("latin1").replaceAll("\0", "");
  const isTreebank =
    /\.conll\w*(\.gz)?$/i.test(path) || /^(#[ \t]*sent_id\s*=|[^\w\n]*1(\t[^\t\n]+){5})/m.test(sample);
  if (isTreebank) return void (yield* readSentences(bytes, { ...options, file, ignoresHeads }));
  const [{ texts, width = 0, header }, lines] = await findLayout(
    numberedLines(bytes, file, { encoding: options.encoding }),
    1,
  );
  for await (const [text, line] of lines) {
    if (line === header) continue;
    const cells = texts && cellsOf(text);
    // A tab within the sentence makes more cells, and a line without its id has fewer.
    const kept =
      cells && cells.length > 1 ? cells.filter((_, i) => texts.includes(i) || i >= width).join(" ") : text;
    yield sentenceOf(kept, { file, line }, options);
  }
}

async function* readTwoFiles(
  paths: readonly string[],
  options: ParallelOptions,
): AsyncGenerator<SentencePair> {
  const inputs = [await openSide(paths[0]), await openSide(paths[1])];
  const bibles = await Promise.all(inputs.map(isBible));
  if (bibles[0] !== bibles[1])
    throw InputError.at(
      { file: displayName(paths[bibles.indexOf(true)]) },
      "this is Scripture in USFM, which pairs up by verse only with another Bible in USFM",
    );
  if (bibles[0]) {
    for await (const { id, sides } of versePairs(inputs, options)) {
      const [source, target] = sides.map(({ text, place }) => sentenceOf(text, place, options, id));
      yield { source, target };
    }
    return;
  }
  const sides = inputs.map((input, side) => readSide(input, options, side === 1));
  try {
    for (let number = 1; ; number++) {
      const [{ value: source }, { value: target }] = [await sides[0].next(), await sides[1].next()];
      const odd = source ?? target;
      if (!odd) return;
      if (source && target) yield { source, target };
      else if (odd.words.length > 0) {
        throw InputError.at(
          odd.place as Place,
          `pair ${number} has no ${source ? "target" : "source"}, as ${displayName(paths[source ? 1 : 0])} ends before it; the files must be parallel by sentence, and a blank line counts in text but not in CoNLL-U`,
        );
      }
    }
  } finally {
    for (const side of sides) await side.return(undefined);
  }
}

async function* readOneFile(path: string, options: ParallelOptions): AsyncGenerator<SentencePair> {
  const file = displayName(path);
  const [layout, lines] = await findLayout(
    numberedLines(openBytes(path), file, { encoding: options.encoding }),
    2,
  );
  const { texts, width = 0, header } = layout;
  for await (const [line, number] of lines) {
    if (number === header) continue;
    const place = { file, line: number };
    const cells = texts ? cellsOf(line) : line.split(line.includes("|||") ? "|||" : "\t");
    const [source, target] = line.trim() === "" ? ["", ""] : (texts ?? [0, 1]).map((i) => cells[i]);
    if (source === undefined || target === undefined || WORD_ROW.test(line)) {
      const found = texts?.length === 1 ? ", but found only a column of ids beside the text" : "";
      throw InputError.at(
        place,
        `expected a sentence, a tab or |||, and its translation${found}; or name two files`,
      );
    }
    if (texts && texts[1] > 1 && cells.slice(width).some(Boolean))
      throw InputError.at(
        place,
        `the line has more than the ${width} columns of the others; is there a tab in a sentence?`,
      );
    yield {
      source: sentenceOf(unescaped(source, layout), place, options),
      target: sentenceOf(unescaped(target, layout), place, options),
    };
  }
}

/** Whether the file has both sides of a parallel text. A pipe is taken to have them, since it cannot be read twice. */
async function hasBothSides(path: string, options: ParallelOptions): Promise<boolean> {
  if (await isFolder(path)) return false;
  if (path === STANDARD_STREAM || !(await stat(path).catch(() => undefined))?.isFile()) return true;
  if (isBibleFile(path, await startOfFile(path))) return false;
  try {
    for await (const { source } of readOneFile(path, options)) if (source.words.length > 0) break;
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Groups files into parallel texts. A file with only one side goes together with the next, if that is such a file too. */
export async function groupParallelFiles(
  paths: readonly string[],
  options: ParallelOptions,
): Promise<string[][]> {
  const groups: string[][] = [];
  let isOpen = false;
  for (const path of paths) {
    const isOneSide = !(await hasBothSides(path, options));
    if (isOneSide && isOpen) groups[groups.length - 1].push(path);
    else groups.push([path]);
    isOpen = isOneSide && !isOpen;
  }
  return groups;
}

/**
 * Reads a parallel text from two files, or from one file of pairs. The target's heads are not read, so they may be
 * anything.
 */
export function readParallel(paths: Paths, options: ParallelOptions = {}): AsyncGenerator<SentencePair> {
  const list = listPaths(paths);
  if (list.length > 2) throw new UsageError("name a source and a target, or one file of pairs");
  if (list.length === 2 && list.every((path) => path === STANDARD_STREAM))
    throw new UsageError("only one side can come from standard input");
  return list.length === 2 ? readTwoFiles(list, options) : readOneFile(list[0], options);
}
