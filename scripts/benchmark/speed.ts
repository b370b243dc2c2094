/** The benchmarks that measure time and memory, on English. Each gives the rows of a table. */
import { readFileSync, writeFileSync } from "node:fs";
import type { Sentence } from "../../data/conll/sentence.js";
import { readTreebank } from "../../data/files/treebank.js";
import { evaluate } from "../../experiments/evaluation/evaluate.js";
import { formatPercent } from "../../experiments/evaluation/score.js";
import { groupDigits, note } from "../terminal/messages.js";
import type { Contestant } from "./contestants.js";
import { type Measurement, race, stemma } from "./measure.js";
import type { Workbench } from "./workbench.js";

export const ENGLISH = "ud/en_ewt";
/** Of the test file: about a million words. */
export const COPIES = 40;

function copiesFor({ isSlow }: Contestant): number {
  return isSlow ? COPIES / 4 : COPIES;
}

export interface Standing {
  contestant: Contestant;
  las: number;
  wordsPerSecond: number;
}

/** A parser that knows no multiword tokens is scored on its words. */
async function* wordsOnly(file: string): AsyncGenerator<Sentence> {
  for await (const sentence of readTreebank(file)) yield { ...sentence, multiwordTokens: [] };
}

export async function runRace(
  bench: Workbench,
  contestants: Contestant[],
  rounds: number,
): Promise<Standing[]> {
  const output = bench.path("race.conllu");
  const times = race(
    contestants.map((contestant) => () => {
      note(`timing ${contestant.name}`);
      return contestant.parse(bench.repeated(contestant.test, copiesFor(contestant)), output);
    }),
    rounds,
  );
  const standings: Standing[] = [];
  for (const [i, contestant] of contestants.entries()) {
    contestant.parse(contestant.test, output);
    const { LAS } = (await evaluate(wordsOnly(contestant.test), wordsOnly(output))).metrics;
    standings.push({
      contestant,
      las: LAS.f1,
      wordsPerSecond: (copiesFor(contestant) * LAS.gold) / times[i].seconds,
    });
  }
  return standings;
}

const whole = (value = Number.NaN): string => (Number.isNaN(value) ? "" : groupDigits(value));

export function standingsTable(standings: readonly Standing[]): string[][] {
  const peers = standings.filter(({ contestant }) => contestant.family !== "Stemma");
  const ratios = peers.map(({ contestant }) => `× ${contestant.name}`);
  return [
    [ENGLISH, "Test LAS", "Words/s", ...ratios, "Training s", "Training MB", "Model MB"],
    ...standings.map(({ contestant: { name, training, modelMegabytes }, las, wordsPerSecond }) => [
      name,
      formatPercent(las),
      whole(100 * Math.round(wordsPerSecond / 100)),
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

export async function parsingAtScale(bench: Workbench, rounds: number): Promise<string[][]> {
  const { path } = await bench.train(ENGLISH, "");
  const test = await bench.file(ENGLISH, "test");
  const first = bench.path("first.conllu");
  writeFileSync(first, readFileSync(test, "utf8").split("\n\n", 1)[0]);
  const cases: [string, string, number][] = [
    ["one sentence", first, 1],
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
    ...race(runs, rounds).map((result, i) => row(cases[i][0], result)),
  ];
}

export async function trainingAtScale(bench: Workbench): Promise<string[][]> {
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
