/** The recipes of the ready models `en` and `en-fast`, which learn from the same teacher. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { collectSentences, type Sentence } from "../../../data/conll/sentence.js";
import { type DistillationOptions, distill } from "../../../experiments/distill.js";
import { buildClusters } from "../../../features/similarity/clusters.js";
import type { Model } from "../../../parser/engine/model/model.js";
import { loadModel, saveModel } from "../../../parser/engine/model/storage.js";
import type { TrainOptions } from "../../../parser/engine/plan/options.js";
import { train } from "../../../parser/engine/training/train.js";
import { tokenizerStage } from "../../../parser/stages/tokenizer/stage.js";
import type { Recipe } from "../recipe.js";
import { commandsAndHeadlines } from "./clauses.js";
import { withoutContacts } from "./contacts.js";
import { SOURCES } from "./sources.js";
import { proseFiles, writeEnglishText } from "./text.js";
import { devTrees, goldTrees } from "./trees.js";

const TEACHERS_ENCODER = "FacebookAI/roberta-base";
export const TEACHER_FILE = "teacher.stemma";
/** The sampling weight of the gold trees, which are the only data in the style of web text. */
const TREES_WEIGHT = 2;

/** Trains the teacher, unless the folder has it already. */
export async function englishTeacher(data: string, folder: string, run: TrainOptions): Promise<Model> {
  const output = join(folder, TEACHER_FILE);
  if (existsSync(output)) return loadModel(output);
  return train(goldTrees(data), {
    ...run,
    output,
    dev: devTrees(data),
    encoder: TEACHERS_ENCODER,
    tokenizer: true,
    epochs: 8,
  });
}

/** On the dev sets of EWT and GUM, a tokenizer is better without the text that the teacher's tokenizer has split. */
async function withTokenizerFrom(trees: Sentence[], data: string, model: Model): Promise<Model> {
  const { info, states } = model.content;
  const own = await train(trees, { tokenizer: true, tagger: false, epochs: 1, dev: devTrees(data) });
  return model.with({
    info: { ...info, tokenizer: own.info.tokenizer },
    states: new Map(states).set(tokenizerStage.name, own.stateOf(tokenizerStage)),
  });
}

async function student(
  data: string,
  folder: string,
  run: TrainOptions,
  own: DistillationOptions,
): Promise<Model> {
  const teacher = await englishTeacher(data, folder, run);
  const text = await writeEnglishText(data, join(folder, "en.txt"));
  const gold = (await collectSentences(goldTrees(data))).map(withoutContacts);
  const trees = [...gold, ...commandsAndHeadlines(gold)];
  const options = {
    trees,
    treesWeight: TREES_WEIGHT,
    dev: devTrees(data),
    annotations: join(folder, "annotations"),
    source: SOURCES,
  };
  const distilled = await distill(teacher, text, { ...run, ...options, ...own });
  const model = await withTokenizerFrom(trees, data, distilled.model);
  if (run.output !== undefined) await saveModel(run.output, model);
  return model;
}

export const english: Recipe = (data, folder, run) =>
  student(data, folder, run, { words: 2_600_000, vocabularySize: 10_000 });

export const fastEnglish: Recipe = async (data, folder, run) => {
  const clusters = join(folder, "en.clusters");
  await buildClusters(proseFiles(data), clusters);
  return student(data, folder, run, { words: 1_200_000, parser: "transition", clusters });
};
