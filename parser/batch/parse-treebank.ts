/** Parses whole files, in constant memory. */
import { screenFaults } from "../../data/conll/reader.js";
import { checkChoice, checkWholeNumber, UsageError } from "../../data/errors/errors.js";
import { writeOutput } from "../../data/files/output.js";
import { type Paths, readBlocks, type TreebankOptions } from "../../data/files/treebank.js";
import type { Model, ParseOptions } from "../model/model.js";
import { Observations } from "../model/observations.js";
import { TEXT_FORMATS, type TokenizeOptions } from "../model/text-input.js";
import { type ParsedBlock, parseBlock, type Work } from "./block-parser.js";
import { readTextBlocks } from "./text-blocks.js";

export const MAX_THREADS = 256;

export const INPUT_FORMATS = ["conllu", ...TEXT_FORMATS] as const;

export interface ParseTreebankOptions
  extends ParseOptions,
    TreebankOptions,
    Pick<TokenizeOptions, "offsets"> {
  /** `conllu`, the default, takes any CoNLL dialect. The others are those of `Model.tokenize`. */
  input?: (typeof INPUT_FORMATS)[number];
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
  const { input = "conllu" } = options;
  checkChoice("input", input, INPUT_FORMATS);
  if (options.offsets && input === "conllu") throw new UsageError("--offsets needs --input text or lines");
  const { content, annotator, textInput } = model;
  const annotation = { keepHeads, confidence, clearDeps, tag, tagOnly, oovNote };
  annotator.check(annotation);
  const parseHere = (block: Work): Promise<ParsedBlock> => parseBlock(block, annotator, annotation);
  const total = new Observations();

  async function* parsedBlocks(): AsyncGenerator<ParsedBlock> {
    const blocks =
      input === "conllu"
        ? readBlocks(inputs, options)
        : readTextBlocks(inputs, textInput, { ...options, input });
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
