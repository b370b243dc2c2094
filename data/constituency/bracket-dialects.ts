/** What treebanks write into a bracket beside a tag and a word: indices, lemmas, features and editors' notes. */
import { withFeature } from "../conll/attributes.js";
import { quote } from "../conll/faults.js";
import { BLANK } from "../conll/sentence.js";
import { InputError } from "../errors/errors.js";
import { type Bracket, strayText } from "./brackets.js";
import type { Leaf } from "./phrase.js";

/** The conventions of a file that a single word does not reveal. They are detected from the file's first trees. */
export interface Dialect {
  /** The character between a form and its lemma. */
  separator?: string;
  /** Whether the file follows the Penn historical corpora and IcePaHC, whose traces have ordinary tags. */
  isHistorical: boolean;
}

const BRACKETS: Record<string, string> = { LRB: "(", RRB: ")", LSB: "[", RSB: "]", LCB: "{", RCB: "}" };
const SEPARATORS = [" ", "-", "/", "|"];
const INDEXED = /^(\d+)=(.+)$/s;
/** Matches the features in a label, as in SPMRL's `NC##lem=marin|g=m##`. */
const FEATURES = /(?<=.)##(.*)##/s;
const TRACE = /^(\*[A-Za-z]+\*([-=]\w+)*|(\*[A-Za-z]*|0)([-=]\d+)*)$/;

const textOf = ({ texts }: Bracket): string => texts.join(" ");

function unescaped(text: string): string {
  return text
    .replace(/-([LR][RSC]B)-|#([LR]RB)#/g, (_, name, other) => BRACKETS[name ?? other])
    .replace(/\\([/*])/g, "$1");
}

export function withoutFeatures(label: string): string {
  return label.replace(FEATURES, "");
}

export function idNodeOf({ label, children }: Bracket): Bracket | undefined {
  const isWrapper = /^(V?ROOT|TOP|)$/.test(label);
  return children.find((child) => child.label === "ID" && (isWrapper || /\d/.test(textOf(child))));
}

/** The innermost brackets of a tree, without the id and the editors' notes. */
export function leavesOf(root: Bracket): Bracket[] {
  const [id, leaves] = [idNodeOf(root), [] as Bracket[]];
  for (const pending = [root]; pending.length > 0; ) {
    const bracket = pending.pop() as Bracket;
    if (bracket === id || /^(CODE|CODING(-.*)?|METADATA)$/.test(bracket.label)) continue;
    if (bracket.children.length === 0) leaves.push(bracket);
    for (const child of bracket.children.toReversed()) pending.push(child);
  }
  return leaves;
}

export function isTrace(leaf: Bracket, { isHistorical }: Dialect): boolean {
  return (
    leaf.label === "-NONE-" ||
    (isHistorical && TRACE.test(textOf(leaf)) && !/^(NUM|CD|SYM|\W)/.test(leaf.label))
  );
}

/**
 * If the form contains the separator, so does the lemma. So with an odd number of separators, the middle one splits
 * them.
 */
function splitLemma(text: string, separator: string): [form: string, lemma?: string] {
  const places: number[] = [];
  for (let i = 1; i < text.length - 1; i++) if (text[i] === separator && text[i - 1] !== "\\") places.push(i);
  const at = places[places.length % 2 === 1 ? places.length >> 1 : places.length - 1];
  return at === undefined ? [text] : [text.slice(0, at), text.slice(at + 1)];
}

/** Whether `separator` splits forms from lemmas. That is so if nearly all words contain it, with similar halves. */
function separatesLemmas(separator: string, texts: readonly string[]): boolean {
  const pairs = texts.map((text) => splitLemma(text.toLowerCase(), separator)).filter(([, lemma]) => lemma);
  const beginAlike = pairs.filter(([form, lemma]) => form[0] === lemma?.[0]);
  return (
    pairs.length >= Math.max(2, 0.8 * texts.length) &&
    (beginAlike.length >= pairs.length / 2 || pairs.some(([form, lemma]) => form === lemma))
  );
}

export function dialectOf(sample: readonly Bracket[]): Dialect {
  const leaves = sample.flatMap(leavesOf);
  const texts = leaves
    .filter((leaf) => !isTrace(leaf, { isHistorical: true }))
    .map((leaf) => textOf(leaf).replace(INDEXED, "$2"));
  const separator = SEPARATORS.find((candidate) => separatesLemmas(candidate, texts));
  const hasTaggedTraces = leaves.some(({ label }) => label === "-NONE-");
  return { separator, isHistorical: !hasTaggedTraces && (separator === "-" || sample.some(idNodeOf)) };
}

/**
 * Each leaf with its text, in the sentence's order. Discontinuous trees give the order by an index, either as in
 * `3=word`, or as a bare number with the sentence after the tree.
 */
export function inWordOrder(root: Bracket, leaves: readonly Bracket[]): [leaf: Bracket, text: string][] {
  const listed = root.trailer?.split(/\s+/) ?? [];
  const indexed = leaves.map((leaf) => {
    const text = textOf(leaf);
    const [, index, word] = INDEXED.exec(/^\d+$/.test(text) ? `${text}=${listed[+text] ?? ""}` : text) ?? [];
    return { leaf, index: Number(index), word };
  });
  const count = indexed.filter(({ word }) => word !== undefined).length;
  // A few words may be equations that only look indexed.
  if (count <= leaves.length / 2 || (count === 1 && indexed[0].index > 0)) {
    if (root.trailer) throw strayText(root.trailer, root.place);
    return leaves.map((leaf) => [leaf, textOf(leaf)]);
  }
  const seen = new Set<number>();
  for (const { leaf, index, word } of indexed) {
    if (word === undefined || seen.has(index))
      throw InputError.at(
        leaf.place,
        `${quote(textOf(leaf))} needs an index of its own, as the other words have one: (NN 3=word)`,
      );
    seen.add(index);
  }
  return indexed.sort((a, b) => a.index - b.index).map(({ leaf, word }) => [leaf, word]);
}

/** A leaf's columns, except for its tag. Features without a name go to MISC, as TIGER's morphology does. */
export function wordOf(label: string, text: string, { separator }: Dialect): Leaf {
  let [form, lemma] = separator ? splitLemma(text, separator) : [text];
  let feats = BLANK;
  const unnamed: string[] = [];
  for (const feature of FEATURES.exec(label)?.[1].split("|") ?? []) {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(feature) ?? [];
    if (name === "lem" || name === "lemma") lemma = value;
    else if (value) feats = withFeature(feats, name, unescaped(value));
    else if (!name && feature !== "" && feature !== BLANK) unnamed.push(feature);
  }
  const misc = unnamed.length > 0 ? `Morph=${unnamed.join()}` : undefined;
  return { form: unescaped(form), lemma: lemma && unescaped(lemma), feats, misc };
}

/** The historical corpora mark where they cut a written word in two, as in `barn$ $ið`. */
export function rejoinCutWords(words: Leaf[]): void {
  for (let i = 1; i < words.length; i++) {
    const [before, after] = [words[i - 1], words[i]];
    if (!/^[$@]./.test(after.form) || before.form.length < 2 || !before.form.endsWith(after.form[0]))
      continue;
    before.form = before.form.slice(0, -1);
    before.misc = "SpaceAfter=No";
    after.form = after.form.slice(1);
  }
}
