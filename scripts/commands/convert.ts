import type { Command } from "commander";
import { CONVERSION_OPTIONS, type ConversionOptions, convert } from "../../data/conversion/convert.js";
import { writeTreebank } from "../../data/files/treebank.js";
import { addReadingOptions, outputOption, type ReadingFlags, withReadingOptions } from "../flags/common.js";
import { addOptions } from "../flags/declared.js";
import { addExplainOption, explain } from "../flags/rules.js";
import { warn } from "../terminal/messages.js";

interface Flags extends ReadingFlags, ConversionOptions {
  output: string;
  explain?: boolean;
}

async function run(files: string[], flags: Flags): Promise<void> {
  const onExplain = flags.explain ? explain : undefined;
  await withReadingOptions(flags, (reading) =>
    writeTreebank(flags.output, convert(files, { ...flags, ...reading, onExplain, onWarning: warn })),
  );
}

export function define(command: Command): void {
  command
    .argument("[files...]", "interlinear texts, or treebanks (default: standard input)")
    .addOption(outputOption());
  addReadingOptions(addExplainOption(addOptions(command, CONVERSION_OPTIONS))).action(run);
}
