/** Compares encoders by accuracy, speed and memory. Samples of English-EWT keep the run short. */
import { existsSync } from "node:fs";
import { readTreebank, writeTreebank } from "../../data/files/treebank.js";
import { evaluate } from "../../experiments/evaluation/evaluate.js";
import { note } from "../terminal/messages.js";
import { f1Scores } from "./accuracy.js";
import { type Benchmark, THREADS } from "./benchmark.js";
import { measureInterleaved, stemma } from "./measure.js";
import type { Figures } from "./results.js";
import { ENGLISH } from "./settings.js";

const ENCODERS = [
  "FacebookAI/xlm-roberta-base",
  "FacebookAI/xlm-roberta-large",
  "answerdotai/ModernBERT-base",
  "FacebookAI/roberta-base",
  "distilbert/distilbert-base-uncased",
  "google-bert/bert-base-multilingual-cased",
  "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2",
];

/** A sample has every 30th sentence of train, or every eighth of dev. */
const SAMPLING_INTERVAL = { train: 30, dev: 8 };
const EPOCHS = 15;

async function sample(bench: Benchmark, part: keyof typeof SAMPLING_INTERVAL): Promise<string> {
  const path = bench.path(ENGLISH, part, "sample.conllu");
  if (existsSync(path)) return path;
  const sentences = await bench.sentences(ENGLISH, part);
  await writeTreebank(
    path,
    sentences.filter((_, i) => i % SAMPLING_INTERVAL[part] === 0),
  );
  return path;
}

export async function compareEncoders(bench: Benchmark, rounds: number): Promise<Figures> {
  const [train, dev] = [await sample(bench, "train"), await sample(bench, "dev")];
  const models = ENCODERS.map((encoder) => {
    const model = bench.path("sample", encoder, "model");
    bench.measureOnce(model, () => {
      note(`training on ${encoder}`);
      return stemma(["train", train, "--encoder", encoder, "--epochs", String(EPOCHS), "-o", model], THREADS);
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
  const figures: Figures = {};
  for (const [i, model] of models.entries()) {
    const evaluation = await evaluate(readTreebank(dev), readTreebank(`${model}.sample.conllu`));
    const [whole, startUp] = runs.slice(2 * i);
    figures[ENCODERS[i]] = {
      ...f1Scores(evaluation, ["UPOS", "LAS"]),
      "Words/s": evaluation.metrics.Words.gold / (whole.seconds - startUp.seconds),
      "Start-up s": startUp.seconds,
      "Peak MB": whole.megabytes,
    };
  }
  return figures;
}
