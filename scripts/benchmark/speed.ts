/** The benchmarks that measure time and memory, on English. Each gives the rows of a table. */
import type { Sentence } from "../../data/conll/sentence.js";
import { readTreebank } from "../../data/files/treebank.js";
import { evaluate } from "../../experiments/evaluation/evaluate.js";
import { formatPercent } from "../../experiments/evaluation/score.js";
import { groupDigits, note } from "../terminal/messages.js";
import type { Benchmark } from "./benchmark.js";
import { type Measurement, measureInterleaved, stemma } from "./measure.js";
import type { TimedParser } from "./timed-parsers.js";

export const ENGLISH = "ud/en_ewt";
/** Of the test file: about a million words. */
export const COPIES = 40;

const copiesFor = ({ copies = COPIES }: TimedParser): number => copies;

export interface SpeedResult {
  parser: TimedParser;
  las: number;
  wordsPerSecond: number;
}

/** A parser that knows no multiword tokens is scored on its words. */
async function* wordsOnly(file: string): AsyncGenerator<Sentence> {
  for await (const sentence of readTreebank(file)) yield { ...sentence, multiwordTokens: [] };
}

export async function timeParsers(
  bench: Benchmark,
  parsers: TimedParser[],
  rounds: number,
): Promise<SpeedResult[]> {
  const outputOf = ({ name }: TimedParser): string => bench.path("timed", `${name}.conllu`);
  const times = measureInterleaved(
    parsers.map((parser) => () => {
      note(`timing ${parser.name}`);
      return parser.parse(bench.repeated(parser.test, copiesFor(parser)), outputOf(parser));
    }),
    rounds,
  );
  const results: SpeedResult[] = [];
  for (const [i, parser] of parsers.entries()) {
    const output = outputOf(parser);
    if (copiesFor(parser) > 1) parser.parse(parser.test, output);
    const { LAS } = (await evaluate(wordsOnly(parser.test), wordsOnly(output))).metrics;
    results.push({
      parser,
      las: LAS.f1,
      wordsPerSecond: (copiesFor(parser) * LAS.gold) / times[i].seconds,
    });
  }
  return results;
}

const whole = (value = Number.NaN): string => (Number.isNaN(value) ? "" : groupDigits(value));

export function speedTable(results: readonly SpeedResult[]): string[][] {
  const peers = results.filter(({ parser }) => !parser.family.startsWith("Stemma"));
  const ratios = peers.map(({ parser }) => `× ${parser.name}`);
  return [
    [ENGLISH, "Test LAS", "Words/s", ...ratios, "Training s", "Training MB", "Model MB"],
    ...results.map(({ parser: { name, training, modelMegabytes }, las, wordsPerSecond }) => [
      name,
      formatPercent(las),
      whole(Number(wordsPerSecond.toPrecision(3))),
      ...peers.map((peer) => (wordsPerSecond / peer.wordsPerSecond).toFixed(1)),
      whole(training?.seconds),
      whole(training?.megabytes),
      modelMegabytes.toFixed(1),
    ]),
  ];
}

function row(name: string, { seconds, megabytes }: Measurement): string[] {
  return [name, seconds.toFixed(2), whole(megabytes)];
}

export async function parsingAtScale(bench: Benchmark, rounds: number): Promise<string[][]> {
  const { path } = await bench.train(ENGLISH, "");
  const test = await bench.file(ENGLISH, "test");
  const cases: [string, string, number][] = [
    ["one sentence", bench.firstSentence(test), 1],
    ["1 million words", bench.repeated(test, COPIES), 1],
    ["1 million words, 2 threads", bench.repeated(test, COPIES), 2],
    ["10 million words", bench.repeated(test, 10 * COPIES), 1],
    ["10 million words, 2 threads", bench.repeated(test, 10 * COPIES), 2],
  ];
  const runs = cases.map(
    ([, input, threads]) =>
      () =>
        stemma(["parse", "-m", path, input, "--threads", String(threads)], threads),
  );
  return [
    ["Default parser", "Seconds", "Peak MB"],
    ...measureInterleaved(runs, rounds).map((result, i) => row(cases[i][0], result)),
  ];
}

export async function trainingAtScale(bench: Benchmark): Promise<string[][]> {
  const train = await bench.file(ENGLISH, "train");
  const rows = [["One epoch on copies of the training set", "Seconds", "Peak MB"]];
  for (const copies of [8, 80]) {
    const args = [
      "train",
      ...new Array<string>(copies).fill(train),
      "--epochs",
      "1",
      "-o",
      bench.path("large.model"),
    ];
    rows.push(row(`${copies} copies`, stemma(args)));
  }
  return rows;
}
