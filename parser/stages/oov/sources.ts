/** Builds the source of replacements from a user's options and files. */
import { InputError, UsageError } from "../../../data/errors/errors.js";
import { displayName } from "../../../data/files/input.js";
import { detached } from "../../../data/text/memoized.js";
import { readThesaurus } from "../../../features/similarity/thesaurus-file.js";
import { rowOf } from "../../../models/kernels/rows.js";
import { readVectors } from "../../../models/vectors/vector-file.js";
import { KnownWords, type WordList } from "../../shared/word-lists/known-words.js";
import type { OovOptions, OovPick, OovSettings } from "./options.js";
import { better, type Neighbour, type Similarity } from "./replacer.js";

function noSharedWordsError(path: string, source: string): InputError {
  const message = `${source} no words with the training data, so no word could be replaced; is the file of the same language and script?`;
  return InputError.at({ file: displayName(path) }, message);
}

async function fromThesaurus(
  path: string,
  known: KnownWords,
  pick: OovPick,
  threshold = -Infinity,
): Promise<Similarity> {
  const best = new Map<string, Neighbour>();
  let isShared = false;
  let last = { form: "", isKnown: false };
  await readThesaurus(path, (form, word, score) => {
    if (!known.lemmas.has(word)) return;
    // Any two languages share digits and punctuation.
    isShared ||= /\p{L}/u.test(word);
    if (form !== last.form) last = { form: detached(form), isKnown: known.hasForm(form) };
    if (last.isKnown || score < threshold) return;
    const rival = best.get(form);
    if (!rival || better(form, pick, rival, { word, score }) !== rival)
      best.set(last.form, { word: detached(word), score });
  });
  if (!isShared) throw noSharedWordsError(path, "the thesaurus shares");
  return { kind: "table", table: new Map([...best].map(([form, { word }]) => [form, word])) };
}

async function fromVectors(
  path: string,
  known: KnownWords,
  pick: OovPick,
  onWarning: OovOptions["onWarning"],
): Promise<Similarity> {
  const vectors = await readVectors(path, onWarning);
  if (!vectors.words.some((word) => known.lemmas.has(word) && /\p{L}/u.test(word))) {
    throw noSharedWordsError(path, "the vectors share");
  }
  for (const word of vectors.words.keys()) {
    const row = rowOf(vectors.matrix, word);
    const length = Math.sqrt(row.reduce((sum, value) => sum + value * value, 0)) || 1;
    for (let i = 0; i < row.length; i++) row[i] /= length;
  }
  return { kind: "vectors", vectors, pick };
}

export async function loadSimilarity(
  words: WordList | undefined,
  options: OovOptions,
  { pick }: OovSettings,
): Promise<Similarity> {
  if (!words)
    throw new UsageError(
      "the model knows no words, because it is delexicalized, so it cannot replace unknown ones",
    );
  const { oovThesaurus, oovVectors, oovThreshold } = options;
  if (oovThesaurus !== undefined)
    return fromThesaurus(oovThesaurus, new KnownWords(words), pick, oovThreshold);
  return oovVectors === undefined
    ? { kind: "suffix" }
    : fromVectors(oovVectors, new KnownWords(words), pick, options.onWarning);
}
