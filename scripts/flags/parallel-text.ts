/** The arguments and flags that `align` and `project` share. */
import type { Command } from "commander";

export function addParallelOptions(command: Command): Command {
  return command
    .argument(
      "[source]",
      "CoNLL-U, a Bible in USFM, or one sentence per line; without a target, one pair per line, separated by a tab or |||",
    )
    .argument("[target]", "the source's translation, sentence by sentence")
    .option("-o, --output <file>", "where to write (default: standard output)");
}

export function pathsOf(source: string | undefined, target: string | undefined): string[] {
  return [source ?? [], target ?? []].flat();
}
