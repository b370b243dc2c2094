/** Reads all that the user gave, so that a fault in any file shows before the slow work starts. */
import { collectSentences, type Sentence, withoutTrees } from "../../../data/conll/sentence.js";
import { type Glossary, glossaryOf } from "../../../data/dictionary/glossary.js";
import { readDictionary } from "../../../data/dictionary/read.js";
import { InputError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { displayName } from "../../../data/files/input.js";
import { type Paths, readTreebank, type TreebankOptions } from "../../../data/files/treebank.js";
import { readInterlinear } from "../../../data/interlinear/read.js";
import { readGloss } from "../../../data/interlinear/word-gloss.js";
import { groupParallelFiles } from "../../../data/projection/parallel-text.js";
import { collectTrainingData } from "../../shared/corpus/training-data.js";
import { detectInput } from "../batch/input-format.js";
import { Teacher } from "../distillation/teacher.js";
import type { Model } from "../model/model.js";
import type { BootstrapOptions } from "./options.js";
import { type ParallelText, readTranslation } from "./translations.js";

/** A source that was not given is empty. */
export interface Sources {
  trees: Sentence[];
  dev: Sentence[];
  glossed: Sentence[];
  text: Sentence[];
  translations: ParallelText[];
  dictionary: Glossary;
}

/** The most words of plain text that are read. More would be held in memory, and not used. */
const MOST_TEXT_WORDS = 200_000;

export const listOf = (paths: Paths | undefined): string[] => [paths ?? []].flat();

const hasGlosses = ({ words }: Sentence): boolean => words.some(({ misc }) => readGloss(misc));

export const targetsOf = (translations: readonly ParallelText[]): Sentence[] =>
  translations.flatMap(({ pairs }) => pairs.map(({ target }) => target));

/** Returns the sentences of all sources that are in the user's language. */
export function ownSentences({
  trees,
  glossed,
  text,
  translations,
}: Omit<Sources, "dictionary">): Sentence[] {
  return [trees, glossed, text, targetsOf(translations)].flat();
}

async function readTrees(name: "trees" | "dev", options: BootstrapOptions): Promise<Sentence[]> {
  const given = options[name];
  if (!given) return [];
  const trees = await collectSentences(given);
  if (trees.length === 0)
    throw new InputError(msg`${flag(name)} has no sentences; give a treebank, or leave it out`);
  await collectTrainingData(trees);
  return trees;
}

async function readGlossed(path: string, options: TreebankOptions): Promise<Sentence[]> {
  const { input, opened } = await detectInput(path, options);
  const read = input === "conllu" ? readTreebank : readInterlinear;
  const sentences = await collectSentences(read(path, { ...options, opened, ignoresHeads: true }));
  if (!sentences.some(hasGlosses))
    throw InputError.at(
      { file: displayName(path) },
      msg`found no glosses; give such a file as ${flag("text")}`,
    );
  return sentences.map((sentence) => withoutTrees(sentence));
}

async function readText(path: string, model: Model, options: TreebankOptions): Promise<Sentence[]> {
  const sentences = await collectSentences(
    new Teacher(model, { ...options, words: MOST_TEXT_WORDS }).read(path),
  );
  if (sentences.length === 0) throw InputError.at({ file: displayName(path) }, "found no text");
  return sentences.map((sentence) => withoutTrees(sentence));
}

async function readEach<Path, Content>(
  paths: readonly Path[],
  read: (path: Path) => Promise<Content>,
): Promise<Content[]> {
  const contents: Content[] = [];
  for (const path of paths) contents.push(await read(path));
  return contents;
}

/** `model` splits plain text into words, and finds the language of each side of a translation. */
export async function readSources(options: BootstrapOptions, model: Model): Promise<Sources> {
  const { encoding, maxWords, onInvalid, onWarning } = options;
  const reading = { encoding, maxWords, onInvalid, onWarning };
  const parallel = await groupParallelFiles(listOf(options.parallel), reading);
  const texts = {
    trees: await readTrees("trees", options),
    dev: await readTrees("dev", options),
    glossed: (await readEach(listOf(options.glossed), (path) => readGlossed(path, reading))).flat(),
    text: (await readEach(listOf(options.text), (path) => readText(path, model, reading))).flat(),
    translations: await readEach(parallel, (paths) => readTranslation(paths, model, reading)),
  };
  const dictionaries = listOf(options.dictionary);
  const sample = [...ownSentences(texts), ...texts.dev].flatMap(({ words }) => words.map(({ form }) => form));
  const entries = dictionaries.length > 0 ? await readDictionary(dictionaries, { ...reading, sample }) : [];
  return { ...texts, dictionary: glossaryOf(entries) };
}
