/** The recipe of the ready model `en`. */
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import type { Sentences } from "../../data/conll/sentence.js";
import { openBytes } from "../../data/files/input.js";
import { numberedLines } from "../../data/files/lines.js";
import { writeOutput } from "../../data/files/output.js";
import { readTreebank } from "../../data/files/treebank.js";
import { Random } from "../../data/random/random.js";
import { distill } from "../../experiments/distill.js";
import { buildClusters } from "../../features/similarity/clusters.js";
import type { Model } from "../../parser/engine/model/model.js";
import { MULTILINGUAL_ENCODER } from "../../parser/engine/model/ready.js";
import type { TrainOptions } from "../../parser/engine/plan/options.js";
import { train } from "../../parser/engine/training/train.js";
import type { Source } from "../../parser/shared/contract/manifest.js";
import type { Recipe } from "./recipe.js";

const SOURCES: Source[] = [
  {
    treebank: "English Wikipedia, as plain text",
    licence: "CC BY-SA 3.0",
    credit: "Wikipedia contributors",
  },
  {
    treebank: "Open American National Corpus, as plain text",
    licence: "free to use and redistribute",
    credit: "Nancy Ide, Keith Suderman and the ANC project",
  },
  {
    treebank: "UD_English-GUM",
    release: "11.1",
    licence: "CC BY 4.0, on texts under CC BY or CC BY-SA",
    credit: "Amir Zeldes and the annotators of GUM",
  },
  {
    treebank: "UD_English-EWT",
    release: "2.16",
    licence: "CC BY-SA 4.0",
    credit:
      "Natalia Silveira, Timothy Dozat, Christopher Manning, Sebastian Schuster, Nathan Schneider et al.",
  },
];

/**
 * The teacher annotates one line in this many of each text, which comes to 1.2 million words. OANC gets more, as it is
 * nearer to web text.
 */
const intervalOf = (name: string): number => (name.startsWith("oanc") ? 5 : 22);
/** The sampling weight of the gold trees. They are a fifth of the words, and the only data in the style of web text. */
const TREES_WEIGHT = 2;

const treesIn = (data: string): Sentences =>
  readTreebank(["ud/en_ewt", "constituency/gum"].map((folder) => join(data, folder, "train.conllu.gz")));
const devIn = (data: string): Sentences => readTreebank(join(data, "ud/en_ewt/dev.conllu.gz"));
const textsIn = (data: string): string[] =>
  readdirSync(join(data, "text"))
    .filter((name) => name.endsWith(".txt.gz"))
    .sort()
    .map((name) => join(data, "text", name));

/** Writes the sample in shuffled order, so that any prefix of it is a fair sample too. */
export async function writeEnglishText(data: string, path: string): Promise<string> {
  const sample: string[] = [];
  for (const file of textsIn(data))
    for await (const [line, number] of numberedLines(openBytes(file), file, {}))
      if (number % intervalOf(basename(file)) === 0) sample.push(`${line}\n\n`);
  await writeOutput(
    path,
    Array.from(new Random(1).permutation(sample.length), (i) => sample[i]),
  );
  return path;
}

export function englishTeacher(data: string, run: TrainOptions): Promise<Model> {
  return train(treesIn(data), {
    ...run,
    dev: devIn(data),
    encoder: MULTILINGUAL_ENCODER,
    tokenizer: true,
    epochs: 6,
  });
}

export const english: Recipe = async (data, scratch, run) => {
  const clusters = join(scratch, "en.clusters");
  await buildClusters(textsIn(data), clusters);
  const teacher = await englishTeacher(data, { ...run, output: undefined });
  const text = await writeEnglishText(data, join(scratch, "en.txt"));
  const options = {
    trees: treesIn(data),
    treesWeight: TREES_WEIGHT,
    dev: devIn(data),
    clusters,
    source: SOURCES,
  };
  return (await distill(teacher, text, { ...run, ...options })).model;
};
