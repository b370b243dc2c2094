/** The benchmarks that start from raw text. Each gives the rows of a table. */
import { writeFileSync } from "node:fs";
import { collectSentences } from "../../data/conll/sentence.js";
import { readTreebank } from "../../data/files/treebank.js";
import { formatPercent } from "../../experiments/evaluation/score.js";
import { detokenize, TextCollector, withParagraphs } from "../../parser/stages/tokenizer/running-text.js";
import { groupDigits } from "../terminal/messages.js";
import type { Benchmark, Treebank } from "./benchmark.js";
import { type Measurement, measure, measureInterleaved, stemma } from "./measure.js";
import { ENGLISH } from "./speed.js";
import { type PeerPaths, udpipeParser } from "./timed-parsers.js";

export const PIPELINE = "--tokenizer";
/** Of the test text: a quarter of a million words. */
const COPIES = 10;

export type Case = [Treebank, flags: string];

/** Files with the test set's text: with its paragraph breaks, if it records any, and without. */
export async function testTexts(bench: Benchmark, treebank: Treebank): Promise<Map<string, string>> {
  const collector = new TextCollector();
  await collectSentences(collector.tap(readTreebank(await bench.file(treebank, "test"))));
  const sentences = collector.collected();
  const hasParagraphs = sentences.slice(1).some(({ opensParagraph }) => opensParagraph);
  const texts = {
    ...(hasParagraphs && { paragraphs: withParagraphs(sentences) }),
    unbroken: detokenize(sentences).text,
  };
  return new Map(
    Object.entries(texts).map(([layout, text]) => {
      const file = bench.path(treebank, `${layout}.txt`);
      writeFileSync(file, text);
      return [layout, file];
    }),
  );
}

export async function rawTextScores(bench: Benchmark, cases: readonly Case[]): Promise<string[][]> {
  const names = ["Tokens", "Words", "Sentences", "UPOS", "LAS"] as const;
  const rows = [["Test F1, from raw text", ...names]];
  const parsed = bench.path("raw.conllu");
  for (const [treebank, flags] of cases) {
    const { path } = await bench.train(treebank, flags);
    for (const [layout, text] of await testTexts(bench, treebank)) {
      stemma(["parse", "-m", path, "--input", "text", text, "-o", parsed]);
      const { metrics } = await bench.score(treebank, parsed);
      rows.push([`${treebank} ${flags}, ${layout}`, ...names.map((name) => formatPercent(metrics[name].f1))]);
    }
  }
  return rows;
}

/** Only its speed counts, so its tokenizer and tagger train for one pass each. */
async function udpipePipeline(bench: Benchmark, program: string, parser?: string): Promise<string> {
  const { model } = await udpipeParser(bench, ENGLISH, program, parser);
  const [pipeline, train] = [bench.path("pipeline.udpipe"), await bench.file(ENGLISH, "train")];
  const stages = ["--tokenizer=epochs=1", "--tagger=iterations=1", `--parser=from_model=file:${model}`];
  bench.once(pipeline, () => measure([program, "--train", ...stages, pipeline, train]));
  return pipeline;
}

export async function rawTextSpeed(bench: Benchmark, peers: PeerPaths, rounds: number): Promise<string[][]> {
  const [text] = (await testTexts(bench, ENGLISH)).values();
  const input = bench.repeated(text, COPIES);
  const words = COPIES * (await bench.score(ENGLISH, await bench.file(ENGLISH, "test"))).metrics.Words.gold;
  const { path } = await bench.train(ENGLISH, PIPELINE);
  const runs = new Map<string, () => Measurement>([
    ["Stemma", () => stemma(["parse", "-m", path, "--input", "text", input])],
  ]);
  const { udpipe, udpipeModel } = peers;
  if (udpipe) {
    const pipeline = await udpipePipeline(bench, udpipe, udpipeModel);
    runs.set("UDPipe", () => measure([udpipe, "--tokenize", "--tag", "--parse", pipeline, input]));
  }
  const times = measureInterleaved([...runs.values()], rounds);
  return [
    [`${ENGLISH}, from raw text`, "Words/s"],
    ...[...runs.keys()].map((name, i) => [name, groupDigits(words / times[i].seconds)]),
  ];
}
