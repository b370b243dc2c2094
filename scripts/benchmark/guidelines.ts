/** What holding a model to UD's rules changes, from raw text. */
import type { Sentence } from "../../data/conll/sentence.js";
import { Validator } from "../../data/conll/validation/validator.js";
import { formatSentence } from "../../data/conll/writer.js";
import { evaluate } from "../../experiments/evaluation/evaluate.js";
import type { Model } from "../../parser/engine/model/model.js";
import { loadModel } from "../../parser/engine/model/storage.js";
import { train } from "../../parser/engine/training/train.js";
import { type Benchmark, treebankName } from "./benchmark.js";
import { openMulti, vectorCacheOf } from "./multi-scores.js";
import { textsOf } from "./raw-text.js";
import type { Figures, Row } from "./results.js";
import { ENGLISH, HUNGARIAN, LATIN, POLISH, TOKENIZER } from "./settings.js";

/** `multi` is slow, so it parses this many sentences of each test set. */
const SAMPLE_SENTENCES = 150;
const FINE_TUNING_TREES = 20;
const SEEN = ["ud-open/de_gsd", "ud-open/fi_tdt"];
const UNSEEN = [HUNGARIAN, "ud-tiny/br_keb", "ud-tiny/bxr_bdt", "ud-tiny/yo_ytb", "ud-unseen/gv_cadhan"];

async function isRejected(sentence: Sentence): Promise<boolean> {
  const bytes = new TextEncoder().encode(formatSentence(sentence));
  for await (const { severity } of new Validator({ level: 3 }).findings([bytes], "output"))
    if (severity === "error") return true;
  return false;
}

async function withAndWithoutRules(model: Model, gold: Sentence[]): Promise<Row> {
  async function scores(guidelines: boolean): Promise<{ rejected: number; UPOS: number; LAS: number }> {
    const parsed = await model.parseText(textsOf(gold).paragraphs, { guidelines });
    const { UPOS, LAS } = (await evaluate(gold, parsed)).metrics;
    const rejected = (await Promise.all(parsed.map(isRejected))).filter(Boolean);
    return { rejected: (100 * rejected.length) / parsed.length, UPOS: UPOS.f1, LAS: LAS.f1 };
  }
  const [free, held] = [await scores(false), await scores(true)];
  return {
    "Invalid without the rules, %": free.rejected,
    "Invalid, %": held.rejected,
    "Gain in UPOS": held.UPOS - free.UPOS,
    "Gain in LAS": held.LAS - free.LAS,
  };
}

export async function effectOfGuidelines(bench: Benchmark): Promise<Figures> {
  const figures: Figures = {};
  async function measure(name: string, model: Model, treebank: string, sentences?: number): Promise<void> {
    const gold = (await bench.sentences(treebank, "test")).slice(0, sentences);
    figures[`${name}, ${treebankName(treebank)}`] = await withAndWithoutRules(model, gold);
  }
  for (const treebank of [HUNGARIAN, LATIN, POLISH])
    await measure("Default", await loadModel((await bench.train(treebank, TOKENIZER)).path), treebank);
  await measure("en", await loadModel("en"), ENGLISH);
  const multi = await openMulti(bench);
  for (const treebank of [...SEEN, ...UNSEEN]) await measure("multi", multi, treebank, SAMPLE_SENTENCES);
  const trees = (await bench.sentences(HUNGARIAN, "train")).slice(0, FINE_TUNING_TREES);
  const tuned = await train(trees, { from: multi, vectorCache: vectorCacheOf(bench) });
  await measure(`multi after ${FINE_TUNING_TREES} trees`, tuned, HUNGARIAN, SAMPLE_SENTENCES);
  return figures;
}
