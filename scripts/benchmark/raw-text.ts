/** Scores models on raw text. */
import { writeFileSync } from "node:fs";
import type { Sentence } from "../../data/conll/sentence.js";
import { detokenize, TextCollector, withParagraphs } from "../../parser/stages/tokenizer/running-text.js";
import { f1Scores } from "./accuracy.js";
import { type Benchmark, type Case, caseName, type Treebank } from "./benchmark.js";
import { stemma } from "./measure.js";
import type { Figures } from "./results.js";

/** The text of some sentences, with its paragraph breaks and without. */
export function textsOf(gold: readonly Sentence[]): {
  paragraphs: string;
  unbroken: string;
  hasBreaks: boolean;
} {
  const collector = new TextCollector();
  for (const sentence of gold) collector.add(sentence);
  const sentences = collector.collected();
  return {
    paragraphs: withParagraphs(sentences),
    unbroken: detokenize(sentences).text,
    hasBreaks: sentences.slice(1).some(({ opensParagraph }) => opensParagraph),
  };
}

/** Writes the test set's text to files, whose keys are added to a row's name. The first has the paragraph breaks, if there are any. */
export async function testTexts(bench: Benchmark, treebank: Treebank): Promise<Map<string, string>> {
  const { paragraphs, unbroken, hasBreaks } = textsOf(await bench.sentences(treebank, "test"));
  const texts = hasBreaks ? { "": paragraphs, ", without paragraph breaks": unbroken } : { "": unbroken };
  return new Map(
    Object.entries(texts).map(([suffix, text]) => {
      const file = bench.path(treebank, `text${suffix}.txt`);
      writeFileSync(file, text);
      return [suffix, file];
    }),
  );
}

export async function rawTextScores(bench: Benchmark, cases: readonly Case[]): Promise<Figures> {
  const figures: Figures = {};
  const parsed = bench.path("raw.conllu");
  for (const [treebank, flags] of cases) {
    const { path } = await bench.train(treebank, flags);
    for (const [suffix, text] of await testTexts(bench, treebank)) {
      stemma(["parse", "-m", path, "--input", "text", text, "-o", parsed]);
      const evaluation = await bench.score(treebank, parsed);
      figures[caseName(treebank, flags) + suffix] = f1Scores(evaluation, [
        "Tokens",
        "Words",
        "Sentences",
        "UPOS",
        "LAS",
      ]);
    }
  }
  return figures;
}
