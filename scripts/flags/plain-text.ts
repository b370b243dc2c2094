/** What the commands that learn from plain text share. */

import type { Command } from "commander";
import { encodingName } from "../../data/conll/encoding.js";
import { checkNotInput } from "../../data/files/output.js";
import type { CorpusOptions } from "../../data/text/indexed-text.js";
import { withProgress } from "../terminal/progress.js";
import { integer, outputOption, withReadingOptions } from "./common.js";

interface TextFlags extends CorpusOptions {
  output: string;
  skipInvalid?: boolean;
}

type Learn = (files: string[], output: string, options: CorpusOptions) => Promise<void>;

/** `learn` gets the command's own flags among its options. */
export function defineTextCommand(command: Command, learn: Learn): void {
  command
    .argument("[files...]", "plain text, a sentence or paragraph a line (default: standard input)")
    .addOption(outputOption())
    .option("--tokenized", "the words are already parted by spaces")
    .option("--min-count <n>", "leave out rarer words", integer(1))
    .option("--max-vocabulary <n>", "keep only this many of the commonest words", integer(1, 1e6))
    .option("--encoding <name>", "the text's encoding, if neither UTF-8 nor UTF-16", encodingName)
    .option("--skip-invalid", "leave out lines that are not valid in that encoding, rather than stop")
    .action(async (files: string[], flags: TextFlags) => {
      await checkNotInput(flags.output, files);
      await withReadingOptions(
        flags,
        ({ onInvalid }) =>
          withProgress(command.name(), (onProgress) =>
            learn(files, flags.output, { ...flags, onInvalid, onProgress }),
          ),
        "line",
      );
    });
}
