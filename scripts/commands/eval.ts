import type { Command } from "commander";
import { encodingName } from "../../data/conll/encoding.js";
import { collectSentences, type Sentences } from "../../data/conll/sentence.js";
import { UsageError } from "../../data/errors/errors.js";
import { STANDARD_STREAM } from "../../data/files/input.js";
import { readTreebank, type TreebankOptions } from "../../data/files/treebank.js";
import { measureAgreement } from "../../experiments/evaluation/agreement.js";
import type { Breakdowns } from "../../experiments/evaluation/breakdowns.js";
import { type Comparison, compareSystems } from "../../experiments/evaluation/comparison.js";
import { type Evaluation, evaluate } from "../../experiments/evaluation/evaluate.js";
import {
  addReadingOptions,
  integer,
  type ReadingFlags,
  repeatable,
  withReadingOptions,
} from "../flags/common.js";
import {
  BREAKDOWN_TABLES,
  COMPARISON_LEGEND,
  comparisonTable,
  describeAgreement,
  describeConditions,
  metricTable,
} from "../terminal/evaluation-tables.js";
import { print, warn } from "../terminal/messages.js";

/** Each breakdown has a flag of its own name. */
interface Flags extends ReadingFlags, Partial<Record<keyof Breakdowns, boolean>> {
  punct: boolean;
  subtypes?: boolean;
  byId?: boolean;
  train?: string[];
  against?: string;
  resamples?: number;
  seed?: number;
  all?: boolean;
  json?: boolean;
  agreement?: boolean;
  systemEncoding?: string;
}

async function score(
  [goldFile, systemFile]: string[],
  flags: Flags,
  reading: TreebankOptions,
): Promise<[Evaluation, Comparison?]> {
  const systemReading = { ...reading, encoding: flags.systemEncoding ?? reading.encoding };
  // A comparison goes over the sentences again, and a pipe can be read only once.
  const read = async (files: string | string[], options = reading): Promise<Sentences> =>
    flags.against === undefined
      ? readTreebank(files, options)
      : collectSentences(readTreebank(files, options));
  const [gold, system] = [await read(goldFile), await read(systemFile, systemReading)];
  const options = { ...flags, punctuation: flags.punct, train: flags.train && (await read(flags.train)) };
  const evaluation = await evaluate(gold, system, options);
  if (flags.against === undefined) return [evaluation];
  return [
    evaluation,
    await compareSystems(gold, system, readTreebank(flags.against, systemReading), options),
  ];
}

async function printAgreement([first, second]: string[], flags: Flags): Promise<void> {
  const others = { ...BREAKDOWN_TABLES, all: true, against: true, train: true };
  if (Object.keys(others).some((name) => name in flags))
    throw new UsageError("--agreement takes no --against, --train or table of errors; leave that out");
  const agreement = await withReadingOptions(flags, (reading) => {
    const secondReading = { ...reading, encoding: flags.systemEncoding ?? reading.encoding };
    return measureAgreement(readTreebank(first, reading), readTreebank(second, secondReading), {
      ...flags,
      punctuation: flags.punct,
    });
  });
  await print(flags.json ? JSON.stringify(agreement, null, 2) : describeAgreement(agreement));
}

async function run(gold: string, system: string, flags: Flags): Promise<void> {
  if (gold === STANDARD_STREAM && system === STANDARD_STREAM) {
    throw new UsageError("the gold and system files cannot both be standard input");
  }
  if (
    [gold, system, flags.against, flags.train].flat().filter((file) => file === STANDARD_STREAM).length > 1
  ) {
    throw new UsageError("only one of the files can be standard input");
  }
  if (flags.agreement) return printAgreement([gold, system], flags);
  const [evaluation, against] = await withReadingOptions(flags, (reading) =>
    score([gold, system], flags, reading),
  );
  const { metrics, oov, conditions } = evaluation;
  if (metrics.UAS.gold === 0) warn("the gold file has no heads to score against");

  const wanted = (Object.keys(BREAKDOWN_TABLES) as (keyof Breakdowns)[]).filter(
    (name) => flags.all || flags[name],
  );
  if (flags.json) {
    const breakdowns = Object.fromEntries(wanted.map((name) => [name, evaluation[name]]));
    return print(JSON.stringify({ metrics, oov, against, conditions, ...breakdowns }, null, 2));
  }
  const parts = [
    metricTable("Metric", metrics),
    oov && metricTable("OOV words", oov),
    describeConditions(evaluation),
    against && comparisonTable("All words", against.metrics),
    against?.oov && comparisonTable("OOV words", against.oov),
    against && COMPARISON_LEGEND,
    ...wanted.map((name) => BREAKDOWN_TABLES[name](evaluation)),
  ];
  await print(parts.filter(Boolean).join("\n\n"));
}

export function define(command: Command): void {
  command
    .argument("<gold>", "the correct trees")
    .argument("<system>", "the trees to score, over the same text (- for standard input)")
    .option("--no-punct", "leave punctuation out of the scores")
    .option("--subtypes", "compare whole labels, so that nmod is wrong for nmod:poss")
    .option("--by-id", "pair sentences by sent_id, for files that overlap in part or differ in spelling")
    .option("--json", "print JSON, with unrounded percentages and their counts")
    .option(
      "--train <file>",
      "add scores for the words that are unknown to this training treebank; may be repeated",
      repeatable,
    )
    .option(
      "--agreement",
      "treat the files as two annotators' work: print Cohen's kappa, and list where they differ",
    )
    .optionsGroup("Compare two systems:")
    .option(
      "--against <file>",
      "test whether the scores differ significantly from those of this other system",
    )
    .option("--resamples <n>", "the number of bootstrap samples (default: 2000)", integer(100, 1e6))
    .option("--seed <n>", "the random seed of the bootstrap (default: 1)", integer(0))
    .optionsGroup("Analyse the errors:")
    .option("--labels", "add precision, recall and F1 for each label")
    .option("--confusions", "add a table of confused labels")
    .option("--arc-length", "add scores by arc length")
    .option("--sentence-length", "add scores by sentence length")
    .option("--projectivity", "add scores for projective and non-projective arcs")
    .option("--all", "add all five of the tables above");
  addReadingOptions(command)
    .option("--system-encoding <name>", "the system file's encoding, if not the gold file's", encodingName)
    .action(run);
}
