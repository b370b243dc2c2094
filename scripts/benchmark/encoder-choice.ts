/** Compares encoders by accuracy, speed and memory. Samples of the treebanks keep the run short. */
import { existsSync } from "node:fs";
import { collectSentences } from "../../data/conll/sentence.js";
import { readTreebank, writeTreebank } from "../../data/files/treebank.js";
import { evaluate } from "../../experiments/evaluation/evaluate.js";
import { formatPercent } from "../../experiments/evaluation/score.js";
import { groupDigits, note } from "../terminal/messages.js";
import type { Benchmark } from "./benchmark.js";
import { measureInterleaved, stemma } from "./measure.js";
import { ENGLISH } from "./speed.js";

const ENCODERS = [
  "FacebookAI/xlm-roberta-large",
  "FacebookAI/xlm-roberta-base",
  "answerdotai/ModernBERT-base",
  "FacebookAI/roberta-base",
  "google-bert/bert-base-multilingual-cased",
  "distilbert/distilbert-base-uncased",
  "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2",
];

/** One in this many sentences is taken. */
const SAMPLING = { train: 30, dev: 8 };
const EPOCHS = 15;

async function sample(bench: Benchmark, part: keyof typeof SAMPLING): Promise<string> {
  const path = bench.path(ENGLISH, part, "sample.conllu");
  if (existsSync(path)) return path;
  const sentences = await collectSentences(readTreebank(await bench.file(ENGLISH, part)));
  await writeTreebank(
    path,
    sentences.filter((_, i) => i % SAMPLING[part] === 0),
  );
  return path;
}

export async function compareEncoders(bench: Benchmark, rounds: number): Promise<string[][]> {
  const [train, dev] = [await sample(bench, "train"), await sample(bench, "dev")];
  const models = ENCODERS.map((encoder) => {
    const model = bench.path("sample", encoder, "model");
    bench.once(model, () => {
      note(`training on ${encoder}`);
      return stemma(["train", train, "--encoder", encoder, "--epochs", String(EPOCHS), "-o", model], 2);
    });
    return model;
  });
  // Each model parses the sample and then one sentence, whose time is nearly all start-up.
  const inputs = { sample: dev, first: bench.firstSentence(dev) };
  const runs = measureInterleaved(
    models.flatMap((model) =>
      Object.entries(inputs).map(
        ([name, input]) =>
          () =>
            stemma(["parse", "-m", model, "--tag", input, "-o", `${model}.${name}.conllu`]),
      ),
    ),
    rounds,
  );
  const rows = [["Encoder", "UPOS", "LAS", "Words/s", "Start-up s", "Peak MB"]];
  for (const [i, model] of models.entries()) {
    const { metrics } = await evaluate(readTreebank(dev), readTreebank(`${model}.sample.conllu`));
    const [whole, startUp] = runs.slice(2 * i);
    rows.push([
      ENCODERS[i],
      formatPercent(metrics.UPOS.f1),
      formatPercent(metrics.LAS.f1),
      groupDigits(metrics.Words.gold / (whole.seconds - startUp.seconds)),
      startUp.seconds.toFixed(1),
      groupDigits(whole.megabytes),
    ]);
  }
  return rows;
}
