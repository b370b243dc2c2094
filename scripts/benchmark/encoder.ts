/** The benchmarks of a pretrained encoder. Each gives the rows of a table. */
import { groupDigits } from "../terminal/messages.js";
import type { Benchmark } from "./benchmark.js";
import { measure, measureInterleaved, stemma } from "./measure.js";
import { PIPELINE } from "./raw-text.js";
import { ENGLISH } from "./speed.js";

export const ENCODER = "--encoder FacebookAI/xlm-roberta-base";
export const LARGE_ENCODER = "--encoder FacebookAI/xlm-roberta-large";
/** A tokenizer changes nothing in the network, so one English model serves for words and for text. */
export const ENCODER_PIPELINE = `${ENCODER} ${PIPELINE}`;

/** `peer` is a program that runs the bare encoder on the CoNLL-U file that it is given. */
export async function encoderSpeed(bench: Benchmark, peer: string, rounds: number): Promise<string[][]> {
  const { path } = await bench.train(ENGLISH, ENCODER_PIPELINE);
  const test = await bench.file(ENGLISH, "test");
  const words = (await bench.score(ENGLISH, test)).metrics.Words.gold;
  const programs = [() => stemma(["parse", "-m", path, "--tag", test]), () => measure([peer, test])];
  return [
    [ENGLISH, "Words/s"],
    ...measureInterleaved(programs, rounds).map(({ seconds }, i) => [
      i === 0 ? "Tagging and parsing" : "The bare encoder",
      groupDigits(words / seconds),
    ]),
  ];
}
