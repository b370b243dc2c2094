import type { Command } from "commander";
import type { Sentence } from "../../data/conll/sentence.js";
import { STANDARD_STREAM } from "../../data/files/input.js";
import { writeTreebank } from "../../data/files/treebank.js";
import { loadGrammar, PLACEHOLDER, SYNTHESIS_OPTIONS } from "../../data/grammar/load-grammar.js";
import { GENERATION_OPTIONS } from "../../data/grammar/trees/generation.js";
import type { Options } from "../../data/options/option.js";
import { resolveOptions } from "../../data/options/values.js";
import { addGroupedOptions } from "../flags/declared.js";
import { withLabelledShare } from "../terminal/labelled-share.js";
import { warn } from "../terminal/messages.js";
import { withProgress } from "../terminal/progress.js";

interface Flags extends Options<typeof SYNTHESIS_OPTIONS> {
  lang: string[];
  output?: string;
}

async function run(flags: Flags): Promise<void> {
  const { lang, output = STANDARD_STREAM } = flags;
  const { n } = resolveOptions(GENERATION_OPTIONS, flags);
  const grammar = await loadGrammar(flags.grammar, { ...flags, onWarning: warn });
  const files = output.includes(PLACEHOLDER)
    ? lang.map((name) => output.replaceAll(PLACEHOLDER, name))
    : [output];
  await withProgress("generating", async (update) => {
    // The seed regenerates the same trees for each file, so that none need be held in memory.
    function* sentencesOf(file: number): Generator<Sentence> {
      let made = 0;
      for (const sentence of grammar.synthesize(flags)) {
        if (output !== STANDARD_STREAM) update((file + made / (n * lang.length)) / files.length);
        if (made++ % files.length === file) yield sentence;
      }
    }
    for (const [i, file] of files.entries()) {
      await writeTreebank(file, withLabelledShare(sentencesOf(i)));
    }
  });
}

export function define(command: Command): void {
  command
    .requiredOption(
      "--lang <names>",
      "the language, such as Eng; several, as in Eng,Swe, give a parallel treebank",
      (text: string, earlier: string[] = []) => [...earlier, ...text.split(",")],
    )
    .option("-o, --output <file>", `where to write; ${PLACEHOLDER} in the name gives each language its file`);
  addGroupedOptions(command, SYNTHESIS_OPTIONS, {
    "Use your own grammar": ["grammar", "labels", "probs"],
    "Choose which trees to generate": ["category", "minDepth", "maxDepth", "unique"],
  }).action(run);
}
