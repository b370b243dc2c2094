/** The benchmarks of conversion, alignment and projection. */
import { existsSync } from "node:fs";
import { collectSentences, type Sentence } from "../../data/conll/sentence.js";
import { convert } from "../../data/conversion/convert.js";
import { readTreebank, writeTreebank } from "../../data/files/treebank.js";
import { readParallel, type SentencePair } from "../../data/projection/parallel-text.js";
import { type Evaluation, evaluate } from "../../experiments/evaluation/evaluate.js";
import {
  type ProjectionOptions,
  project,
  scoreAlignment,
} from "../../parser/engine/projection/with-models.js";
import { groupDigits } from "../terminal/messages.js";
import { f1Scores } from "./accuracy.js";
import type { Benchmark } from "./benchmark.js";
import { measureInterleaved, stemma } from "./measure.js";
import type { Figures } from "./results.js";

const PUD_PAIRS = 1000;
/** PUD has no dev set, so projection was tuned on this many of its first pairs. */
const TUNING_PAIRS = 500;
const PUD_TARGETS = { Swedish: "sv", Polish: "pl", Finnish: "fi" };
const XL_WA_TARGETS = { Bulgarian: "bg", Danish: "da", Estonian: "et", Hungarian: "hu", Slovene: "sl" };

const pud = (bench: Benchmark, code: string): string => bench.dataPath(`parallel/pud/${code}.conllu.gz`);

export async function conversion(bench: Benchmark): Promise<Figures> {
  const figures: Figures = {};
  for (const part of ["train", "dev"]) {
    const [brackets, gold] = ["ptb", "conllu"].map((kind) =>
      bench.dataPath(`constituency/gum/${part}.${kind}.gz`),
    );
    figures[part] = f1Scores(await evaluate(readTreebank(gold), convert(brackets)), ["UPOS", "UAS", "LAS"]);
  }
  return figures;
}

export async function alignment(bench: Benchmark, encoder?: string): Promise<Figures> {
  const figures: Figures = {};
  for (const [language, code] of Object.entries(XL_WA_TARGETS)) {
    const paths = ["test", "dev", "train-silver"].map((part) =>
      bench.dataPath(`alignment/xl-wa/en-${code}/${part}.tsv.gz`),
    );
    async function* pairs(): AsyncGenerator<SentencePair> {
      for (const path of paths) yield* readParallel(path);
    }
    const { precision, recall, aer } = await scoreAlignment(pairs(), paths[0], { encoder });
    figures[language] = { Precision: precision, Recall: recall, AER: aer };
  }
  return figures;
}

async function projectFromEnglish(
  bench: Benchmark,
  code: string,
  options: ProjectionOptions,
): Promise<{ all: Evaluation; heldOut: Evaluation }> {
  const trees = await collectSentences(project(readParallel([pud(bench, "en"), pud(bench, code)]), options));
  const gold = await collectSentences(readTreebank(pud(bench, code)));
  return {
    all: await evaluate(gold, trees),
    heldOut: await evaluate(gold.slice(TUNING_PAIRS), trees.slice(TUNING_PAIRS)),
  };
}

const STAGES: Record<string, ProjectionOptions> = {
  "--stage initial": { stage: "initial" },
  "--stage weighted --arc-features lemma --exponent 1": {
    stage: "weighted",
    arcFeatures: ["lemma"],
    exponent: 1,
  },
  "--stage weighted": { stage: "weighted" },
  "--stage labelled": { stage: "labelled" },
};

export async function projectionByStage(bench: Benchmark): Promise<Figures> {
  const figures: Figures = {};
  for (const [language, code] of Object.entries(PUD_TARGETS)) {
    function add(name: string, { metrics: { UAS, LAS } }: Evaluation): void {
      figures[name] = { ...figures[name], [`${language} UAS`]: UAS.f1, [`${language} LAS`]: LAS.f1 };
    }
    for (const [name, options] of Object.entries(STAGES))
      add(name, (await projectFromEnglish(bench, code, options)).all);
    const { all, heldOut } = await projectFromEnglish(bench, code, {});
    add("Default", all);
    add("Default, on the held-out half", heldOut);
  }
  return figures;
}

export async function projectionWithoutTags(bench: Benchmark, encoder?: string): Promise<Figures> {
  const figures: Figures = {};
  for (const [language, code] of Object.entries(PUD_TARGETS)) {
    const { all, heldOut } = await projectFromEnglish(bench, code, { projectTags: true, encoder });
    figures[encoder ? `${language} --encoder` : language] = {
      ...f1Scores(all, ["UPOS", "UAS", "LAS"]),
      "Held-out UPOS": heldOut.metrics.UPOS.f1,
      "Held-out LAS": heldOut.metrics.LAS.f1,
    };
  }
  return figures;
}

/** Writes a large corpus. Each copy has its own content words, so that the vocabulary grows even faster than in real text. */
export async function copiesOfPud(bench: Benchmark, code: string, copies: number): Promise<string> {
  const path = bench.path("pud", code, `${copies}.conllu.gz`);
  const sentences = await collectSentences(readTreebank(pud(bench, code)));
  function* varied(): Generator<Sentence> {
    for (let copy = 0; copy < copies; copy++) {
      const mark = String.fromCodePoint(0x4e00 + copy);
      for (const sentence of sentences) {
        const words = sentence.words.map((word) =>
          /NOUN|PROPN|VERB|ADJ/.test(word.upos) ? { ...word, lemma: mark + word.lemma } : word,
        );
        yield { ...sentence, words };
      }
    }
  }
  if (!existsSync(path)) await writeTreebank(path, varied());
  return path;
}

export async function projectionSpeed(bench: Benchmark, copies: number, rounds: number): Promise<Figures> {
  const sides = [await copiesOfPud(bench, "en", copies), await copiesOfPud(bench, "pl", copies)];
  const [{ seconds, megabytes }] = measureInterleaved([() => stemma(["project", ...sides])], rounds);
  const pairs = copies * PUD_PAIRS;
  return { [`Projecting ${groupDigits(pairs)} pairs`]: { "Pairs/s": pairs / seconds, "Peak MB": megabytes } };
}
