/** A template makes vocabulary entries of a word: `suffix[3]` makes `suffix[3]=ing` of "walking". */
import { itemsOf } from "../../../../data/conll/attributes.js";
import { BLANK } from "../../../../data/conll/sentence.js";
import { findProperty, type InputWord, type SeenColumn } from "../../../../features/words/properties.js";

export const EACH_FEATURE = "feature";
export const EACH_TRIGRAM = "trigram";
export const LENGTH = "length";
const MAX_TRIGRAMS = 20;
const MAX_LENGTH = 10;

/** Returns the form's character trigrams, with marks at its ends. */
function trigrams(form: string): string[] {
  const characters = ["<", ...[...form.toLowerCase()].slice(-MAX_TRIGRAMS), ">"];
  return characters.slice(2).map((last, i) => characters[i] + characters[i + 1] + last);
}

/** The templates that only networks have. All others are properties of the feature language. */
const OWN_TEMPLATES = new Map<string, { column: SeenColumn; read(cell: string): string[] }>([
  [EACH_FEATURE, { column: "feats", read: itemsOf }],
  [EACH_TRIGRAM, { column: "form", read: trigrams }],
  [
    LENGTH,
    { column: "form", read: (form) => [`${Math.min(MAX_LENGTH, form.match(/\p{L}/gu)?.length ?? 0)}`] },
  ],
]);

export function columnOf(template: string): SeenColumn | undefined {
  return (OWN_TEMPLATES.get(template) ?? findProperty(template))?.column;
}

/** Applies the templates of one column. It works in two steps, so that the entries of a cell can be cached. */
export interface ColumnReader {
  column: SeenColumn;
  cellOf(word: InputWord): string;
  entriesOf(cell: string): string[];
}

export function columnReaders(templates: readonly string[]): ColumnReader[] {
  return [...new Set(templates.flatMap((template) => columnOf(template) ?? []))].map((column) => {
    const own = templates.filter((template) => columnOf(template) === column);
    const properties = own.map((template) => OWN_TEMPLATES.get(template) ?? findProperty(template));
    return {
      column,
      cellOf: (word) => (column === "lemma" && word.lemma === BLANK ? word.form : (word[column] ?? BLANK)),
      entriesOf: (cell) =>
        own.flatMap((template, i) => {
          const values = [properties[i]?.read(cell) ?? []].flat();
          return values.filter((value) => value !== "").map((value) => `${template}=${value}`);
        }),
    };
  });
}

export function countEntries(
  readers: readonly ColumnReader[],
  sentences: Iterable<{ words: readonly InputWord[] }>,
): Map<string, number> {
  const cells = readers.map(() => new Map<string, number>());
  for (const { words } of sentences) {
    for (const [i, { cellOf }] of readers.entries())
      for (const cell of words.map(cellOf)) cells[i].set(cell, 1 + (cells[i].get(cell) ?? 0));
  }
  const counts = new Map<string, number>();
  for (const [i, { entriesOf }] of readers.entries()) {
    for (const [cell, count] of cells[i])
      for (const entry of entriesOf(cell)) counts.set(entry, count + (counts.get(entry) ?? 0));
  }
  return counts;
}
