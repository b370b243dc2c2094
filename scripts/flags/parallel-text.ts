/** The arguments and flags that `align` and `project` share. */
import type { Command } from "commander";
import { addDecodingOptions } from "./common.js";

export function addParallelOptions(command: Command): Command {
  command
    .argument("[source]", "CoNLL-U or a sentence a line; alone, a pair a line, with a tab or ||| between")
    .argument("[target]", "its translation, sentence by sentence")
    .option("-o, --output <file>", "where to write (default: standard output)");
  return addDecodingOptions(command);
}

export function pathsOf(source: string | undefined, target: string | undefined): string[] {
  return [source ?? [], target ?? []].flat();
}
