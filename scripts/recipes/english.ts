/** The recipe of the ready model `en`. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { readTreebank } from "../../data/files/treebank.js";
import { buildClusters } from "../../features/similarity/clusters.js";
import type { Source } from "../../parser/pipeline/manifest.js";
import type { Recipe } from "./recipe.js";

const SOURCES: Source[] = [
  {
    treebank: "English Wikipedia, for word clusters",
    licence: "CC BY-SA 3.0",
    credit: "Wikipedia contributors",
  },
  {
    treebank: "Open American National Corpus, for word clusters",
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

export const english: Recipe = async (data, scratch) => {
  const texts = readdirSync(join(data, "text")).filter((name) => name.endsWith(".txt.gz"));
  const clusters = join(scratch, "en.clusters");
  await buildClusters(
    texts.sort().map((name) => join(data, "text", name)),
    clusters,
  );
  const trees = ["ud/en_ewt", "constituency/gum"].map((folder) => join(data, folder, "train.conllu.gz"));
  const dev = readTreebank(join(data, "ud/en_ewt/dev.conllu.gz"));
  return [readTreebank(trees), { dev, preset: "accurate", tokenizer: true, clusters, source: SOURCES }];
};
