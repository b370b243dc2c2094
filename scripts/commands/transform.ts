import { Argument, type Command } from "commander";
import type { Sentence, Sentences } from "../../data/conll/sentence.js";
import { UsageError } from "../../data/errors/errors.js";
import { readTreebank, type TreebankOptions, writeTreebank } from "../../data/files/treebank.js";
import { readParsedFiles } from "../../data/options/files.js";
import { DELEX_OPTIONS } from "../../data/transform/delexicalize.js";
import { createFilter, FILTER_OPTIONS, type FilterOptions } from "../../data/transform/filter.js";
import { FUNCTION_HEAD_OPTIONS } from "../../data/transform/function-heads.js";
import { restoreWords } from "../../data/transform/restore.js";
import { loadRules } from "../../data/transform/rewrite/load-rules.js";
import { TRANSFORM_NAMES, type TransformOptions, transform } from "../../data/transform/transforms.js";
import { createOovFilter } from "../../parser/stages/oov/filter.js";
import { OOV_OPTIONS, type OovOptions } from "../../parser/stages/oov/options.js";
import {
  addReadingOptions,
  outputOption,
  type ReadingFlags,
  repeatable,
  withReadingOptions,
} from "../flags/common.js";
import { addOptions } from "../flags/declared.js";
import { addExplainOption, explain } from "../flags/rules.js";
import { count, groupDigits, note, warn } from "../terminal/messages.js";

interface Flags extends ReadingFlags, FilterOptions, OovOptions, Omit<TransformOptions, "targets"> {
  output: string;
  targets?: string;
  train?: string[];
  original?: string;
  rules?: string;
  explain?: boolean;
}

const NAMES = [...TRANSFORM_NAMES, "rewrite", "filter", "oov", "restore"] as const;
type Name = (typeof NAMES)[number];

/** The flags that belong to some transforms only. */
const OWNERS: [RegExp, Name[]][] = [
  [/^--(keep-feats|strip-subtypes)/, ["delex"]],
  [/^--(targets|unmarked)/, ["function-head", "content-head"]],
  [/^--(train|oov-)/, ["oov"]],
  [/^--(rules|explain)/, ["rewrite"]],
  [/^--(max-(non|dep|length)|min-|unique)/, ["filter"]],
  [/^--original/, ["restore"]],
];

function checkFlags(name: Name, command: Command): void {
  for (const option of command.options) {
    const owners = OWNERS.find(([flags]) => flags.test(option.long ?? ""))?.[1];
    if (!owners || owners.includes(name) || command.getOptionValue(option.attributeName()) === undefined)
      continue;
    throw new UsageError(`${option.long} is for ${owners.join(" and ")}, not ${name}; leave it out`);
  }
}

async function* mapped(
  sentences: Sentences,
  change: (sentence: Sentence) => Sentence,
): AsyncGenerator<Sentence> {
  for await (const sentence of sentences) yield change(sentence);
}

async function* rewritten(sentences: Sentences, flags: Flags): AsyncGenerator<Sentence> {
  if (flags.rules === undefined)
    throw new UsageError("rewrite needs --rules, a file or the name of a bundled set");
  const rewriter = await loadRules(flags.rules);
  yield* mapped(sentences, (sentence) => rewriter.rewrite(sentence));
  if (flags.explain) explain(rewriter.counts);
}

async function* filtered(sentences: Sentences, flags: Flags): AsyncGenerator<Sentence> {
  const keeps = createFilter(flags);
  let [kept, all] = [0, 0];
  for await (const sentence of sentences) {
    all++;
    if (!keeps(sentence)) continue;
    kept++;
    yield sentence;
  }
  note(`kept ${groupDigits(kept)} of ${count(all, "sentence")}`);
}

async function apply(
  name: Name,
  input: Sentences,
  flags: Flags,
  reading: TreebankOptions,
): Promise<Sentences> {
  if (name === "rewrite") return rewritten(input, flags);
  if (name === "filter") return filtered(input, flags);
  if (name === "restore") {
    if (flags.original === undefined)
      throw new UsageError("restore needs --original, the file with the real words");
    return restoreWords(readTreebank(flags.original, reading), input);
  }
  if (name === "oov") {
    if (flags.train === undefined)
      throw new UsageError("oov needs --train, the treebank that the parser learnt from");
    return mapped(
      input,
      await createOovFilter(readTreebank(flags.train, reading), { ...flags, onWarning: warn }),
    );
  }
  const options = await readParsedFiles(FUNCTION_HEAD_OPTIONS, flags);
  return mapped(input, (sentence) => transform(name, sentence, options));
}

async function run(name: Name, files: string[], flags: Flags, command: Command): Promise<void> {
  checkFlags(name, command);
  await withReadingOptions(flags, async (reading) =>
    writeTreebank(flags.output, await apply(name, readTreebank(files, reading), flags, reading)),
  );
}

export function define(command: Command): void {
  command
    .addArgument(new Argument("<name>", "the transform").choices(NAMES))
    .argument("[files...]", "treebanks (default: standard input)")
    .addOption(outputOption());
  const { oovTags: _, ...withoutTagger } = OOV_OPTIONS;
  addOptions(command, DELEX_OPTIONS, "Hide the words, with delex");
  addOptions(command, FUNCTION_HEAD_OPTIONS, "Change the heads, with function-head and content-head");
  addExplainOption(
    command
      .optionsGroup("Apply rules, with rewrite:")
      .option("--rules <name|file>", "a rule file, or the name of a bundled rule set"),
  );
  addOptions(command, FILTER_OPTIONS, "Drop sentences, with filter");
  command
    .optionsGroup("Replace unknown words, with oov:")
    .option(
      "--train <file>",
      "the parser's training treebank, whose words count as known; may be repeated",
      repeatable,
    );
  addOptions(command, withoutTagger)
    .optionsGroup("Put the original words back, with restore:")
    .option("--original <file>", "the file with the original words");
  addReadingOptions(command).action(run);
}
