/** The words of a treebank, with which unknown words can be replaced. */
import { BLANK } from "../../../data/conll/sentence.js";
import { foldWord, type InputWord } from "../../../features/words/properties.js";
import { TYPOGRAPHIC, Typography } from "../../../features/words/typography.js";

/** A stored list of words: a line for each form, with its usual lemma and its count, the commonest first. */
export type WordList = string;

function rowsOf(list: WordList): string[][] {
  return list
    .split("\n")
    .slice(0, -1)
    .map((line) => line.split("\t"));
}

const TYPOGRAPHIC_ROW = new RegExp(
  `(?:^|\\n)([^\\t\\n${TYPOGRAPHIC}]*[${TYPOGRAPHIC}][^\\t\\n]*|\\.{3})\\t([^\\t]*)\\t(\\d+)`,
  "g",
);

/** Returns the rows of the words that have quotes, dashes and other marks with several spellings. */
export function typographicRows(list: WordList): WordList {
  return Array.from(list.matchAll(TYPOGRAPHIC_ROW), ([, ...cells]) => `${cells.join("\t")}\n`).join("");
}

/** Builds the typography from a word list. One search finds the few rows that matter, which keeps start-up fast. */
export function typographyOf(list: WordList = ""): Typography {
  return new Typography(
    Array.from(list.matchAll(TYPOGRAPHIC_ROW), (row) => ({
      form: row[1],
      lemma: row[2],
      count: Number(row[3]),
    })),
  );
}

export class WordLister {
  private readonly forms = new Map<string, Map<string, number>>();

  constructor(earlier: WordList = "") {
    for (const [form, lemma, count] of rowsOf(earlier)) this.add({ form, lemma }, Number(count));
  }

  /** Counts a word, which must be in Unicode's composed form (NFC). */
  add({ form, lemma }: Pick<InputWord, "form" | "lemma">, count = 1): void {
    if (form === BLANK) return;
    const lemmas = this.forms.get(form) ?? new Map<string, number>();
    this.forms.set(form, lemmas.set(lemma, count + (lemmas.get(lemma) ?? 0)));
  }

  toList(): WordList {
    const rows = [...this.forms].map(([form, lemmas]) => ({
      form,
      lemma: [...lemmas].reduce((a, b) => (b[1] > a[1] ? b : a))[0],
      count: [...lemmas.values()].reduce((sum, count) => sum + count),
    }));
    return rows
      .sort((a, b) => b.count - a.count)
      .map(({ form, lemma, count }) => `${form}\t${lemma}\t${count}\n`)
      .join("");
  }
}

export class KnownWords {
  /** The usual lemma of each form, the commonest form first. */
  readonly lemmas: ReadonlyMap<string, string>;
  private readonly foldedForms: ReadonlySet<string>;
  private readonly foldedLemmas: ReadonlySet<string>;

  constructor(list: WordList) {
    this.lemmas = new Map(rowsOf(list).map(([form, lemma = BLANK]) => [form, lemma]));
    this.foldedForms = new Set([...this.lemmas.keys()].map(foldWord));
    this.foldedLemmas = new Set([...this.lemmas.values()].map(foldWord));
  }

  /** Whether the form is known. Case and the values of digits are ignored, as they are in features. */
  hasForm(form: string): boolean {
    return this.lemmas.has(form) || this.foldedForms.has(foldWord(form));
  }

  hasLemma(lemma: string): boolean {
    return this.foldedLemmas.has(foldWord(lemma.normalize()));
  }
}
