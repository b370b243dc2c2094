/** The lemmas that forms had in training. */
import { type Alphabet, alphabetOf } from "./letter-case.js";

/** A form with a tag and a lemma that it had in training. A row may have more items, such as a count. */
export type Reading<Tag> = readonly [form: string, tag: Tag, lemma: string, ...unknown[]];

/** Groups rows by a key, and keeps their order. */
export function groupRows<Row>(rows: readonly Row[], keyOf: (row: Row) => string): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const key = keyOf(row);
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return groups;
}

export class LemmaLexicon<Tag = string> {
  readonly rows: readonly Reading<Tag>[];
  readonly alphabet: Alphabet;
  private readonly byForm: Map<string, Reading<Tag>[]>;
  private readonly byLemma: Map<string, Reading<Tag>[]>;

  /** `rows` must have the commonest reading first. All results keep that order. */
  constructor(rows: readonly Reading<Tag>[]) {
    this.rows = rows;
    this.alphabet = alphabetOf(rows);
    this.byForm = groupRows(rows, ([form]) => form);
    this.byLemma = groupRows(rows, ([, , lemma]) => lemma);
  }

  readingsOfForm(form: string): readonly Reading<Tag>[] {
    return this.byForm.get(form) ?? [];
  }

  readingsOfLemma(lemma: string): readonly Reading<Tag>[] {
    return this.byLemma.get(lemma) ?? [];
  }
}

/** Reads lines of a form, a part of speech and a lemma, with tabs between them. */
export function parseReadings(table: string): Reading<string>[] {
  return Array.from(table.matchAll(/^([^\t\n]+)\t([^\t\n]+)\t([^\t\n]+)\n/gm), ([, form, tag, lemma]) => [
    form,
    tag,
    lemma,
  ]);
}
