/** A part is a stretch of one file that a job parses alone: on any thread, or on any node of a cluster. */

import { createHash } from "node:crypto";
import { type Block, splitIntoBlocks } from "../../../data/conll/blocks.js";
import type { Sentence } from "../../../data/conll/sentence.js";
import { formatSentence } from "../../../data/conll/writer.js";
import { displayName, openBytes } from "../../../data/files/input.js";
import { cutIntoPieces, type TextPiece } from "../../../data/text/pieces.js";
import { inBatches } from "../../shared/instance/batches.js";
import type { ParsedBlock } from "../batch/block-parser.js";
import { type DetectedInput, type InputOptions, readInput } from "../batch/read-input.js";
import { watchedText } from "../batch/text-blocks.js";
import { BYTES_PER_WORD } from "../batch/thread-count.js";
import type { Model, ParseOptions } from "../model/model.js";
import { textReader } from "../model/text-input.js";

export type PartContent =
  { blocks: Block[] } | { piece: TextPiece; input: "text" | "lines"; offsets?: boolean; file: string };

export interface Part {
  content: PartContent;
  /** The part before this one, for a model that looks back at earlier sentences. */
  previous?: PartContent;
}

export interface ParsedPart {
  /** The sentences of a text are numbered from 1 in each part. */
  blocks: ParsedBlock[];
  /** The time that parsing took, without the loading of the model. */
  seconds: number;
}

/** A kill loses a part's work, and a part costs a few files, so it takes some seconds to parse. */
export const wordsPerPart = ({ content }: Model): number => (content.info.encoder ? 2000 : 40_000);

/** Estimates a part's words from its size. */
export function wordsIn(content: PartContent): number {
  if ("piece" in content) return content.piece.text.length / BYTES_PER_WORD.text;
  return content.blocks.reduce((sum, { bytes }) => sum + bytes.length, 0) / BYTES_PER_WORD.conllu;
}

/** Hashes all that decides a part's result. The path by which its file was named does not. */
export function checksumOf({ content, previous }: Part): string {
  const hash = createHash("sha256");
  for (const own of previous ? [previous, content] : [content]) {
    if ("piece" in own) hash.update(JSON.stringify({ ...own, file: undefined }));
    else
      for (const { bytes, file: _, ...layout } of own.blocks)
        hash.update(JSON.stringify(layout)).update(bytes);
  }
  return hash.digest("hex");
}

async function* grouped(blocks: AsyncIterable<Block>, words: number): AsyncGenerator<PartContent> {
  let content = { blocks: [] as Block[] };
  for await (const block of blocks) {
    content.blocks.push(block);
    if (wordsIn(content) < words) continue;
    yield content;
    content = { blocks: [] };
  }
  if (content.blocks.length > 0) yield content;
}

/** Returns sentences as the content of one part. Their length was checked when they were read. */
export async function contentOf(sentences: readonly Sentence[], file: string): Promise<PartContent> {
  const bytes = Buffer.from(sentences.map(formatSentence).join(""));
  const blocks: Block[] = [];
  for await (const block of splitIntoBlocks([bytes], { file, maxWords: Infinity })) blocks.push(block);
  return { blocks };
}

type CuttingOptions = InputOptions & DetectedInput & ParseOptions & { offsets?: boolean; fileIds?: boolean };

async function* contentsOf(path: string, model: Model, options: CuttingOptions): AsyncGenerator<PartContent> {
  const { input, offsets, keepHeads } = options;
  const [file, words] = [displayName(path), wordsPerPart(model)];
  if (input === "conllu") {
    const blocks = splitIntoBlocks(openBytes(path, options), { forgiveHeads: !keepHeads, ...options, file });
    yield* grouped(blocks, words);
  } else if (input === "text" || input === "lines") {
    // This throws if the model has no tokenizer.
    textReader(model.pipeline, { input });
    const text = watchedText(path, { ...options, input });
    for await (const piece of cutIntoPieces(text, BYTES_PER_WORD.text * words, input === "lines"))
      yield { piece, input, offsets, file };
  } else {
    for await (const batch of inBatches(readInput(path, model, options), words)) yield contentOf(batch, file);
  }
}

/** Cuts a file into parts. The cuts depend on the file and the kind of model alone, so every run makes the same ones. */
export async function* partsOf(path: string, model: Model, options: CuttingOptions): AsyncGenerator<Part> {
  let previous: PartContent | undefined;
  for await (const content of contentsOf(path, model, options)) {
    yield { content, previous };
    if (model.pipeline.contextSentences > 0) previous = content;
  }
}
