/** The benchmarks of conversion, alignment and projection. Each gives the rows of a table. */
import { existsSync } from "node:fs";
import { collectSentences, type Sentence } from "../../data/conll/sentence.js";
import { convert } from "../../data/constituency/convert.js";
import { readTreebank, writeTreebank } from "../../data/files/treebank.js";
import { readParallel, type SentencePair } from "../../data/projection/parallel-text.js";
import { type Evaluation, evaluate } from "../../experiments/evaluation/evaluate.js";
import { formatPercent } from "../../experiments/evaluation/score.js";
import {
  type ProjectionOptions,
  project,
  scoreAlignment,
} from "../../parser/engine/projection/with-models.js";
import { groupDigits } from "../terminal/messages.js";
import type { Benchmark } from "./benchmark.js";
import { measureInterleaved, stemma } from "./measure.js";

const PUD_PAIRS = 1000;
/** Beyond this, only the whole command is timed. */
const MOST_COPIES_IN_STEPS = 100;
/** The pairs before this one were looked at in development. */
const FIRST_UNSEEN = 500;

const both = ({ metrics: { UAS, LAS } }: Evaluation): string =>
  `${formatPercent(UAS.f1)} / ${formatPercent(LAS.f1)}`;
const pud = (bench: Benchmark, language: string): string => bench.given(`parallel/pud/${language}.conllu.gz`);

export async function conversion(bench: Benchmark): Promise<string[][]> {
  const rows = [["english-ud on GUM", "UPOS", "UAS / LAS"]];
  for (const part of ["train", "dev"]) {
    const [brackets, gold] = ["ptb", "conllu"].map((kind) =>
      bench.given(`constituency/gum/${part}.${kind}.gz`),
    );
    const scores = await evaluate(readTreebank(gold), convert(brackets));
    rows.push([part, formatPercent(scores.metrics.UPOS.f1), both(scores)]);
  }
  return rows;
}

export async function alignment(bench: Benchmark, encoder?: string): Promise<string[][]> {
  const rows = [["XL-WA test", "Precision", "Recall", "AER"]];
  for (const language of ["bg", "da", "et", "hu", "sl"]) {
    const paths = ["test", "dev", "train-silver"].map((part) =>
      bench.given(`alignment/xl-wa/en-${language}/${part}.tsv.gz`),
    );
    async function* pairs(): AsyncGenerator<SentencePair> {
      for (const path of paths) yield* readParallel(path);
    }
    const { precision, recall, aer } = await scoreAlignment(pairs(), paths[0], { encoder });
    rows.push([language, ...[precision, recall, aer].map(formatPercent)]);
  }
  return rows;
}

const SETTINGS: [name: string, options: ProjectionOptions, first?: number][] = [
  ["initial", { stage: "initial" }],
  ["weighted, as in the thesis", { stage: "weighted", arcFeatures: ["lemma"], exponent: 1 }],
  ["weighted, by form", { stage: "weighted", arcFeatures: ["form"] }],
  ["weighted, by lemma", { stage: "weighted", arcFeatures: ["lemma"] }],
  ["weighted, by upos", { stage: "weighted", arcFeatures: ["upos"] }],
  ["weighted", { stage: "weighted" }],
  ["labelled", { stage: "labelled" }],
  ["corrected", {}],
  ["corrected, unseen half", {}, FIRST_UNSEEN],
];

export async function projection(bench: Benchmark): Promise<string[][]> {
  const languages = ["sv", "pl", "fi"];
  const rows = [["From English PUD, UAS / LAS", ...languages]];
  for (const [name, options, first = 0] of SETTINGS) {
    const row = [name];
    for (const language of languages) {
      const trees = await collectSentences(
        project(readParallel([pud(bench, "en"), pud(bench, language)]), options),
      );
      const gold = await collectSentences(readTreebank(pud(bench, language)));
      row.push(both(await evaluate(gold.slice(first), trees.slice(first))));
    }
    rows.push(row);
  }
  return rows;
}

export async function projectionWithoutTags(bench: Benchmark, encoder?: string): Promise<string[][]> {
  const rows = [["From English PUD, without tags", "UPOS", "UAS / LAS", "On the unseen half"]];
  for (const language of ["sv", "pl", "fi"]) {
    const pairs = readParallel([pud(bench, "en"), pud(bench, language)]);
    const trees = await collectSentences(project(pairs, { projectTags: true, encoder }));
    const gold = await collectSentences(readTreebank(pud(bench, language)));
    const [all, unseen] = [
      await evaluate(gold, trees),
      await evaluate(gold.slice(FIRST_UNSEEN), trees.slice(FIRST_UNSEEN)),
    ];
    rows.push([
      language,
      formatPercent(all.metrics.UPOS.f1),
      both(all),
      `${formatPercent(unseen.metrics.UPOS.f1)} / ${both(unseen)}`,
    ]);
  }
  return rows;
}

/** Each copy has its own content words, so that the vocabulary grows even faster than real text's. */
export async function copiesOfPud(bench: Benchmark, language: string, copies: number): Promise<string> {
  const path = bench.path("pud", language, `${copies}.conllu.gz`);
  const sentences = await collectSentences(readTreebank(pud(bench, language)));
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

export async function projectionAtScale(
  bench: Benchmark,
  copies: number,
  rounds: number,
): Promise<string[][]> {
  const sides = [await copiesOfPud(bench, "en", copies), await copiesOfPud(bench, "pl", copies)];
  const links = bench.path("pud", "links");
  const cases: [string, string[]][] = [
    ["align", ["align", ...sides, "-o", links]],
    [
      "project --alignments --stage weighted",
      ["project", ...sides, "--alignments", links, "--stage", "weighted"],
    ],
    ["project", ["project", ...sides]],
  ];
  const timed = copies <= MOST_COPIES_IN_STEPS ? cases : cases.slice(-1);
  const results = measureInterleaved(
    timed.map(
      ([, args]) =>
        () =>
          stemma(args),
    ),
    rounds,
  );
  return [
    [`${groupDigits(copies * PUD_PAIRS)} pairs`, "Pairs/s", "Peak MB"],
    ...results.map(({ seconds, megabytes }, i) => [
      timed[i][0],
      groupDigits((copies * PUD_PAIRS) / seconds),
      groupDigits(megabytes),
    ]),
  ];
}
