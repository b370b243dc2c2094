/** The openly licensed samples of UD, as the tables in their READMEs list them. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { BLANK, collectSentences, type Sentence, universalLabel } from "../../../data/conll/sentence.js";
import { readTreebank } from "../../../data/files/treebank.js";
import type { Source } from "../../../parser/shared/contract/manifest.js";

/** The encoder saw most languages of `ud-open`, and few of `ud-more`. */
export type Collection = "ud-open" | "ud-more";

export interface OpenTreebank {
  /** The treebank's code, such as `de_gsd`. */
  name: string;
  language: string;
  collection: Collection;
  folder: string;
  source: Source;
}

export interface Trees extends OpenTreebank {
  sentences: Sentence[];
}

const ROW = /^\| `(([a-z]+)_\w+)` \| (\S+) r([\d.]+) \| (CC BY(?:-SA)? [\d.]+) \| ([^|]+) \|/gm;

/** A subtype that fewer treebanks than this use is a local convention, and would be wrong in a new language. */
const LEAST_TREEBANKS = 12;

export function openTreebanks(data: string, collection: Collection): OpenTreebank[] {
  const table = readFileSync(join(data, collection, "README.md"), "utf8");
  return Array.from(table.matchAll(ROW), ([, name, language, treebank, release, licence, credit]) => ({
    name,
    language,
    collection,
    folder: join(data, collection, name),
    source: { treebank, release, licence, credit },
  }));
}

async function read(treebank: OpenTreebank): Promise<Trees> {
  const sentences = await collectSentences(readTreebank(join(treebank.folder, "train.conllu.gz")));
  for (const { comments, words } of sentences) {
    comments.unshift(`# lang = ${treebank.language}`);
    for (const word of words) word.xpos = BLANK;
  }
  return { ...treebank, sentences };
}

/** Reads the training trees with their languages, without XPOS, and with only the subtypes that are widely shared. */
export async function readHarmonized(treebanks: readonly OpenTreebank[]): Promise<Trees[]> {
  const all = await Promise.all(treebanks.map(read));
  const wordsOf = ({ sentences }: Trees): Sentence["words"] => sentences.flatMap(({ words }) => words);
  const users = new Map<string, number>();
  for (const trees of all)
    for (const label of new Set(wordsOf(trees).map(({ deprel }) => deprel)))
      users.set(label, 1 + (users.get(label) ?? 0));
  for (const word of all.flatMap(wordsOf))
    if ((users.get(word.deprel) as number) < LEAST_TREEBANKS) word.deprel = universalLabel(word.deprel);
  return all;
}
