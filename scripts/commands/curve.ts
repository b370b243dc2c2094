import { type Command, InvalidArgumentError } from "commander";
import { type CurveOptions, learningCurve } from "../../experiments/curve.js";
import type { Size } from "../../experiments/spec/schema.js";
import { SOURCE_OPTIONS } from "../../parser/engine/bootstrap/options.js";
import { TAGGED_COLUMNS } from "../../parser/shared/tags/columns.js";
import { addReadingOptions, decimal, integer } from "../flags/common.js";
import { addOptions } from "../flags/declared.js";
import { addSlurmOptions, type SlurmFlags, slurmSettings } from "../flags/slurm.js";
import { addModelOptions } from "../flags/training.js";
import { addRunnerOptions, runAndPrint } from "../terminal/experiment-output.js";

interface Flags extends Omit<CurveOptions, "compare">, SlurmFlags {
  compare?: [name: string, file: string][];
  punct: boolean;
}

function listOf<Item>(parse: (text: string) => Item): (text: string) => Item[] {
  return (text) => text.split(",").map((item) => parse(item.trim()));
}

function size(text: string): Size {
  return text === "all" ? text : integer(0)(text);
}

function column(text: string): string {
  if (TAGGED_COLUMNS.some((name) => name === text.toLowerCase())) return text.toLowerCase();
  throw new InvalidArgumentError(`Give some of ${TAGGED_COLUMNS.join(", ")}.`);
}

function source(text: string, earlier: Flags["compare"] = []): Flags["compare"] {
  const [, name, file] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (name === undefined)
    throw new InvalidArgumentError("Give a name and a file, as in synthetic=trees.conllu.");
  if (earlier.some(([other]) => other === name))
    throw new InvalidArgumentError("Another source has that name.");
  return [...earlier, [name, file]];
}

function run(files: string[], { punct, compare, ...flags }: Flags): Promise<void> {
  const settings = {
    compare: Object.fromEntries(compare ?? []),
    // Commander says true for a --no- flag that was not given, which would clutter the spec.
    punctuation: punct ? undefined : false,
    slurm: slurmSettings(flags),
  };
  return runAndPrint(flags, (options) => learningCurve(files, { ...flags, ...options, ...settings }));
}

export function define(command: Command): void {
  command
    .argument("[files...]", "the treebank to sample (default: standard input)")
    .requiredOption("--test <file>", "the treebank to score on")
    .option(
      "--sizes <list>",
      "the sample sizes, in sentences, or all (default: 50,100,200,500,… and all; with --from, 0,10,20 too)",
      listOf(size),
    )
    .option("--seeds <n>", "the number of samples of each size (default: 3)", integer(1, 1000))
    .option("--seed <n>", "the first seed (default: 1)", integer(0, 2 ** 30))
    .option("--compare <name=file>", "add a curve for another treebank; may be repeated", source)
    .option("--dev <file>", "held-out trees, used to choose each model's best epoch")
    .option("--hide <list>", "columns to blank in all files, such as xpos", listOf(column))
    .option("--no-punct", "leave punctuation out of the scores")
    .option("--subtypes", "compare whole labels, with their subtypes")
    .option(
      "--target-las <list>",
      "estimate how many trees it takes to reach each of these scores",
      listOf(decimal),
    )
    .option("--title <text>", "the report's title");
  addSlurmOptions(addRunnerOptions(command), "training");
  addOptions(command, SOURCE_OPTIONS, "Bootstrap the model to fine-tune");
  addReadingOptions(addModelOptions(command)).action(run);
}
