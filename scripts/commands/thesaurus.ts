import type { Command } from "commander";
import { buildThesaurus } from "../../features/similarity/thesaurus.js";
import { integer } from "../flags/common.js";
import { defineTextCommand } from "../flags/plain-text.js";

export function define(command: Command): void {
  command
    .option("--contexts <n>", "how many contexts a word keeps, by LMI (default: 1000)", integer(1))
    .option("--threshold <n>", "the least overlap of contexts that is listed (default: 5)", integer(1))
    .option("--similar <n>", "how many similar words are listed for each (default: 100)", integer(1))
    .option(
      "--candidates <n>",
      "seek them among this many of the commonest words (default: 50000)",
      integer(1),
    );
  defineTextCommand(command, buildThesaurus);
}
