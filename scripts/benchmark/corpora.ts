/** Measures what the ready models cost on a corpus, and what a second thread brings. */
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { collectSentences, countWords } from "../../data/conll/sentence.js";
import { readTreebank } from "../../data/files/treebank.js";
import { note } from "../terminal/messages.js";
import type { Benchmark } from "./benchmark.js";
import { type Measurement, measureInterleaved, stemma, twiceAtOnce } from "./measure.js";
import { testTexts } from "./raw-text.js";
import type { Figures, Row } from "./results.js";
import { ENGLISH } from "./settings.js";
import { MILLION_WORDS_COPIES } from "./timed-parsers.js";

/** Every fourth paragraph of the English test text makes a sample of about 6,000 words. */
const PARAGRAPH_INTERVAL = 4;
/** The copies of the sample that each model is timed on. */
const COPIES = { "en-fast": 100, en: 20, multi: 2 };

/** The last figure is the speed of two threads, as a share of that of two processes with half of the input each. */
function costsOf(
  bench: Benchmark,
  model: string,
  file: string,
  copies: number,
  rounds: number,
): [one: Measurement, Row] {
  note(`timing ${model}`);
  const parse = (count: number, threads: number): string[] => [
    "parse",
    "-m",
    model,
    bench.repeated(file, count),
    "--threads",
    String(threads),
  ];
  const [one, two, halves] = measureInterleaved(
    [
      () => stemma(parse(copies, 1)),
      () => stemma(parse(copies, 2), 2),
      () => twiceAtOnce(parse(copies / 2, 1)),
    ],
    rounds,
  );
  return [
    one,
    {
      "Peak MB": one.megabytes,
      "Two threads": one.seconds / two.seconds,
      "Beside two processes": halves.seconds / two.seconds,
    },
  ];
}

export async function corpusCosts(bench: Benchmark, rounds: number): Promise<Figures> {
  const [whole] = (await testTexts(bench, ENGLISH)).values();
  const paragraphs = readFileSync(whole, "utf8").trim().split("\n\n");
  const text = bench.path("sample-of-text.txt");
  writeFileSync(text, `${paragraphs.filter((_, i) => i % PARAGRAPH_INTERVAL === 0).join("\n\n")}\n\n`);
  const [figures, parsed]: [Figures, string] = [{}, bench.path("corpus.conllu")];
  for (const [model, copies] of Object.entries(COPIES)) {
    const [{ seconds }, row] = costsOf(bench, model, text, copies, rounds);
    const [start] = measureInterleaved(
      [() => stemma(["parse", "-m", model, bench.firstSentence(text)])],
      rounds,
    );
    stemma(["parse", "-m", model, text, "-o", parsed], 2);
    const words = countWords(await collectSentences(readTreebank(parsed)));
    figures[model] = {
      "Start-up s": start.seconds,
      "Words/s": (copies * words) / (seconds - start.seconds),
      ...row,
      "Gzipped bytes a word": gzipSync(readFileSync(parsed)).length / words,
    };
  }
  const { path } = await bench.train(ENGLISH, "");
  [, figures["The default parser, on CoNLL-U"]] = costsOf(
    bench,
    path,
    await bench.file(ENGLISH, "test"),
    MILLION_WORDS_COPIES,
    rounds,
  );
  return figures;
}
