/** Parses whole files, in constant memory. */

import { screenFaults } from "../../../data/conll/reader.js";
import { describeFault, UsageError } from "../../../data/errors/errors.js";
import { msg } from "../../../data/errors/message.js";
import { unlessEmptying } from "../../../data/files/empty-input.js";
import { displayName } from "../../../data/files/input.js";
import { allowReplacing, isSameFile } from "../../../data/files/input-guard.js";
import { writeOutput } from "../../../data/files/output.js";
import { listPaths, type Paths, readBlocks, type TreebankOptions } from "../../../data/files/treebank.js";
import { TIER_OPTIONS } from "../../../data/interlinear/options.js";
import { type Options, option } from "../../../data/options/option.js";
import { pickOptions, resolveOptions } from "../../../data/options/values.js";
import type { Model, ParseOptions } from "../model/model.js";
import { declared } from "../model/stages.js";
import { modelOf } from "../model/storage.js";
import { checkOffsets, OFFSETS, TEXT_FORMATS } from "../model/text-input.js";
import { sendModel } from "../model/transfer.js";
import { PrecedingSentences } from "../pipeline/preceding-sentences.js";
import { BlockParser, type InputBlock, type ParsedBlock, withPreceding } from "./block-parser.js";
import { readInterlinearBlocks } from "./interlinear-blocks.js";
import { ParseReport, type ParseSummary } from "./parse-report.js";
import { inputOf } from "./read-input.js";
import { idPrefixByName, readTextBlocks } from "./text-blocks.js";
import { costOfThread, estimateWords, usableThreads } from "./thread-count.js";

export const MAX_THREADS = 256;

export const FILE_OPTIONS = {
  input: option.choice(
    ["conllu", ...TEXT_FORMATS, "interlinear", "auto"],
    "the input's format: conllu is any CoNLL dialect, text is raw text, lines has one sentence per line, numbered has an id and a tab before each, horizontal and vertical are already tokenized, interlinear is glossed text of any format, and auto detects conllu, interlinear, numbered or text",
    {
      default: "conllu",
      defaultText: "conllu or interlinear; auto on the command line, with a ready model or an output folder",
      placeholder: "format",
    },
  ),
  ...TIER_OPTIONS,
  fileIds: option.boolean("begin the sent_id of each sentence of a text file with the file's name", {
    defaultText: "on, except with a model of release 0.2.0 or earlier; off in parseTreebank",
    negation: "number the sentences from 1",
  }),
  offsets: OFFSETS,
  threads: option.integer("the number of threads; the output is the same with any number", {
    defaultText: "one per core, if the input is long enough to gain; 1 in parseTreebank",
    max: MAX_THREADS,
  }),
};

/** The options of `parseTreebank`. */
export interface ParseTreebankOptions extends ParseOptions, TreebankOptions, Options<typeof FILE_OPTIONS> {
  /** @internal Whether to use every core by default, as the command line does. */
  usesAllCores?: boolean;
}

/** Allows a treebank to be parsed in place, and returns the names of the inputs that the output will replace. */
function replacedInputs(inputs: Paths, output: string): string[] {
  const replaced = listPaths(inputs).filter((path) => isSameFile(path, output));
  for (const path of replaced) allowReplacing(path);
  return replaced.map(displayName);
}

/** Parses the files of `inputs` into `output`, which is written whole or not at all. `-` is a standard stream. */
export async function parseTreebank(
  source: Model | string,
  inputs: Paths,
  output: string,
  options: ParseTreebankOptions = {},
): Promise<ParseSummary> {
  const {
    fileIds,
    offsets,
    threads = options.usesAllCores ? undefined : 1,
  } = resolveOptions(FILE_OPTIONS, options);
  const model = await modelOf(source);
  const annotation = pickOptions(declared("parseOptions", model.definitions), options);
  model.check(options);
  await model.prepare();
  const { input, opened } = await inputOf(inputs, options);
  checkOffsets(input, offsets);
  const reading = { ...options, opened };
  const parseHere = new BlockParser(model, annotation).parse;
  const replaced = input === "conllu" ? replacedInputs(inputs, output) : [];
  const report = new ParseReport(model, options);

  async function* parsedBlocks(): AsyncGenerator<ParsedBlock> {
    const read: AsyncGenerator<InputBlock> =
      input === "conllu"
        ? readBlocks(inputs, { forgiveHeads: !options.keepHeads, ...reading })
        : input === "interlinear"
          ? readInterlinearBlocks(inputs, reading)
          : readTextBlocks(inputs, model, { ...reading, input }, fileIds ? idPrefixByName : undefined);
    const { contextSentences } = model.pipeline;
    const blocks =
      contextSentences > 0 ? withPreceding(read, new PrecedingSentences(contextSentences)) : read;
    const words = threads === undefined ? await estimateWords(inputs, input === "conllu") : undefined;
    const count = threads ?? usableThreads(model, words ?? Infinity);
    // A pipe may bring a single sentence, so the threads start only once it has proved to be long.
    const alone = count === 1 ? Infinity : (threads ?? words) === undefined ? costOfThread(model).words : 0;
    try {
      while (report.summary.words < alone) {
        const { value, done } = await blocks.next();
        if (done) return;
        yield parseHere(value);
      }
      const { parseOnThreads } = await import("./threads.js");
      const setup = { model: sendModel(model), options: annotation };
      yield* parseOnThreads(blocks, count, setup, model.content.info.encoder ? undefined : parseHere);
    } finally {
      // This is not awaited, since the source may be waiting for input that never comes.
      blocks.return(undefined).catch(() => {});
    }
  }

  async function* chunks(): AsyncGenerator<Uint8Array> {
    for await (const block of screenFaults(parsedBlocks(), options)) {
      const { bytes, invalid, dropped } = block;
      const loss = [...invalid.flat(), dropped].find((fault) => fault && replaced.includes(fault.file));
      if (loss)
        throw new UsageError(
          msg`${describeFault(loss)}\nThat would be lost, as the output would overwrite ${output}; name another file.`,
        );
      report.add(block);
      yield bytes;
    }
  }

  await writeOutput(
    output,
    unlessEmptying(output, chunks(), () => report.summary.sentences > 0),
  );
  return report.summary;
}
