/** The English treebanks. */
import { join } from "node:path";
import type { Sentences } from "../../../data/conll/sentence.js";
import { readTreebank } from "../../../data/files/treebank.js";

export const goldTrees = (data: string): Sentences =>
  readTreebank(["ud/en_ewt", "constituency/gum"].map((folder) => join(data, folder, "train.conllu.gz")));

export const devTrees = (data: string): Sentences => readTreebank(join(data, "ud/en_ewt/dev.conllu.gz"));
