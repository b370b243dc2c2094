/** The benchmarks of the ready models. They run in this process, so that the encoder is opened once. */
import { attributeOf } from "../../data/conll/attributes.js";
import { BLANK, collectSentences, type Sentence } from "../../data/conll/sentence.js";
import { Random } from "../../data/random/random.js";
import { mean } from "../../experiments/analysis/estimate.js";
import { evaluate } from "../../experiments/evaluation/evaluate.js";
import type { MetricName } from "../../experiments/evaluation/metrics.js";
import type { Model } from "../../parser/engine/model/model.js";
import { loadModel } from "../../parser/engine/model/storage.js";
import type { TrainOptions } from "../../parser/engine/plan/options.js";
import { train } from "../../parser/engine/training/train.js";
import { openTreebanks } from "../recipes/multi/open-treebanks.js";
import { f1Scores } from "./accuracy.js";
import { type Benchmark, THREADS, type Treebank } from "./benchmark.js";
import { textsOf } from "./raw-text.js";
import type { Figures, Row } from "./results.js";
import { ENGLISH, HUNGARIAN, POLISH } from "./settings.js";

/** The treebanks of `ud-tiny`. `multi` trained on none of their languages. */
const TINY_TREEBANKS: Record<string, string> = {
  Bhojpuri: "bho_bhtb",
  Breton: "br_keb",
  Buryat: "bxr_bdt",
  Faroese: "fo_oft",
  "Upper Sorbian": "hsb_ufal",
  Kazakh: "kk_ktb",
  Kurmanji: "kmr_kurmanji",
  Yoruba: "yo_ytb",
};
const WITH_TRAINING_TREES = ["Buryat", "Upper Sorbian", "Kazakh", "Kurmanji"];
const SAMPLE_SEEDS = [1, 2, 3];

function meanRow(rows: readonly Row[]): Row {
  return Object.fromEntries(
    Object.keys(rows[0]).map((column) => [column, mean(rows.map((row) => row[column]))]),
  );
}

async function scoresFromWords(model: Model, gold: Sentence[]): Promise<Row> {
  const blanks = { lemma: BLANK, upos: BLANK, feats: BLANK };
  const bare = gold.map((sentence) => ({
    ...sentence,
    words: sentence.words.map((word) => ({ ...word, ...blanks })),
  }));
  const parsed = await collectSentences(model.parseAll(bare, { confidence: true }));
  const confidences = parsed.flatMap(({ words }) =>
    words.map(({ misc }) => Number(attributeOf(misc, "Confidence"))),
  );
  return {
    ...f1Scores(await evaluate(gold, parsed), ["UPOS", "UFeats", "Lemmas", "LAS"]),
    Confidence: 100 * mean(confidences),
  };
}

async function scoresFromText(
  model: Model,
  gold: Sentence[],
  layout: "paragraphs" | "unbroken",
): Promise<Row> {
  const metrics: MetricName[] = ["Words", "Sentences", "UPOS", "UFeats", "Lemmas", "LAS"];
  return f1Scores(await evaluate(gold, await model.parseText(textsOf(gold)[layout])), metrics);
}

export async function englishScores(bench: Benchmark): Promise<Figures> {
  const model = await loadModel("en");
  const [ewt, gum] = [
    await bench.sentences(ENGLISH, "test"),
    await bench.sentences("constituency/gum", "dev"),
  ];
  return {
    "EWT test, with paragraph breaks": await scoresFromText(model, ewt, "paragraphs"),
    "GUM dev, without paragraph breaks": await scoresFromText(model, gum, "unbroken"),
  };
}

export async function seenLanguages(bench: Benchmark): Promise<Figures> {
  const model = await loadModel("multi");
  const figures: Figures = {};
  for (const { name } of openTreebanks(bench.dataPath("."), "ud-open")) {
    const gold = await bench.sentences(`ud-open/${name}`, "test");
    const { Words, Sentences, LAS } = await scoresFromText(model, gold, "paragraphs");
    const raw = { "Raw: words": Words, "Raw: sentences": Sentences, "Raw: LAS": LAS };
    figures[name] = { ...(await scoresFromWords(model, gold)), ...raw };
  }
  return { ...figures, Mean: meanRow(Object.values(figures)) };
}

/** Adds the scores of leaving FEATS empty and of copying the form, which a model must reach in an unknown language. */
async function scoresWithBaselines(model: Model, gold: Sentence[]): Promise<Row> {
  const copied = gold.map((sentence) => ({
    ...sentence,
    words: sentence.words.map((word) => ({ ...word, lemma: word.form, feats: BLANK })),
  }));
  const { UFeats, Lemmas } = f1Scores(await evaluate(gold, copied), ["UFeats", "Lemmas"]);
  return { ...(await scoresFromWords(model, gold)), "UFeats if empty": UFeats, "Lemmas if copied": Lemmas };
}

export async function unseenLanguages(bench: Benchmark): Promise<Figures> {
  const model = await loadModel("multi");
  const figures: Figures = {};
  for (const [language, name] of Object.entries(TINY_TREEBANKS))
    figures[language] = await scoresWithBaselines(model, await bench.sentences(`ud-tiny/${name}`, "test"));
  return {
    ...figures,
    "Mean of these eight": meanRow(Object.values(figures)),
    Hungarian: await scoresWithBaselines(model, await bench.sentences(HUNGARIAN, "test")),
  };
}

/** Trains on all of a treebank's trees, or gives the mean over random samples of `size` trees. */
async function trainAndScore(
  bench: Benchmark,
  treebank: Treebank,
  options: TrainOptions,
  size?: number,
): Promise<Row> {
  const [trees, test] = [await bench.sentences(treebank, "train"), await bench.sentences(treebank, "test")];
  const samples = size
    ? SAMPLE_SEEDS.map((seed) =>
        Array.from(new Random(seed).permutation(trees.length).slice(0, size), (i) => trees[i]),
      )
    : [trees];
  const rows: Row[] = [];
  for (const sample of samples) {
    const start = performance.now();
    const model = await train(sample, { ...options, threads: THREADS });
    const seconds = (performance.now() - start) / 1000;
    const { UPOS, LAS } = await scoresFromWords(model, test);
    rows.push({ Trees: sample.length, UPOS, LAS, "Training s": seconds });
  }
  return meanRow(rows);
}

export async function fineTuned(bench: Benchmark): Promise<Figures> {
  const from = await loadModel("multi");
  const figures: Figures = {};
  for (const language of WITH_TRAINING_TREES)
    figures[language] = await trainAndScore(bench, `ud-tiny/${TINY_TREEBANKS[language]}`, { from });
  const { UPOS, LAS } = meanRow(Object.values(figures));
  figures["Mean of these four"] = { UPOS, LAS };
  for (const size of [20, 100, undefined])
    figures[`Hungarian, ${size ?? "all"} trees`] = await trainAndScore(bench, HUNGARIAN, { from }, size);
  return figures;
}

/** Polish with permuted letters stands for a language that the encoder never saw. */
export async function fineTunedOnPermuted(bench: Benchmark): Promise<Figures> {
  const settings: Record<string, TrainOptions> = {
    "--tagger --preset accurate": { preset: "accurate", tagger: true },
    "--from multi --preset best": { preset: "best", from: await loadModel("multi") },
  };
  const figures: Figures = {};
  for (const size of [20, 100]) {
    for (const [flags, options] of Object.entries(settings)) {
      const name = `Polish with permuted letters, ${size} trees, ${flags}`;
      figures[name] = await trainAndScore(bench, `${POLISH}:permuted`, options, size);
    }
  }
  return figures;
}
