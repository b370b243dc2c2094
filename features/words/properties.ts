/** What a template can read off one word: `form`, `suffix[3]`, `feats[Case]` and the like. */
import { itemsOf } from "../../data/conll/attributes.js";
import { BLANK, type Columns } from "../../data/conll/sentence.js";

export const INPUT_COLUMNS = ["form", "lemma", "upos", "xpos", "feats"] as const;
export type InputColumn = (typeof INPUT_COLUMNS)[number];

/** What templates read: the input's columns, and the word's cluster in a model that has clusters. */
export const SEEN_COLUMNS = [...INPUT_COLUMNS, "cluster"] as const;
export type SeenColumn = (typeof SEEN_COLUMNS)[number];

/** A word as a parser sees it. */
export interface InputWord extends Pick<Columns, InputColumn> {
  cluster?: string;
  /** No template reads these two. They are for stages that declare them. */
  deps?: string;
  misc?: string;
}

export interface Property {
  column: SeenColumn;
  /** The property's value for a cell of that column, or the empty string if it has none. */
  read(cell: string): string;
  /** The names of the features that the property selects from FEATS, in lower case. */
  featureNames?: string[];
}

function isColumn(name: string): name is SeenColumn {
  return (SEEN_COLUMNS as readonly string[]).includes(name);
}

/** A feature's name in lower case, since treebanks outside UD write `case=nom`. */
export function featureName(feature: string): string {
  return feature.split("=", 1)[0].toLowerCase();
}

/** Lowercases a word, and replaces each digit with 0. */
export function foldWord(cell: string): string {
  return /^[a-z]*$/.test(cell) ? cell : cell.toLowerCase().replace(/\p{Nd}/gu, "0");
}

function wholeCell(column: SeenColumn): Property {
  const isWord = column === "form" || column === "lemma";
  return { column, read: isWord ? foldWord : (cell) => (cell === BLANK ? "" : cell) };
}

const LONGEST_SHAPE = 4;

function shapeOfCharacter(character: string): string {
  if (character >= "a" && character <= "z") return "x";
  if (/\p{Lu}/u.test(character)) return "X";
  if (/[\p{L}\p{M}]/u.test(character)) return "x";
  return /\p{N}/u.test(character) ? "0" : character;
}

/** A word's shape, such as `Xx` for "Paris" and `0-x` for "12-year". */
export function shapeOf(form: string): string {
  let [shape, last] = ["", ""];
  for (const character of form) {
    const next = shapeOfCharacter(character);
    if (next !== last) shape += next;
    if (shape.length >= LONGEST_SHAPE) break;
    last = next;
  }
  return shape.slice(0, LONGEST_SHAPE);
}

/** Like `slice`, but counts code points. */
function sliceCharacters(text: string, from: number, to?: number): string {
  return /[\ud800-\udfff]/.test(text) ? [...text].slice(from, to).join("") : text.slice(from, to);
}

function affix(
  side: "prefix" | "suffix",
  [length, column = "form", ...rest]: string[],
): Property | undefined {
  if (!/^[1-9]\d?$/.test(length ?? "") || !isColumn(column) || rest.length > 0) return undefined;
  const whole = wholeCell(column);
  const [from, to] = side === "prefix" ? [0, Number(length)] : [-Number(length), undefined];
  return { column, read: (cell) => sliceCharacters(whole.read(cell), from, to) };
}

function selectedFeatures(names: string[]): Property {
  const featureNames = names.map(featureName);
  const isSelected = (feature: string): boolean => featureNames.includes(featureName(feature));
  return { column: "feats", featureNames, read: (cell) => itemsOf(cell).filter(isSelected).join("|") };
}

/** The property that `text` names, if any. */
export function findProperty(text: string): Property | undefined {
  const [, name, list] = /^(\w+)(?:\[([^\]]+)\])?$/.exec(text) ?? [];
  const args = list?.split(",");
  if (name === "prefix" || name === "suffix") return affix(name, args ?? []);
  if (args === undefined) {
    if (name === "shape") return { column: "form", read: shapeOf };
    if (name === "punctuation")
      return { column: "form", read: (cell) => (/^\p{P}+$/u.test(cell) ? cell : "") };
    return isColumn(name) ? wholeCell(name) : undefined;
  }
  if (name === "feats") return selectedFeatures(args);
  if (!isColumn(name)) return undefined;
  const whole = wholeCell(name);
  return { column: name, read: (cell) => (args.includes(whole.read(cell)) ? whole.read(cell) : "") };
}
