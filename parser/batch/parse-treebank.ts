/** Parses whole files, in constant memory. */
import type { Block } from "../../data/conll/blocks.js";
import { screenFaults } from "../../data/conll/reader.js";
import { checkWholeNumber } from "../../data/errors.js";
import { writeOutput } from "../../data/files/output.js";
import { type Paths, readBlocks, type TreebankOptions } from "../../data/files/treebank.js";
import type { Model, ParseOptions } from "../model/model.js";
import { Observations } from "../model/observations.js";
import { type ParsedBlock, parseBlock } from "./block-parser.js";

export const MAX_THREADS = 256;

export interface ParseTreebankOptions extends ParseOptions, TreebankOptions {
  /** 1 by default. The output does not depend on it. */
  threads?: number;
}

export interface ParseSummary {
  sentences: number;
  words: number;
}

/** Parses the files of `inputs` into `output`, which is written whole or not at all. `-` is a standard stream. */
export async function parseTreebank(
  model: Model,
  inputs: Paths,
  output: string,
  options: ParseTreebankOptions = {},
): Promise<ParseSummary> {
  const { threads = 1, keepHeads, confidence, clearDeps, tag, tagOnly, oovNote, onWarning } = options;
  checkWholeNumber("threads", threads, 1, MAX_THREADS);
  const { content, annotator } = model;
  const annotation = { keepHeads, confidence, clearDeps, tag, tagOnly, oovNote };
  annotator.check(annotation);
  const parseHere = (block: Block): Promise<ParsedBlock> => parseBlock(block, annotator, annotation);
  const total = new Observations();

  async function* parsedBlocks(): AsyncGenerator<ParsedBlock> {
    const blocks = readBlocks(inputs, options);
    if (threads === 1) for await (const block of blocks) yield parseHere(block);
    else {
      const { parseOnThreads } = await import("./threads.js");
      yield* parseOnThreads(blocks, threads, { content, options: annotation }, parseHere);
    }
  }

  async function* chunks(): AsyncGenerator<Uint8Array> {
    for await (const { bytes, observed } of screenFaults(parsedBlocks(), options)) {
      total.merge(observed);
      if (onWarning) total.warnOfNews(content.info, onWarning);
      yield bytes;
    }
  }

  if (confidence && !content.info.confidence.dev) {
    onWarning?.("the model was trained without --dev, so its confidences are not calibrated to its treebank");
  }
  await writeOutput(output, chunks());
  return { sentences: total.sentences, words: total.columns.words };
}
