/** What the commands that learn from plain text share. */

import type { Command } from "commander";
import { encodingName } from "../../data/conll/encoding.js";
import type { OptionTable } from "../../data/options/option.js";
import type { CorpusOptions } from "../../data/text/indexed-text.js";
import { withProgress } from "../terminal/progress.js";
import { outputOption, READING_HEADING, withReadingOptions } from "./common.js";
import { addOptions } from "./declared.js";

interface TextFlags extends CorpusOptions {
  output: string;
  skipInvalid?: boolean;
}

type Learn = (files: string[], output: string, options: CorpusOptions) => Promise<void>;

export function defineTextCommand(command: Command, table: OptionTable, learn: Learn): void {
  command
    .argument("[files...]", "plain text, with one sentence or paragraph per line (default: standard input)")
    .addOption(outputOption());
  addOptions(command, table)
    .optionsGroup(READING_HEADING)
    .option("--encoding <name>", "the text's encoding, if neither UTF-8 nor UTF-16", encodingName)
    .option("--skip-invalid", "skip lines that are not valid in that encoding, instead of stopping")
    .action(async (files: string[], flags: TextFlags) => {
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
