/** Measures the time and memory of parsing and training, on English. */
import type { Sentence } from "../../data/conll/sentence.js";
import { readTreebank } from "../../data/files/treebank.js";
import { evaluate } from "../../experiments/evaluation/evaluate.js";
import { note } from "../terminal/messages.js";
import type { Benchmark } from "./benchmark.js";
import { type Measurement, measureInterleaved, stemma } from "./measure.js";
import type { Figures, Row } from "./results.js";
import { ENGLISH } from "./settings.js";
import { MILLION_WORDS_COPIES, type TimedParser } from "./timed-parsers.js";

/** MaltParser knows no multiword tokens, so every parser is scored on the words alone. */
async function* wordsOnly(file: string): AsyncGenerator<Sentence> {
  for await (const sentence of readTreebank(file)) yield { ...sentence, multiwordTokens: [] };
}

export async function timeParsers(
  bench: Benchmark,
  parsers: TimedParser[],
  rounds: number,
): Promise<Figures> {
  const outputOf = ({ name }: TimedParser): string => bench.path("timed", `${name}.conllu`);
  const times = measureInterleaved(
    parsers.map((parser) => () => {
      note(`timing ${parser.name}`);
      return parser.parse(bench.repeated(parser.test, parser.copies), outputOf(parser));
    }),
    rounds,
  );
  const figures: Figures = {};
  for (const [i, parser] of parsers.entries()) {
    const { name, test, copies, training, modelMegabytes } = parser;
    if (copies > 1) parser.parse(test, outputOf(parser));
    const { LAS } = (await evaluate(wordsOnly(test), wordsOnly(outputOf(parser)))).metrics;
    figures[name] = {
      LAS: LAS.f1,
      "Words/s": (copies * LAS.gold) / times[i].seconds,
      "Model MB": modelMegabytes,
      ...(training && { "Training s": training.seconds, "Training MB": training.megabytes }),
    };
  }
  return figures;
}

/** The default parser's start-up, its gain from a second thread, and its training on a huge treebank. */
export async function costsAtScale(bench: Benchmark, rounds: number): Promise<Figures> {
  const { path } = await bench.train(ENGLISH, "");
  const [train, test] = [await bench.file(ENGLISH, "train"), await bench.file(ENGLISH, "test")];
  const million = bench.repeated(test, MILLION_WORDS_COPIES);
  const parse = (input: string, threads: number) => (): Measurement =>
    stemma(["parse", "-m", path, input, "--threads", String(threads)], threads);
  const [sentence, oneThread, twoThreads] = measureInterleaved(
    [parse(bench.firstSentence(test), 1), parse(million, 1), parse(million, 2)],
    rounds,
  );
  const trainOn = (copies: number): Measurement =>
    stemma([
      "train",
      ...new Array<string>(copies).fill(train),
      "--epochs",
      "1",
      "-o",
      bench.path("large.model"),
    ]);
  const rowOf = ({ seconds, megabytes }: Measurement): Row => ({ Seconds: seconds, "Peak MB": megabytes });
  return {
    "Parsing one sentence": rowOf(sentence),
    // The suite `speed` records the time of this task.
    "Parsing a million words": { "Peak MB": oneThread.megabytes },
    "Parsing a million words on two threads": {
      "Speed-up": oneThread.seconds / twoThreads.seconds,
      "Peak MB": twoThreads.megabytes,
    },
    "One epoch on 100,000 sentences": rowOf(trainOn(8)),
    "One epoch on a million sentences": rowOf(trainOn(80)),
  };
}
