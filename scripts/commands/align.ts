import type { Command } from "commander";
import { UsageError } from "../../data/errors/errors.js";
import { unlessEmptying } from "../../data/files/empty-input.js";
import { STANDARD_STREAM } from "../../data/files/input.js";
import { checkWritable, writeOutput } from "../../data/files/output.js";
import type { Link } from "../../data/projection/alignment/links.js";
import { formatLinks } from "../../data/projection/alignment/pharaoh.js";
import { GOLD_OPTIONS } from "../../data/projection/alignment/score.js";
import {
  type ParallelOptions,
  readParallel,
  type SentencePairs,
} from "../../data/projection/parallel-text.js";
import {
  ALIGNMENT_OPTIONS,
  type AlignmentOptions,
  align,
  scoreAlignment,
} from "../../parser/engine/projection/with-models.js";
import { addDecodingOptions } from "../flags/common.js";
import { addOptions } from "../flags/declared.js";
import { addParallelOptions, pathsOf } from "../flags/parallel-text.js";
import { showDownloads } from "../terminal/downloads.js";
import { groupDigits, print, warn } from "../terminal/messages.js";
import { withProgress } from "../terminal/progress.js";
import { formatTable } from "../terminal/table.js";

interface Flags extends AlignmentOptions, ParallelOptions {
  alignments?: string[];
  output?: string;
  gold?: string;
  goldOneBased?: boolean;
  json?: boolean;
}

function writeLinks(output: string, alignments: Iterable<Link[]> | AsyncIterable<Link[]>): Promise<void> {
  async function* lines(): AsyncGenerator<string> {
    // Blank lines are pairs too, and have no links.
    for await (const links of unlessEmptying(output, alignments, ({ length }) => length > 0))
      yield `${formatLinks(links)}\n`;
  }
  return writeOutput(output, lines());
}

async function score(pairs: SentencePairs, gold: string, flags: Flags): Promise<void> {
  const { output, json } = flags;
  const written: Link[][] = [];
  const onLinks = output === undefined ? undefined : (links: Link[]): number => written.push(links);
  const scores = await scoreAlignment(pairs, gold, { ...flags, onLinks });
  if (output !== undefined) await writeLinks(output, written);
  const figures = [scores.precision, scores.recall, scores.aer].map((figure) => figure.toFixed(2));
  await print(
    json
      ? JSON.stringify(scores, null, 2)
      : formatTable([
          ["Pairs", "Precision", "Recall", "AER"],
          [groupDigits(scores.pairs), ...figures],
        ]),
  );
}

async function run(source: string | undefined, target: string | undefined, flags: Flags): Promise<void> {
  const { output = STANDARD_STREAM, gold } = flags;
  if (flags.json && gold === undefined) throw new UsageError("--json needs --gold");
  if (flags.goldOneBased && gold === undefined) throw new UsageError("--gold-one-based needs --gold");
  await checkWritable(output);
  await withProgress("aligning", (onProgress) => {
    const [pairs, options] = [
      readParallel(pathsOf(source, target), { ...flags, forgiveHeads: true, onWarning: warn }),
      { ...flags, onProgress, onDownload: showDownloads(), onWarning: warn },
    ];
    return gold === undefined ? writeLinks(output, align(pairs, options)) : score(pairs, gold, options);
  });
}

export function define(command: Command): void {
  addOptions(addParallelOptions(command), ALIGNMENT_OPTIONS, "Tune the alignment")
    .optionsGroup("Score the alignment:")
    .option(
      "--gold <file>",
      "print precision, recall and AER against these gold links, which may cover only the first pairs",
    )
    .option("--json", "print the scores as JSON");
  addDecodingOptions(addOptions(command, GOLD_OPTIONS)).action(run);
}
