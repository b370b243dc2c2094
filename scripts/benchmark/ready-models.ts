/** The benchmarks of the ready models. */
import { BLANK, type Sentence } from "../../data/conll/sentence.js";
import { evaluate } from "../../experiments/evaluation/evaluate.js";
import type { MetricName } from "../../experiments/evaluation/metrics.js";
import type { Model } from "../../parser/engine/model/model.js";
import { loadModel } from "../../parser/engine/model/storage.js";
import { withDictionary } from "../../parser/engine/model/with-dictionary.js";
import type { TrainOptions } from "../../parser/engine/plan/options.js";
import { train } from "../../parser/engine/training/train.js";
import { openTreebanks } from "../recipes/multi/open-treebanks.js";
import { f1Scores } from "./accuracy.js";
import { type Benchmark, THREADS, type Treebank } from "./benchmark.js";
import { mapWords, meanRow, openMulti, samplesOf, scoresFromWords, vectorCacheOf } from "./multi-scores.js";
import { textsOf } from "./raw-text.js";
import { type Figures, joinFigures, type Row } from "./results.js";
import { ENGLISH, HUNGARIAN } from "./settings.js";
import { dictionaryOf } from "./unseen-languages.js";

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
/** The codes of the languages that GATITOS has a dictionary for. */
const DICTIONARIES: Record<string, string> = { Bhojpuri: "bho", Breton: "br", Buryat: "bua", Faroese: "fo" };

async function scoresFromText(
  model: Model,
  gold: Sentence[],
  layout: "paragraphs" | "unbroken",
): Promise<Row> {
  const metrics: MetricName[] = ["Words", "Sentences", "UPOS", "UFeats", "Lemmas", "LAS"];
  return f1Scores(await evaluate(gold, await model.parseText(textsOf(gold)[layout])), metrics);
}

export async function englishScores(bench: Benchmark): Promise<Figures> {
  const [ewt, gum] = [
    await bench.sentences(ENGLISH, "test"),
    await bench.sentences("constituency/gum", "dev"),
  ];
  const figures: Figures = {};
  for (const name of ["en", "en-fast"]) {
    const model = await loadModel(name);
    figures[`${name} on EWT test, with paragraph breaks`] = await scoresFromText(model, ewt, "paragraphs");
    figures[`${name} on GUM dev, without paragraph breaks`] = await scoresFromText(model, gum, "unbroken");
  }
  return figures;
}

export async function seenLanguages(bench: Benchmark): Promise<Figures> {
  const model = await openMulti(bench);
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
  const copied = mapWords(gold, ({ form }) => ({ lemma: form, feats: BLANK }));
  const { UFeats, Lemmas } = f1Scores(await evaluate(gold, copied), ["UFeats", "Lemmas"]);
  return { ...(await scoresFromWords(model, gold)), "UFeats if empty": UFeats, "Lemmas if copied": Lemmas };
}

export async function unseenLanguages(bench: Benchmark): Promise<Figures> {
  const model = await openMulti(bench);
  const [figures, withDictionaries]: Figures[] = [{}, {}];
  for (const [language, name] of Object.entries(TINY_TREEBANKS)) {
    const gold = await bench.sentences(`ud-tiny/${name}`, "test");
    figures[language] = await scoresWithBaselines(model, gold);
    if (!(language in DICTIONARIES)) continue;
    const glossing = await withDictionary(model, dictionaryOf(bench, DICTIONARIES[language]));
    withDictionaries[language] = { "LAS with a dictionary": (await scoresFromWords(glossing, gold)).LAS };
  }
  return {
    ...joinFigures(figures, withDictionaries),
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
  const samples = size ? samplesOf(trees, size) : [trees];
  const rows: Row[] = [];
  for (const sample of samples) {
    const model = await train(sample, { ...options, threads: THREADS, vectorCache: vectorCacheOf(bench) });
    const { UPOS, LAS } = await scoresFromWords(model, test);
    rows.push({ Trees: sample.length, UPOS, LAS });
  }
  return meanRow(rows);
}

export async function fineTuned(bench: Benchmark): Promise<Figures> {
  const options = { from: await openMulti(bench), glosses: false };
  const figures: Figures = {};
  for (const language of WITH_TRAINING_TREES)
    figures[language] = await trainAndScore(bench, `ud-tiny/${TINY_TREEBANKS[language]}`, options);
  const { UPOS, LAS } = meanRow(Object.values(figures));
  figures["Mean of these four"] = { UPOS, LAS };
  for (const size of [20, 100, undefined])
    figures[`Hungarian, ${size ?? "all"} trees`] = await trainAndScore(bench, HUNGARIAN, options, size);
  return figures;
}
