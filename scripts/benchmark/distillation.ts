/** The benchmarks of distillation. Scores are test LAS, from gold words alone. */
import type { Sentence } from "../../data/conll/sentence.js";
import { type Distillation, distill } from "../../experiments/distill.js";
import { evaluate } from "../../experiments/evaluation/evaluate.js";
import { inputFor } from "../../parser/engine/distillation/teacher.js";
import type { Model } from "../../parser/engine/model/model.js";
import { loadModel } from "../../parser/engine/model/storage.js";
import { englishTeacher } from "../recipes/english/recipe.js";
import { writeEnglishText } from "../recipes/english/text.js";
import { type Benchmark, THREADS } from "./benchmark.js";
import type { Figures, Row } from "./results.js";
import { ENGLISH, HUNGARIAN } from "./settings.js";

const WORDS_OF_TEXT = [10_000, 100_000, 1_000_000];

async function lasOf(model: Model, gold: readonly Sentence[]): Promise<number> {
  return (await evaluate(gold, model.parseAll(inputFor(model, gold)))).metrics.LAS.f1;
}

/** The teacher annotates the words of train and dev. */
export async function distilledFromMulti(bench: Benchmark): Promise<Figures> {
  const multi = await loadModel("multi");
  const text = [await bench.file(HUNGARIAN, "train"), await bench.file(HUNGARIAN, "dev")];
  const options = { annotations: bench.path(HUNGARIAN, "annotations"), threads: THREADS };
  const network = await distill(multi, text, options);
  const linear = await distill(multi, text, { ...options, selfContained: false });
  const test = await bench.sentences(HUNGARIAN, "test");
  const rowOf = async ({ model, words, student }: Distillation): Promise<Row> => ({
    "Words of text": words,
    LAS: await lasOf(model, test),
    "Model MB": student.bytes / 1e6,
  });
  return {
    "The teacher, multi": { LAS: await lasOf(multi, test) },
    "The default student, a network": await rowOf(network),
    "The linear ensemble": await rowOf(linear),
  };
}

/** The teacher and the text are those of the ready model `en`. The students get no real trees. */
export async function studentsByAmountOfText(bench: Benchmark): Promise<Figures> {
  const data = bench.dataPath(".");
  const teacher = await englishTeacher(data, bench.folder, { threads: THREADS });
  const text = await writeEnglishText(data, bench.path("en.txt"));
  const test = await bench.sentences(ENGLISH, "test");
  const options = { annotations: bench.path("annotations"), threads: THREADS };
  const figures: Figures = { Teacher: { LAS: await lasOf(teacher, test) } };
  for (const words of WORDS_OF_TEXT) {
    const { model } = await distill(teacher, text, { ...options, words });
    figures[`Student of ${words} words`] = { "Words of text": words, LAS: await lasOf(model, test) };
  }
  return figures;
}
