/** What each of a linguist's sources brings in the languages that the encoder never saw. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { BLANK, type Sentence } from "../../data/conll/sentence.js";
import { mean } from "../../experiments/analysis/estimate.js";
import { bootstrap } from "../../parser/engine/bootstrap/bootstrap.js";
import type { Model } from "../../parser/engine/model/model.js";
import { loadModel } from "../../parser/engine/model/storage.js";
import { withDictionary } from "../../parser/engine/model/with-dictionary.js";
import { train } from "../../parser/engine/training/train.js";
import { type Benchmark, THREADS } from "./benchmark.js";
import { mapWords, openMulti, samplesOf, scoresFromWords, vectorCacheOf } from "./multi-scores.js";
import type { Figures, Row } from "./results.js";

const TREEBANKS: Record<string, string> = {
  bm: "ud-unseen/bm_crb",
  ckt: "ud-unseen/ckt_hse",
  gv: "ud-unseen/gv_cadhan",
  pay: "ud-unseen/pay_chibergis",
  quc: "ud-unseen/quc_iu",
  ruc: "ud-unseen/ruc_rdt",
  tt: "ud-unseen/tt_nmctt",
  yo: "ud-tiny/yo_ytb",
};
const UNSEEN = ["bm", "ckt", "gv", "pay", "quc", "ruc", "tt"];
const GLOSSED = ["bm", "ckt", "pay", "ruc"];
const WITH_DICTIONARY = ["bm", "gv", "quc"];
/** The parallel texts of each language, of which the first `PAIRS` lines count. */
const TRANSLATIONS: Record<string, string[]> = {
  bm: ["flores/en-bam", "nllb-seed/en-bam"],
  tt: ["flores/en-tat", "ntrex/en-tat"],
  yo: ["flores/en-yor", "ntrex/en-yor"],
};
const PAIRS = 3000;
const FEW_TREES = 20;
const CURVE_SIZES = [0, 5, 20, 100];

const partOf = (bench: Benchmark, language: string, part: "train" | "test"): Promise<Sentence[]> =>
  bench.sentences(`${TREEBANKS[language]}:with XPOS`, part);

export const dictionaryOf = (bench: Benchmark, language: string): string =>
  bench.dataPath(`dictionaries/gatitos/en_${language}.tsv.gz`);

async function fromTranslation(bench: Benchmark, language: string): Promise<Model> {
  const [parallel, output] = [bench.path(language, "pairs.tsv"), bench.path(language, "translation.stemma")];
  const options = { vectorCache: vectorCacheOf(bench) };
  if (existsSync(output)) return loadModel(output, options);
  const lines = TRANSLATIONS[language].flatMap((name) =>
    gunzipSync(readFileSync(bench.dataPath(`parallel/${name}.tsv.gz`)))
      .toString()
      .trimEnd()
      .split("\n"),
  );
  writeFileSync(parallel, lines.slice(0, PAIRS).join("\n"));
  return (await bootstrap({ ...options, parallel, output, threads: THREADS })).model;
}

/** The mean LAS after fine-tuning on each sample. With `glosses`, both the samples and the test set show theirs. */
async function afterFineTuning(
  bench: Benchmark,
  from: Model,
  samples: Sentence[][],
  test: Sentence[],
  glosses = false,
): Promise<number> {
  const scores: number[] = [];
  for (const trees of samples) {
    const options = { from, glosses, threads: THREADS, vectorCache: vectorCacheOf(bench) };
    const model = trees.length > 0 ? await train(trees, options) : from;
    scores.push((await scoresFromWords(model, test, glosses ? "misc" : undefined)).LAS);
  }
  return mean(scores);
}

export async function gainsFromSources(bench: Benchmark): Promise<Figures> {
  const multi = await openMulti(bench);
  const figures: Figures = {};
  async function measure(
    name: string,
    languages: readonly string[],
    score: (test: Sentence[], language: string) => Promise<Row>,
  ): Promise<void> {
    const rows: Row[] = [];
    for (const language of languages) rows.push(await score(await partOf(bench, language, "test"), language));
    for (const [metric, title] of Object.entries({ LAS: name, Confidence: `${name}: confidence` })) {
      const values = rows.map((row) => row[metric]);
      if (values[0] !== undefined)
        figures[title] = {
          Mean: mean(values),
          ...Object.fromEntries(languages.map((code, i) => [code, values[i]])),
        };
    }
  }
  const tuned =
    (glosses: boolean, blanks = {}) =>
    async (test: Sentence[], language: string): Promise<Row> => {
      const samples = samplesOf(
        mapWords(await partOf(bench, language, "train"), () => blanks),
        FEW_TREES,
      );
      return { LAS: await afterFineTuning(bench, multi, samples, test, glosses) };
    };
  await measure("Nothing", UNSEEN, (test) => scoresFromWords(multi, test));
  await measure("UPOS", UNSEEN, (test) => scoresFromWords(multi, test, "upos"));
  await measure("Glosses", GLOSSED, (test) => scoresFromWords(multi, test, "misc"));
  await measure("A dictionary", WITH_DICTIONARY, async (test, language) =>
    scoresFromWords(await withDictionary(multi, dictionaryOf(bench, language)), test),
  );
  await measure("3,000 translated sentences", Object.keys(TRANSLATIONS), async (test, language) =>
    scoresFromWords(await fromTranslation(bench, language), test),
  );
  await measure("20 trees", GLOSSED, tuned(false));
  await measure(
    "20 trees without lemmas, XPOS and FEATS",
    GLOSSED,
    tuned(false, { lemma: BLANK, xpos: BLANK, feats: BLANK }),
  );
  await measure("Glosses and 20 trees", GLOSSED, tuned(true));
  return figures;
}

/** Bambara is the one language that has all the sources. Each point is one sample of trees. */
export async function curvesFromSources(bench: Benchmark): Promise<Figures> {
  const [trees, test] = [await partOf(bench, "bm", "train"), await partOf(bench, "bm", "test")];
  const multi = await openMulti(bench);
  const starts = {
    Nothing: multi,
    "A dictionary": await withDictionary(multi, dictionaryOf(bench, "bm")),
    "A translation": await fromTranslation(bench, "bm"),
    Glosses: multi,
  };
  const figures: Figures = {};
  for (const [name, from] of Object.entries(starts)) {
    for (const size of CURVE_SIZES) {
      const LAS = await afterFineTuning(
        bench,
        from,
        samplesOf(trees, size).slice(0, 1),
        test,
        name === "Glosses",
      );
      figures[`${name} · ${size}`] = { LAS };
    }
  }
  return figures;
}
