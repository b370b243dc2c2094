/** The flags that `synth` and `gf` share, and the line that they end with. */
import type { Command } from "commander";
import { type Sentence, universalLabel } from "../../data/conll/sentence.js";
import { UNLABELLED } from "../../data/grammar/labels/configuration.js";
import { GREATEST_DEPTH } from "../../data/grammar/trees/generation.js";
import { formatPercent, percent } from "../../experiments/evaluation/score.js";
import { count, note } from "../terminal/messages.js";
import { integer, repeatable } from "./common.js";

export function addLabelsOption(command: Command): Command {
  return command.option(
    "--labels <file>",
    "a configuration; may be repeated (default: those beside the grammar)",
    repeatable,
  );
}

export function addProbsOption(command: Command): Command {
  return command.option(
    "--probs <file>",
    "the functions' probabilities (default: those beside the grammar, or in it)",
  );
}

export function addGenerationOptions(command: Command): Command {
  return addProbsOption(command)
    .option("-n <trees>", "how many trees (default: 1000)", integer(0))
    .option("--seed <n>", "the seed of all choices (default: 1)", integer(0, 2 ** 32 - 1))
    .option("--category <name>", "what kind of tree (default: the grammar's start category)")
    .option("--min-depth <n>", "the least depth; a leaf has 1 (default: 1)", integer(1, GREATEST_DEPTH))
    .option("--max-depth <n>", "the greatest depth (default: 40)", integer(1, GREATEST_DEPTH))
    .option("--unique", "give no tree twice");
}

/** Passes the sentences on, and then says how many of their arcs have a label. */
export async function* withLabelledShare(
  sentences: Iterable<Sentence> | AsyncIterable<Sentence>,
): AsyncGenerator<Sentence> {
  let [trees, arcs, labelled] = [0, 0, 0];
  for await (const sentence of sentences) {
    trees++;
    arcs += sentence.words.length;
    for (const { deprel } of sentence.words) labelled += Number(universalLabel(deprel) !== UNLABELLED);
    yield sentence;
  }
  note(
    `${count(trees, "sentence")}, ${count(arcs, "word")}; ${formatPercent(percent(labelled, arcs))}% of the arcs have a label other than dep`,
  );
}
