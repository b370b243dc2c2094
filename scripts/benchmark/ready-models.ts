/** The benchmarks of the ready models. Each gives the rows of a table. They run in this process, to open the encoder once. */
import { attributeOf } from "../../data/conll/attributes.js";
import { BLANK, collectSentences, type Sentence } from "../../data/conll/sentence.js";
import { readTreebank } from "../../data/files/treebank.js";
import { Random } from "../../data/random/random.js";
import { mean } from "../../experiments/analysis/estimate.js";
import { type Evaluation, evaluate } from "../../experiments/evaluation/evaluate.js";
import { formatPercent } from "../../experiments/evaluation/score.js";
import type { Model } from "../../parser/engine/model/model.js";
import { loadModel } from "../../parser/engine/model/storage.js";
import type { TrainOptions } from "../../parser/engine/training/options.js";
import { train } from "../../parser/engine/training/train.js";
import { detokenize, TextCollector, withParagraphs } from "../../parser/stages/tokenizer/running-text.js";
import { openTreebanks } from "../recipes/open-treebanks.js";
import type { Benchmark, Part, Treebank } from "./benchmark.js";

const WITH_TREES = ["bxr_bdt", "hsb_ufal", "kk_ktb", "kmr_kurmanji"].map((name) => `ud-tiny/${name}`);
const TINY = [
  ...WITH_TREES,
  ...["bho_bhtb", "br_keb", "fo_oft", "yo_ytb"].map((name) => `ud-tiny/${name}`),
].sort();
const HUNGARIAN = "ud/hu_szeged";
const PERMUTED = "ud/pl_sz:permuted";
const SEEDS = [1, 2, 3];
const THREADS = 2;

type Metric = keyof Evaluation["metrics"];
type Row = [name: string, ...figures: number[]];

const formatRow = ([name, ...figures]: Row): string[] => [name, ...figures.map(formatPercent)];

function meanRow(name: string, rows: readonly Row[]): Row {
  return [name, ...rows[0].slice(1).map((_, i) => mean(rows.map((row) => row[i + 1] as number)))];
}

async function read(bench: Benchmark, treebank: Treebank, part: Part): Promise<Sentence[]> {
  return collectSentences(readTreebank(await bench.file(treebank, part)));
}

async function scoresOf(gold: Sentence[], parsed: Sentence[], names: Metric[]): Promise<number[]> {
  const { metrics } = await evaluate(gold, parsed);
  return names.map((name) => metrics[name].f1);
}

/** The scores from gold words alone, and then the mean confidence. */
async function fromWords(model: Model, gold: Sentence[], names: Metric[]): Promise<number[]> {
  const blanks = { lemma: BLANK, upos: BLANK, feats: BLANK };
  const bare = gold.map((sentence) => ({
    ...sentence,
    words: sentence.words.map((word) => ({ ...word, ...blanks })),
  }));
  const parsed = await collectSentences(model.parseAll(bare, { confidence: true }));
  const confidences = parsed.flatMap(({ words }) =>
    words.map(({ misc }) => Number(attributeOf(misc, "Confidence"))),
  );
  return [...(await scoresOf(gold, parsed, names)), 100 * mean(confidences)];
}

async function fromText(
  model: Model,
  gold: Sentence[],
  names: Metric[],
  keepsParagraphs = true,
): Promise<number[]> {
  const collector = new TextCollector();
  for (const sentence of gold) collector.add(sentence);
  const text = keepsParagraphs
    ? withParagraphs(collector.collected())
    : detokenize(collector.collected()).text;
  return scoresOf(gold, await model.parseText(text), names);
}

export async function englishScores(bench: Benchmark): Promise<string[][]> {
  const model = await loadModel("en");
  const names: Metric[] = ["Words", "Sentences", "UPOS", "UFeats", "Lemmas", "LAS"];
  const [ewt, gum] = [await read(bench, "ud/en_ewt", "test"), await read(bench, "constituency/gum", "dev")];
  const rows: Row[] = [
    ["EWT test, with its paragraph breaks", ...(await fromText(model, ewt, names))],
    ["GUM dev, with none", ...(await fromText(model, gum, names, false))],
  ];
  return [["en, from raw text", ...names], ...rows.map(formatRow)];
}

const OF_WORDS: Metric[] = ["UPOS", "UFeats", "Lemmas", "LAS"];

export async function seenLanguages(bench: Benchmark): Promise<string[][]> {
  const model = await loadModel("multi");
  const rows: Row[] = [];
  for (const { name } of openTreebanks(bench.given("."))) {
    const gold = await read(bench, `ud-open/${name}`, "test");
    const raw = await fromText(model, gold, ["Words", "Sentences", "LAS"]);
    rows.push([name, ...(await fromWords(model, gold, OF_WORDS)), ...raw]);
  }
  return [
    ["multi", ...OF_WORDS, "Confidence", "Raw: words", "Raw: sentences", "Raw: LAS"],
    ...[...rows, meanRow("Mean", rows)].map(formatRow),
  ];
}

export async function unseenLanguages(bench: Benchmark): Promise<string[][]> {
  const model = await loadModel("multi");
  const rows: Row[] = [];
  for (const treebank of [...TINY, HUNGARIAN])
    rows.push([treebank, ...(await fromWords(model, await read(bench, treebank, "test"), OF_WORDS))]);
  const overall = meanRow("Mean of ud-tiny", rows.slice(0, TINY.length));
  return [["multi, with no trees", ...OF_WORDS, "Confidence"], ...[...rows, overall].map(formatRow)];
}

/** UPOS, LAS and the seconds of training: on all trees, or the means over random samples of a size. */
async function trained(
  bench: Benchmark,
  treebank: Treebank,
  options: TrainOptions,
  size?: number,
): Promise<Row> {
  const [trees, test] = [await read(bench, treebank, "train"), await read(bench, treebank, "test")];
  const samples = size
    ? SEEDS.map((seed) =>
        Array.from(new Random(seed).permutation(trees.length).slice(0, size), (i) => trees[i]),
      )
    : [trees];
  const runs: Row[] = [];
  for (const sample of samples) {
    const start = performance.now();
    const model = await train(sample, { ...options, threads: THREADS });
    const seconds = (performance.now() - start) / 1000;
    runs.push(["", ...(await fromWords(model, test, ["UPOS", "LAS"])).slice(0, -1), seconds]);
  }
  const flags = [options.from ? "--from multi" : "--tagger", options.preset && `--preset ${options.preset}`];
  return meanRow(`${treebank}, ${size ?? trees.length} trees, ${flags.filter(Boolean).join(" ")}`, runs);
}

const HEADING = ["Test, from gold words", "UPOS", "LAS", "Training s"];

export async function fineTunedOnFew(bench: Benchmark): Promise<string[][]> {
  const from = await loadModel("multi");
  const rows: Row[] = [];
  for (const treebank of WITH_TREES) rows.push(await trained(bench, treebank, { from }));
  return [HEADING, ...[...rows, meanRow("Mean", rows)].map(formatRow)];
}

export async function fineTunedOnHungarian(bench: Benchmark): Promise<string[][]> {
  const from = await loadModel("multi");
  const rows: Row[] = [];
  for (const size of [20, 100, undefined]) rows.push(await trained(bench, HUNGARIAN, { from }, size));
  return [HEADING, ...rows.map(formatRow)];
}

export async function fineTunedOnPermuted(bench: Benchmark): Promise<string[][]> {
  const from = await loadModel("multi");
  const systems: TrainOptions[] = [
    { preset: "accurate", tagger: true },
    { preset: "best", from },
  ];
  const rows: Row[] = [];
  for (const size of [20, 100])
    for (const options of systems) rows.push(await trained(bench, PERMUTED, options, size));
  return [HEADING, ...rows.map(formatRow)];
}
