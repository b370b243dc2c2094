/** A sentence as rules see it, and what they can read and write of a word. */
import { attributeOf, withAttribute, withFeature } from "../../conll/attributes.js";
import { BLANK, type Word } from "../../conll/sentence.js";

/** What conversion and projection know of a word, beside its columns. */
export const NOTES = [
  "cat",
  "fun",
  "parent",
  "phrase",
  "spine",
  "marked",
  "source",
  "links",
  "side",
] as const;
export type Notes = Partial<Record<(typeof NOTES)[number], string>>;

export interface Graph {
  words: Word[];
  /** Each word's notes, in the order of the words. */
  notes: readonly Notes[];
}

const COLUMNS = ["form", "lemma", "upos", "xpos", "deprel"] as const;

const DERIVED: Record<string, (word: Word) => string> = {
  lower: ({ form }) => form.toLowerCase(),
  pos: ({ xpos }) => (xpos.indexOf(":") > 0 ? xpos.slice(0, xpos.indexOf(":")) : xpos),
  id: ({ id }) => String(id),
  head: ({ head }) => String(head ?? BLANK),
};

export const WRITABLE: readonly string[] = COLUMNS;
export const ATTRIBUTES: readonly string[] = [...COLUMNS, ...Object.keys(DERIVED), ...NOTES];

export function isFeature(attribute: string): boolean {
  return /^[A-Z][^\s|=]*$/.test(attribute);
}

export type Reader = (graph: Graph, word: Word) => string;

/** Returns a function that reads an attribute. A feature is looked up in FEATS, and then in MISC. */
export function readerOf(attribute: string): Reader {
  if (isFeature(attribute))
    return (_, { feats, misc }) => attributeOf(feats, attribute) ?? attributeOf(misc, attribute) ?? BLANK;
  if (attribute === "form" || attribute === "lemma") return (_, word) => word[attribute].normalize();
  if (attribute === "lower") return (_, word) => DERIVED.lower(word).normalize();
  if (attribute in DERIVED) return (_, word) => DERIVED[attribute](word);
  if (WRITABLE.includes(attribute)) return (_, word) => word[attribute as (typeof COLUMNS)[number]];
  return ({ notes }, { id }) => notes[id - 1]?.[attribute as keyof Notes] ?? BLANK;
}

export function fitsColumn(attribute: string, value: string): boolean {
  if (attribute === "form" || attribute === "lemma") return /^\S+( \S+)*$/.test(value);
  return (isFeature(attribute) ? /^[^\s|]+$/ : /^\S+$/).test(value);
}

/** Sets an attribute. A feature goes to FEATS, unless it is in MISC already or belongs there. */
export function withValue(word: Word, attribute: string, value: string): Word {
  if (!isFeature(attribute)) return { ...word, [attribute]: value };
  const isMisc =
    attribute === "SpaceAfter" ||
    (attributeOf(word.feats, attribute) === undefined && attributeOf(word.misc, attribute) !== undefined);
  return isMisc
    ? { ...word, misc: withAttribute(word.misc, attribute, value) }
    : { ...word, feats: withFeature(word.feats, attribute, value) };
}

/** Whether `lower` is `upper` or lies under it. */
export function isWithin(words: readonly Word[], upper: number, lower: number): boolean {
  let above: number | null = lower;
  while (above && above !== upper) above = words[above - 1].head;
  return above === upper;
}
