import { basename } from "node:path";
import { type Command, Option } from "commander";
import { UsageError } from "../../data/errors/errors.js";
import { unlessEmptying } from "../../data/files/empty-input.js";
import { displayName, STANDARD_STREAM } from "../../data/files/input.js";
import { writeOutput } from "../../data/files/output.js";
import { listPaths, readTreebank } from "../../data/files/treebank.js";
import { DRAWING_FORMATS, type ShowOptions, showTrees } from "../../experiments/show.js";
import {
  addReadingOptions,
  integer,
  outputOption,
  type ReadingFlags,
  repeatable,
  withReadingOptions,
} from "../flags/common.js";
import { hasColour } from "../terminal/context.js";

interface Flags extends ReadingFlags, Pick<ShowOptions, "format" | "limit"> {
  output: string;
  gold?: string;
  id?: string[];
}

function formatOf(output: string): ShowOptions["format"] {
  if (/\.(png|jpe?g|pdf)$/i.test(output))
    throw new UsageError(`cannot draw ${output}; end the name in .svg, .html or .tex`);
  if (/\.svg(\.gz)?$/i.test(output)) return "svg";
  if (/\.tex(\.gz)?$/i.test(output)) return "tex";
  return /\.html?(\.gz)?$/i.test(output) ? "html" : "text";
}

async function run(files: string[], flags: Flags): Promise<void> {
  const { output, format = formatOf(output), limit } = flags;
  const paths = listPaths(files);
  if (flags.gold === STANDARD_STREAM && paths.includes(STANDARD_STREAM))
    throw new UsageError("only one of the two can be standard input; name a file");
  const color = output === STANDARD_STREAM && hasColour();
  const title = paths.map((path) => basename(displayName(path))).join(", ");
  await withReadingOptions(flags, (reading) => {
    const gold = flags.gold === undefined ? undefined : readTreebank(flags.gold, reading);
    return writeOutput(
      output,
      showTrees(unlessEmptying(output, readTreebank(paths, reading)), {
        format,
        gold,
        ids: flags.id,
        limit,
        color,
        title,
      }),
    );
  });
}

export function define(command: Command): void {
  command
    .argument("[files...]", "the trees (default: standard input)")
    .addOption(outputOption())
    .addOption(
      new Option("--format <name>", "the output format (default: by the output file's extension)").choices(
        DRAWING_FORMATS,
      ),
    )
    .option(
      "--gold <file>",
      "mark the arcs that differ from these gold trees, and put the worst sentence first",
    )
    .option("--id <sent_id>", "draw only this sentence; may be repeated", repeatable)
    .option("--limit <n>", "the maximum number of sentences to draw", integer(1));
  addReadingOptions(command).action(run);
}
