/** What a network reads of a word, and how that becomes rows of its embedding tables. */
import { BLANK } from "../../data/conll/sentence.js";
import {
  findProperty,
  type InputWord,
  type SeenColumn,
  singleFeatures,
} from "../../features/words/properties.js";
import { detached } from "../../features/words/strings.js";
import type { NetworkInput } from "../../models/neural/architecture.js";

/** Stored models and exports depend on these two rows. The entries of a vocabulary follow them. */
export const ROOT_ROW = 1;
export const FIRST_ENTRY_ROW = 2;

/** The one template that has several values. All others are properties of the feature language. */
export const EACH_FEATURE = "feature";

/** Plain data, for one channel of the network. */
export interface ChannelVocabulary {
  name: string;
  templates: string[];
  /** A template and a value, such as `suffix[3]=ing`. What is not among them adds nothing to the embedding. */
  entries: string[];
}

export function columnOf(template: string): SeenColumn | undefined {
  return template === EACH_FEATURE ? "feats" : findProperty(template)?.column;
}

/** The entries that some templates make of a cell of their column. */
export function entryReader(templates: readonly string[]): (cell: string) => string[] {
  const properties = templates.map((template) => findProperty(template));
  return (cell) =>
    templates.flatMap((template, i) => {
      const values = properties[i] ? [properties[i].read(cell)] : singleFeatures(cell);
      return values.filter((value) => value !== "").map((value) => `${template}=${value}`);
    });
}

export function cellOf(word: InputWord, column: SeenColumn): string {
  return column === "lemma" && word.lemma === BLANK ? word.form : (word[column] ?? BLANK);
}

export function templatesByColumn(templates: readonly string[]): [SeenColumn, string[]][] {
  const columns = new Set(templates.flatMap((template) => columnOf(template) ?? []));
  return [...columns].map((column) => [
    column,
    templates.filter((template) => columnOf(template) === column),
  ]);
}

const MOST_CACHED = 50_000;

type RowFinder = (word: InputWord) => number[];

/** It remembers the cells it has met, as most come again. */
function rowFinder(column: SeenColumn, templates: string[], rows: ReadonlyMap<string, number>): RowFinder {
  const read = entryReader(templates);
  const cache = new Map<string, number[]>();
  return (word) => {
    const cell = cellOf(word, column);
    const cached = cache.get(cell);
    if (cached) return cached;
    if (cache.size === MOST_CACHED) cache.clear();
    const found = read(cell.normalize()).flatMap((entry) => rows.get(entry) ?? []);
    cache.set(detached(cell), found);
    return found;
  };
}

export class InputEncoder {
  private readonly channels: RowFinder[][];

  constructor(vocabularies: readonly ChannelVocabulary[]) {
    this.channels = vocabularies.map(({ templates, entries }) => {
      const rows = new Map(entries.map((entry, i) => [entry, FIRST_ENTRY_ROW + i]));
      return templatesByColumn(templates).map(([column, own]) => rowFinder(column, own, rows));
    });
  }

  encode(words: readonly InputWord[]): NetworkInput {
    const size = words.length + 1;
    const channels = this.channels.map((finders) => {
      const rows = words.map((word) => ([] as number[]).concat(...finders.map((find) => find(word))));
      const slots = rows.reduce((most, { length }) => Math.max(most, length), 1);
      const ids = new Int32Array(size * slots);
      ids[0] = ROOT_ROW;
      for (let word = 1; word < size; word++) ids.set(rows[word - 1], word * slots);
      return ids;
    });
    return { size, channels };
  }
}
