import { type Command, Option } from "commander";
import { type ConversionOptions, convert, SOURCE_FORMATS } from "../../data/constituency/convert.js";
import { checkNotInput } from "../../data/files/output.js";
import { writeTreebank } from "../../data/files/treebank.js";
import { addReadingOptions, outputOption, type ReadingFlags, withReadingOptions } from "../flags/common.js";
import { addExplainOption, explain } from "../flags/rules.js";
import { warn } from "../terminal/messages.js";

interface Flags extends ReadingFlags, Pick<ConversionOptions, "from" | "rules"> {
  output: string;
  explain?: boolean;
}

async function run(files: string[], flags: Flags): Promise<void> {
  await checkNotInput(flags.output, [...files, flags.rules]);
  const onExplain = flags.explain ? explain : undefined;
  await withReadingOptions(flags, (reading) =>
    writeTreebank(flags.output, convert(files, { ...flags, ...reading, onExplain, onWarning: warn })),
  );
}

export function define(command: Command): void {
  command
    .argument("[files...]", "treebanks (default: standard input)")
    .addOption(new Option("--from <format>", "their format").choices(SOURCE_FORMATS).default("ptb"))
    .option("--rules <name|file>", "english-ud, tiger, skladnica or a file (default: by the format)")
    .addOption(outputOption());
  addReadingOptions(addExplainOption(command)).action(run);
}
