import type { Command } from "commander";
import type { Sentence } from "../../data/conll/sentence.js";
import { UsageError } from "../../data/errors/errors.js";
import { unlessEmptying } from "../../data/files/empty-input.js";
import { writeOutput } from "../../data/files/output.js";
import { readTreebank, writeTreebank } from "../../data/files/treebank.js";
import { ESTIMATION_OPTIONS, type Grammar } from "../../data/grammar/grammar.js";
import {
  BUNDLED,
  GRAMMAR_OPTIONS,
  type GrammarOptions,
  loadGrammar,
} from "../../data/grammar/load-grammar.js";
import { GENERATION_OPTIONS, type GenerationOptions } from "../../data/grammar/trees/generation.js";
import { formatTree } from "../../data/grammar/trees/tree.js";
import { INTERPRETATION_OPTIONS, type InterpretationOptions } from "../../data/grammar/ud2gf/interpreter.js";
import { formatPercent, percent } from "../../experiments/evaluation/score.js";
import { addReadingOptions, outputOption, type ReadingFlags, withReadingOptions } from "../flags/common.js";
import { addOptions } from "../flags/declared.js";
import { withLabelledShare } from "../terminal/labelled-share.js";
import { count, note, warn } from "../terminal/messages.js";

interface Flags extends GrammarOptions, GenerationOptions, InterpretationOptions, ReadingFlags {
  output: string;
  lang?: string;
  brackets?: boolean;
  smoothing?: number;
}

type Action = (grammar: Grammar, files: string[], flags: Flags) => Promise<void>;

function writeLines<Item>(
  path: string,
  items: Iterable<Item> | AsyncIterable<Item>,
  format: (item: Item) => string,
): Promise<void> {
  async function* lines(): AsyncGenerator<string> {
    for await (const item of unlessEmptying(path, items)) yield `${format(item)}\n`;
  }
  return writeOutput(path, lines());
}

function languageOf({ languages }: Grammar, { lang }: Flags): string {
  if (lang !== undefined || languages.length === 1) return lang ?? languages[0];
  throw new UsageError(`name a language with --lang: ${languages.join(", ")}`);
}

const linearize: Action = (grammar, files, flags) => {
  const lang = languageOf(grammar, flags);
  return writeLines(flags.output, grammar.readTrees(files), (tree) => grammar.linearize(tree, lang, flags));
};

const gf2ud: Action = (grammar, files, { output, lang }) => {
  async function* sentences(): AsyncGenerator<Sentence> {
    let number = 0;
    for await (const tree of grammar.readTrees(files)) {
      const sentence = grammar.toUd(tree, { lang, id: String(++number) });
      if (sentence) yield sentence;
      else warn(`tree ${number} has no words in ${lang}, and is left out`);
    }
  }
  return writeTreebank(output, withLabelledShare(sentences()));
};

const ud2gf: Action = async (grammar, files, flags) => {
  const options = { ...flags, lang: languageOf(grammar, flags) };
  const totals = { words: 0, covered: 0, interpreted: 0 };
  await withReadingOptions(flags, (reading) =>
    writeLines(flags.output, readTreebank(files, reading), (sentence) => {
      const interpretation = grammar.fromUd(sentence, options);
      for (const key of ["words", "covered", "interpreted"] as const) totals[key] += interpretation[key];
      return formatTree(interpretation.tree);
    }),
  );
  const [covered, interpreted] = [totals.covered, totals.interpreted].map((part) =>
    formatPercent(percent(part, totals.words)),
  );
  note(`${count(totals.words, "word")}: ${covered}% covered, ${interpreted}% interpreted`);
};

const probs: Action = async (grammar, files, flags) => {
  const trees = unlessEmptying(flags.output, grammar.readTrees(files));
  await writeOutput(flags.output, [await grammar.estimateProbabilities(trees, flags)]);
};

const generate: Action = (grammar, _, flags) => writeLines(flags.output, grammar.generate(flags), formatTree);

export function define(command: Command): void {
  function add(name: string, summary: string, action: Action, input?: string): Command {
    const subcommand = command
      .command(name)
      .description(summary)
      .argument("<grammar>", `a .pgf file, or ${BUNDLED}`)
      .addOption(outputOption())
      .action(async () => {
        const [[path, ...files], flags] = [subcommand.args, subcommand.opts<Flags>()];
        await action(await loadGrammar(path, { ...flags, onWarning: warn }), files, flags);
      });
    return input === undefined
      ? subcommand
      : subcommand.argument("[files...]", `${input} (default: standard input)`);
  }
  const [trees, lang] = [
    "GF trees, one per line",
    "the language, such as Eng for the concrete syntax LangEng",
  ];

  add("linearize", "turn GF trees into sentences of a language", linearize, trees)
    .option("--lang <name>", lang)
    .option("--brackets", "add brackets that show which node produced each word");
  addOptions(add("gf2ud", "convert GF trees to CoNLL-U", gf2ud, trees), {
    labels: GRAMMAR_OPTIONS.labels,
  }).option("--lang <name>", `${lang} (default: the abstract dependency tree)`);
  const fromUd = add("ud2gf", "convert CoNLL-U to GF trees", ud2gf, "treebanks").option(
    "--lang <name>",
    lang,
  );
  addReadingOptions(addOptions(fromUd, { ...GRAMMAR_OPTIONS, ...INTERPRETATION_OPTIONS }));
  addOptions(
    add("probs", "estimate the probabilities of the grammar's functions from trees", probs, trees),
    ESTIMATION_OPTIONS,
  );
  addOptions(add("generate", "generate random GF trees", generate), {
    probs: GRAMMAR_OPTIONS.probs,
    ...GENERATION_OPTIONS,
  });
}
