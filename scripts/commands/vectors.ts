import { type Command, Option } from "commander";
import { METHODS } from "../../models/vectors/negative-sampling.js";
import { trainVectors } from "../../models/vectors/train-vectors.js";
import { integer } from "../flags/common.js";
import { defineTextCommand } from "../flags/plain-text.js";

export function define(command: Command): void {
  command
    .addOption(
      new Option("--method <name>", "what is predicted from what (default: skip-gram)").choices(METHODS),
    )
    .option("--dimension <n>", "the length of a vector (default: 200)", integer(1))
    .option("--window <n>", "how far a context may lie (default: 5)", integer(1))
    .option("--negatives <n>", "noise words for each real one (default: 5)", integer(1))
    .option("--epochs <n>", "passes over the text (default: 5)", integer(1))
    .option("--seed <n>", "the seed of all random choices (default: 1)", integer(0, 2 ** 32 - 1))
    .option("--threads <n>", "how many threads train; only 1, the default, repeats exactly", integer(1))
    .option("--binary", "write word2vec's binary format (default for a name in .bin)");
  defineTextCommand(command, trainVectors);
}
