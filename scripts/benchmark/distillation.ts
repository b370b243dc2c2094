/** The benchmarks of distillation. Scores are on test, from gold words alone. */
import { existsSync, writeFileSync } from "node:fs";
import { collectSentences, type Sentence } from "../../data/conll/sentence.js";
import { readTreebank } from "../../data/files/treebank.js";
import { distill } from "../../experiments/distill.js";
import { evaluate } from "../../experiments/evaluation/evaluate.js";
import { formatPercent } from "../../experiments/evaluation/score.js";
import { curveFigure, toSvg } from "../../experiments/report/figures.js";
import { inputFor, Teacher } from "../../parser/engine/distillation/teacher.js";
import type { Model } from "../../parser/engine/model/model.js";
import { loadModel } from "../../parser/engine/model/storage.js";
import { train } from "../../parser/engine/training/train.js";
import { englishTeacher, writeEnglishText } from "../recipes/english.js";
import { groupDigits } from "../terminal/messages.js";
import type { Benchmark, Treebank } from "./benchmark.js";

const THREADS = 2;
const AMOUNTS = [10_000, 30_000, 100_000, 300_000, 1_000_000];

async function lasOf(model: Model, gold: readonly Sentence[]): Promise<number> {
  return (await evaluate(gold, model.parseAll(inputFor(model, gold)))).metrics.LAS.f1;
}

const testOf = async (bench: Benchmark, treebank: Treebank): Promise<Sentence[]> =>
  collectSentences(readTreebank(await bench.file(treebank, "test")));

/** The text is the words of train and dev. */
export async function distilledFromMulti(bench: Benchmark): Promise<string[][]> {
  const multi = await loadModel("multi");
  const rows = [["LAS", "Words", "multi", "train --tokenizer", "distill", "Its words/s", "Its MB"]];
  for (const treebank of ["ud/hu_szeged", "ud/sv_lines"]) {
    const text = [await bench.file(treebank, "train"), await bench.file(treebank, "dev")];
    const teacher = new Teacher(multi, {});
    const annotated = await teacher.annotate(await collectSentences(teacher.read(text)));
    const naive = await train(annotated, { tokenizer: true, threads: THREADS });
    const { model, words, student } = await distill(multi, text, { threads: THREADS });
    const [test, scores] = [await testOf(bench, treebank), [] as string[]];
    for (const each of [multi, naive, model]) scores.push(formatPercent(await lasOf(each, test)));
    const costs = [groupDigits(student.wordsPerSecond), (student.bytes / 1e6).toFixed(1)];
    rows.push([treebank, groupDigits(words), ...scores, ...costs]);
  }
  return rows;
}

/** The path of the model that the ready `en` learnt from. */
async function teacherOfEn(bench: Benchmark): Promise<string> {
  const output = bench.path("en-teacher.stemma");
  if (!existsSync(output)) await englishTeacher(bench.given("."), { output, threads: THREADS });
  return output;
}

/** The teacher and the text are those of the ready model `en`. The students get no real trees. */
export async function gapByText(bench: Benchmark, plot?: string): Promise<string[][]> {
  const [data, teacher] = [bench.given("."), await loadModel(await teacherOfEn(bench))];
  const text = await writeEnglishText(data, bench.path("en.txt"));
  const test = await testOf(bench, "ud/en_ewt");
  const ceiling = await lasOf(teacher, test);
  const options = {
    annotations: bench.path("en.annotations"),
    parser: "transition",
    threads: THREADS,
  } as const;
  const gaps: number[] = [];
  for (const words of AMOUNTS)
    gaps.push(ceiling - (await lasOf((await distill(teacher, text, { ...options, words })).model, test)));
  const marks = gaps.map((mean, i) => ({ system: "Default parser", sentences: AMOUNTS[i], mean }));
  if (plot)
    writeFileSync(
      plot,
      await toSvg(curveFigure([marks[0].system], marks, "Points of LAS under the teacher", "Words of text")),
    );
  return [
    ["Words of text", "LAS", `Under the teacher's ${formatPercent(ceiling)}`],
    ...gaps.map((gap, i) => [groupDigits(AMOUNTS[i]), formatPercent(ceiling - gap), formatPercent(gap)]),
  ];
}
