/** Reads parallel text, parses the side that a ready model knows, and links the words of the two sides. */
import { collectSentences, type Sentence, withoutTrees } from "../../../data/conll/sentence.js";
import { InputError } from "../../../data/errors/errors.js";
import { displayName } from "../../../data/files/input.js";
import { directionsOf } from "../../../data/projection/alignment/align.js";
import type { Directions } from "../../../data/projection/alignment/links.js";
import {
  type ParallelOptions,
  readParallel,
  type SentencePair,
} from "../../../data/projection/parallel-text.js";
import { evenSample } from "../../../data/projection/sampling.js";
import { languageFinder } from "../../stages/language/confirmation.js";
import { languageStage } from "../../stages/language/stage.js";
import type { Model } from "../model/model.js";
import { readModel } from "../model/storage.js";
import { fillVectorCache } from "../model/vector-cache.js";
import type { TrainOptions } from "../plan/options.js";

export interface AlignedPair extends SentencePair {
  directions: Directions;
}

/** The pairs of one file, or of two that are parallel, with the known language as the source. */
export interface ParallelText {
  pairs: SentencePair[];
  sourceLanguage: string;
}

/** The number of sentences by which a side's language is found. */
const SAMPLE_SENTENCES = 200;
/** More pairs than this are passed over, since they would be held in memory and add little. */
const MOST_PAIRS = 50_000;
/** The most sentences that `multi` parses for one text, as it is slow. The others only help to align and to learn a dictionary. */
const MOST_PARSED_BY_MULTI = 2500;

/** The languages that translations are mostly in. Where the model knows both sides, the earlier one is the source. */
const USUAL_SOURCES = ["en", "fr", "es", "pt", "ru", "id", "de", "ar", "zh", "hi"];

/** Returns the language that most of the sentences are in, if the model knows it. */
export function languageOf(sentences: readonly Sentence[], model: Model): string | undefined {
  const state = model.stateOf(languageStage);
  const sample = evenSample(sentences, sentences.length, SAMPLE_SENTENCES);
  const codes = state ? languageFinder(state)(sample).map(({ confirmed }) => confirmed) : [];
  return codes.find((code) => code && 2 * codes.filter((other) => other === code).length > codes.length);
}

export const hasTree = ({ words }: Sentence): boolean => words.every(({ head }) => head !== null);

export async function readTranslation(
  paths: readonly string[],
  multi: Model,
  options: ParallelOptions,
): Promise<ParallelText> {
  const pairs: SentencePair[] = [];
  for await (const pair of readParallel(paths, { ...options, tokenized: false, forgiveHeads: true })) {
    if (pair.source.words.length === 0 || pair.target.words.length === 0) continue;
    if (pairs.push(pair) < MOST_PAIRS) continue;
    options.onWarning?.(`only the first ${MOST_PAIRS} pairs of ${displayName(paths[0])} are used`);
    break;
  }
  const place = { file: displayName(paths[0]) };
  if (pairs.length === 0) throw InputError.at(place, "found no sentence with a translation");
  const [first, second] = (["source", "target"] as const).map((side) =>
    languageOf(
      pairs.map((pair) => pair[side]),
      multi,
    ),
  );
  const rank = (code?: string): number => [...USUAL_SOURCES, code].indexOf(code) + Number(code === undefined);
  const isSwapped = rank(second) < rank(first);
  const sourceLanguage = isSwapped ? second : first;
  if (!sourceLanguage)
    throw InputError.at(
      place,
      "neither side is in a language that multi knows; give a translation into a major language, such as English",
    );
  return {
    pairs: isSwapped ? pairs.map(({ source, target }) => ({ source: target, target: source })) : pairs,
    sourceLanguage,
  };
}

/** English goes to `en`, which is many times faster. Trees that came with the text stay. */
async function parseSource(
  { pairs, sourceLanguage }: ParallelText,
  multi: Model,
  threads: number,
): Promise<Sentence[]> {
  const sentences = pairs.map(({ source }) => source);
  if (sentences.every(hasTree)) return sentences;
  const bare = sentences.map((sentence) => withoutTrees(sentence, true));
  if (sourceLanguage === "en") return collectSentences((await readModel("en")).parseAll(bare));
  const sample = evenSample(bare, bare.length, MOST_PARSED_BY_MULTI);
  await fillVectorCache(multi, sample, threads);
  const parsed = await collectSentences(multi.parseAll(sample, { lang: sourceLanguage }));
  const trees = new Map(sample.map((sentence, i) => [sentence, parsed[i]]));
  return bare.map((sentence) => trees.get(sentence) ?? sentence);
}

export async function alignTranslations(
  texts: readonly ParallelText[],
  multi: Model,
  { threads = 1, onWarning }: Pick<TrainOptions, "threads" | "onWarning">,
): Promise<AlignedPair[]> {
  const pairs: SentencePair[] = [];
  for (const text of texts)
    for (const [i, source] of (await parseSource(text, multi, threads)).entries())
      pairs.push({ source, target: withoutTrees(text.pairs[i].target, true) });
  const aligned: AlignedPair[] = [];
  for await (const directions of directionsOf(pairs, { onWarning }))
    aligned.push({ ...pairs[aligned.length], directions });
  return aligned;
}
