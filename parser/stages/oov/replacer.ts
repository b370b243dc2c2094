/** Finds a known word to stand in for one that the training data lacks (Kolachina 2019, chapter 5). */
import { BLANK } from "../../../data/conll/sentence.js";
import type { InputWord } from "../../../features/words/properties.js";
import { createArithmetic, type WordVectors } from "../../../models/kernels/rows.js";
import { KnownWords, type WordList } from "../../shared/word-lists/known-words.js";
import type { OovPick } from "./options.js";

/** The source of replacements, as plain data. Vectors have unit length. */
export type Similarity =
  | { kind: "suffix" }
  | { kind: "table"; table: ReadonlyMap<string, string> }
  | { kind: "vectors"; vectors: WordVectors; pick: OovPick };

export interface OovState {
  /** The words of the training data. Absent if the model is delexicalized. */
  words?: WordList;
  /** The source of replacements. Absent in a model that replaces nothing. */
  similarity?: Similarity;
}

/** Vectors make every word somewhat similar, so a common suffix is sought among this many of the nearest. */
const NEAREST = 50;
const LONGEST_SUFFIX = 12;

type Finder = (form: string) => string | undefined;

export interface Neighbour {
  word: string;
  score: number;
}

function commonSuffixLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a.at(-1 - length) === b.at(-1 - length)) length++;
  return length;
}

/** Returns the better of two replacements for `form`. A tie goes to the first. */
export function better(form: string, pick: OovPick, a: Neighbour, b: Neighbour): Neighbour {
  const longer = pick === "suffix" ? commonSuffixLength(form, b.word) - commonSuffixLength(form, a.word) : 0;
  return (longer || b.score - a.score) > 0 ? b : a;
}

/** Finds the commonest of the known words that share the longest suffix with a form. */
function suffixFinder({ lemmas }: KnownWords): Finder {
  const suffixes = (form: string): string[] =>
    Array.from({ length: Math.min(form.length, LONGEST_SUFFIX) }, (_, i) => form.slice(-1 - i));
  const words = new Map<string, string>();
  for (const word of [...lemmas.keys()].reverse())
    for (const suffix of suffixes(word)) words.set(suffix, word);
  return (form) => words.get(suffixes(form).findLast((suffix) => words.has(suffix)) ?? "");
}

function vectorFinder({ words, matrix }: WordVectors, pick: OovPick, known: KnownWords): Finder {
  const { dot } = createArithmetic(matrix);
  const rows = new Map(words.map((word, row) => [word, row]));
  const knownRows = Int32Array.from(words.keys()).filter((row) => known.lemmas.has(words[row]));
  const found = new Map<number, string | undefined>();

  function search(row: number): string | undefined {
    const nearest: Neighbour[] = [];
    let least = -Infinity;
    for (const other of knownRows) {
      const score = dot(row, other);
      if (score <= least) continue;
      nearest.splice(nearest.findLastIndex((near) => near.score >= score) + 1, 0, {
        word: words[other],
        score,
      });
      if (nearest.length > NEAREST) nearest.pop();
      if (nearest.length === NEAREST) least = nearest[NEAREST - 1].score;
    }
    return nearest.length === 0 ? undefined : nearest.reduce((a, b) => better(words[row], pick, a, b)).word;
  }

  return (form) => {
    const row = rows.get(form);
    if (row === undefined) return undefined;
    if (!found.has(row)) found.set(row, search(row));
    return found.get(row);
  };
}

export class Replacer {
  private readonly known: KnownWords;
  private readonly find: Finder;

  constructor(words: WordList, similarity: Similarity) {
    this.known = new KnownWords(words);
    if (similarity.kind === "table") this.find = (form) => similarity.table.get(form);
    else if (similarity.kind === "suffix") this.find = suffixFinder(this.known);
    else this.find = vectorFinder(similarity.vectors, similarity.pick, this.known);
  }

  /** Returns the form's replacement, or the form itself if it is known or nothing is like it. */
  replacementOf(form: string): string {
    if (form === BLANK || this.known.lemmas.has(form)) return form;
    const composed = form.normalize();
    if (this.known.hasForm(composed)) return form;
    return this.find(composed) ?? this.find(composed.toLowerCase()) ?? form;
  }

  /** Returns the word with its form replaced. It keeps its lemma if the parser knows that lemma. */
  replace<Word extends InputWord>(word: Word, form: string): Word {
    if (form === word.form) return word;
    const keepsLemma = word.lemma === BLANK || this.known.hasLemma(word.lemma);
    return { ...word, form, lemma: keepsLemma ? word.lemma : (this.known.lemmas.get(form) ?? BLANK) };
  }
}

/** Vectors are too large for a model, so it stores the replacements of this many of their commonest words. */
const MAX_STORED_REPLACEMENTS = 200_000;

export function tabulate(words: WordList, similarity: Similarity): Similarity {
  if (similarity.kind !== "vectors") return similarity;
  const replacer = new Replacer(words, similarity);
  const pairs = similarity.vectors.words
    .slice(0, MAX_STORED_REPLACEMENTS)
    .map((word) => [word, replacer.replacementOf(word)] as const);
  return { kind: "table", table: new Map(pairs.filter(([word, replacement]) => word !== replacement)) };
}
