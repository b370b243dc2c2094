/** Reads CoNLL-U, CoNLL-X, CoNLL-2009 and CoNLL-U Plus, from a string or a stream of bytes. */
import type { Fault } from "../errors/errors.js";
import { type BlockContent, readBlock } from "./block-reader.js";
import { type Block, type BlockOptions, DEFAULT_MAX_WORDS, splitIntoBlocks } from "./blocks.js";
import { detectDialect } from "./dialect.js";
import type { ByteSource } from "./encoding.js";
import { FaultLog } from "./faults.js";
import type { Sentence } from "./sentence.js";

/** How CoNLL is read. */
export interface ReadOptions extends BlockOptions {
  /**
   * Called for each sentence that cannot be read, which is then left out. Without it, reading goes on to
   * the end only to look for more faults, and throws one InputError that lists them.
   */
  onInvalid?: (faults: readonly Fault[]) => void;
}

/** Yields each block's result, and reports its faults to `onInvalid`, or else throws them all at the end. */
export async function* screenFaults<Result extends Pick<BlockContent, "invalid">>(
  results: AsyncIterable<Result>,
  { onInvalid }: ReadOptions,
): AsyncGenerator<Result> {
  const log = new FaultLog();
  for await (const result of results) {
    for (const faults of result.invalid) {
      if (onInvalid) onInvalid(faults);
      else log.addSentence(faults);
    }
    if (log.isEmpty) yield result;
    if (log.isFull) break;
  }
  if (!log.isEmpty) throw log.toError();
}

export async function* sentencesOf(
  blocks: AsyncIterable<Block>,
  options: ReadOptions,
): AsyncGenerator<Sentence> {
  async function* contents(): AsyncGenerator<BlockContent> {
    for await (const block of blocks) yield readBlock(block);
  }
  for await (const { sentences } of screenFaults(contents(), options)) yield* sentences;
}

/** Streams sentences from bytes, in constant memory. */
export function readSentences(source: ByteSource, options: ReadOptions = {}): AsyncGenerator<Sentence> {
  return sentencesOf(splitIntoBlocks(source, options), options);
}

/** Reads all the sentences of a string. */
export function parseConll(text: string, options: Omit<ReadOptions, "encoding"> = {}): Sentence[] {
  const { file = "input", maxWords = DEFAULT_MAX_WORDS, forgiveHeads, onInvalid } = options;
  const bytes = new TextEncoder().encode(text);
  const dialect = detectDialect(text);
  const { sentences, invalid } = readBlock({
    bytes,
    file,
    firstLine: 1,
    dialect,
    maxWords,
    forgiveHeads,
    isCutShort: false,
  });
  const log = new FaultLog();
  for (const faults of invalid) {
    if (onInvalid) onInvalid(faults);
    else log.addSentence(faults);
  }
  if (!log.isEmpty) throw log.toError();
  return sentences;
}
