/** The plain text that the English teacher annotates. */

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { collectSentences } from "../../../data/conll/sentence.js";
import { openBytes } from "../../../data/files/input.js";
import { numberedLines } from "../../../data/files/lines.js";
import { writeOutput } from "../../../data/files/output.js";
import { readTreebank } from "../../../data/files/treebank.js";
import { Random } from "../../../data/random/random.js";
import { textOf } from "../../../data/text/surface.js";
import { hasContact } from "./contacts.js";
import { goldTrees } from "./trees.js";

/** The share of Wikipedia and OANC that is used: the passages whose words are most like those of the treebanks. */
const KEPT_SHARE = 0.2;
/** A paragraph is cut at the first clear end of a sentence after this many characters. */
const PASSAGE = /.{150,}?[a-z]{3}[.?!](?= [A-Z])|.+/g;
/** Shorter sentences of Tatoeba mostly repeat a few patterns. */
const LEAST_TATOEBA_WORDS = 5;
/** The questions of ATIS are much alike, so one in this many is used. */
const ATIS_INTERVAL = 3;

export const proseFiles = (data: string): string[] =>
  readdirSync(join(data, "text"))
    .filter((name) => name.endsWith(".txt.gz"))
    .sort()
    .map((name) => join(data, "text", name));

async function linesOf(files: string[]): Promise<string[]> {
  const lines: string[] = [];
  for (const file of files)
    for await (const [line] of numberedLines(openBytes(file), file, {})) lines.push(line);
  return lines;
}

const wordsOf = (text: string): string[] => text.toLowerCase().match(/\p{L}+|\d+|\S/gu) ?? [];

/** Returns each word's share of the texts. */
function frequenciesIn(texts: string[]): Map<string, number> {
  const counts = new Map<string, number>();
  let total = 0;
  for (const text of texts)
    for (const word of wordsOf(text)) {
      counts.set(word, 1 + (counts.get(word) ?? 0));
      total++;
    }
  return new Map([...counts].map(([word, count]) => [word, count / total]));
}

/** Chooses passages by their difference in cross-entropy under two unigram models (Moore and Lewis 2010). */
function mostLike(model: string[], passages: string[]): string[] {
  const [wanted, usual] = [frequenciesIn(model), frequenciesIn(passages)];
  // A word that the treebanks lack counts as half as likely there, so that new words are not shunned.
  const gainOf = (word: string): number =>
    Math.log((1 + (wanted.get(word) ?? 0) / (usual.get(word) ?? 1)) / 2);
  return passages
    .map((text) => {
      const words = wordsOf(text);
      return { text, gain: words.reduce((sum, word) => sum + gainOf(word), 0) / words.length };
    })
    .sort((a, b) => b.gain - a.gain)
    .slice(0, Math.round(KEPT_SHARE * passages.length))
    .map(({ text }) => text);
}

async function prose(data: string): Promise<string[]> {
  const passages = (await linesOf(proseFiles(data))).flatMap((line) => line.match(PASSAGE) ?? []);
  const treebanks = (await collectSentences(goldTrees(data))).map(textOf);
  return mostLike(treebanks, passages.map((text) => text.trim()).filter(Boolean));
}

async function englishColumn(data: string, ...names: string[]): Promise<string[]> {
  const lines = await linesOf(names.map((name) => join(data, "parallel", `${name}.tsv.gz`)));
  return lines.map((line) => line.split("\t")[0]);
}

/** These treebanks differ from EWT in their tags, lemmas and labels, so the teacher annotates their text anew. */
async function treebankText(data: string, name: string): Promise<string[]> {
  return (await collectSentences(readTreebank(join(data, "ud-english", name, "train.conllu.gz")))).map(
    textOf,
  );
}

/** Writes the text in shuffled order, so that any prefix of it is a fair sample too. */
export async function writeEnglishText(data: string, path: string): Promise<string> {
  const tatoeba = await englishColumn(data, "tatoeba/en-pl", "tatoeba/en-sv");
  const passages = [
    ...new Set([
      ...(await prose(data)),
      ...tatoeba.filter((text) => text.split(" ").length >= LEAST_TATOEBA_WORDS),
      ...(await englishColumn(data, "ntrex/en-fao", "flores/en-fao")),
      ...(await treebankText(data, "en_atis")).filter((_, i) => i % ATIS_INTERVAL === 0),
      ...(await treebankText(data, "en_childes")),
      ...(await treebankText(data, "en_ctetex")),
      ...(await treebankText(data, "en_eslspok")),
    ]),
  ].filter((text) => !hasContact(text));
  const order = new Random(1).permutation(passages.length);
  await writeOutput(
    path,
    Array.from(order, (i) => `${passages[i]}\n\n`),
  );
  return path;
}
