/** Trees held for training, at 28 bytes a word. They are plain data in shared memory, so that workers need no copy. */

import { createHash } from "node:crypto";
import { itemsOf } from "../../../data/conll/attributes.js";
import { quote } from "../../../data/conll/faults.js";
import { BLANK, type Sentence, type Sentences } from "../../../data/conll/sentence.js";
import { lineOf } from "../../../data/conll/writer.js";
import { createFault, type Fault } from "../../../data/errors/errors.js";
import { Pacer } from "../../../data/scheduling/pacer.js";
import { NO_HEAD } from "../../../data/tree/heads.js";
import { type Tree, treeOf } from "../../../data/tree/tree.js";
import {
  featureName,
  INPUT_COLUMNS,
  type InputColumn,
  type InputWord,
} from "../../../features/words/properties.js";
import { Vocabulary } from "../../../features/words/strings.js";
import type { Attribute } from "../instance/attribute.js";
import type { Example } from "../instance/instance.js";
import { type AttributeTable, type CorpusAttributes, valuesAt } from "./attribute-table.js";
import { ColumnCounter } from "./column-counts.js";
import {
  type ExtraColumn,
  type ExtraColumns,
  keepExtraColumns,
  restoreExtraColumns,
} from "./extra-columns.js";
import { type MixedSentence, resolveWeights } from "./mix.js";
import { hasSeveralRoots, joinRoots } from "./several-roots.js";

export interface Corpus {
  strings: string[];
  /** Each sentence is its length, then a record for each word: the input columns, the head and the label. */
  pages: Int32Array[];
  /** For each sentence, its page times PAGE_LENGTH plus its offset. */
  addresses: number[];
  words: number;
  /** How many words have a value in each column. */
  filled: Record<InputColumn, number>;
  /** The single features that occur in FEATS. */
  featureNames: string[];
  /** The addresses of sentences with no head at all. Only a tagger learns from them, and no count includes them. */
  headless: number[];
  /** The number of CoNLL-U sentences that had several roots, which that format forbids. */
  rerooted: number;
  /** @internal The first tag or label with a space in it, which CoNLL-U forbids. */
  spacedCell?: Fault;
  /** The cluster of each of the strings. */
  clusters?: string[];
  /** The sources of a mix of treebanks. Absent if all sampling weights are 1. */
  sources?: CorpusSource[];
  /** @internal */
  extras?: ExtraColumns;
  /** @internal */
  attributes?: CorpusAttributes;
}

interface CorpusSource {
  /** The address of the source's first sentence. */
  start: number;
  /** The index in `addresses` of the source's first tree. */
  first: number;
  words: number;
  weight: number;
}

const RECORD = INPUT_COLUMNS.length + 2;
const FEATS = INPUT_COLUMNS.indexOf("feats");
/** A column counts as filled if at least this share of the words have a value in it. */
const LEAST_FILLED = 0.01;
const PAGE_LENGTH = 2 ** 20;

/** CoNLL-U and CoNLL-X both have ten columns, so only what CoNLL-X lacks tells them apart. */
function isSurelyConllu({ comments, multiwordTokens, emptyNodes, words }: Sentence): boolean {
  const extras = comments.length + multiwordTokens.length + emptyNodes.length;
  return extras > 0 || words.some((word) => word.misc !== BLANK);
}

const UNSPACED_COLUMNS = ["upos", "xpos", "feats", "deprel"] as const;

function findSpacedCell(sentence: Sentence): Fault | undefined {
  for (const word of sentence.words) {
    const column = UNSPACED_COLUMNS.find((name) => word[name].includes(" "));
    if (!column) continue;
    const place = { file: sentence.place?.file ?? "the training data", line: lineOf(sentence, word) };
    return createFault(
      place,
      `${column.toUpperCase()} ${quote(word[column])} has a space, which CoNLL-U forbids there`,
    );
  }
  return undefined;
}

export function featureNamesIn(cells: Iterable<string>): string[] {
  return [...new Set([...cells].flatMap((cell) => itemsOf(cell).map(featureName)))];
}

export async function collectCorpus(
  sentences: Sentences,
  kept: readonly ExtraColumn[] = [],
): Promise<Corpus> {
  const extras: ExtraColumns | undefined =
    kept.length > 0 ? Object.fromEntries(kept.map((column) => [column, new Map()])) : undefined;
  const vocabulary = new Vocabulary();
  const counter = new ColumnCounter();
  const featsIds = new Set<number>();
  const pages: Int32Array[] = [];
  const addresses: number[] = [];
  let page: Int32Array = new Int32Array();
  const headless: number[] = [];
  const sources: (Omit<CorpusSource, "weight"> & { weight?: number })[] = [];
  let [offset, rerooted] = [0, 0];
  let spacedCell: Fault | undefined;
  let source: MixedSentence["mixedFrom"];

  for await (const sentence of sentences) {
    const { words, mixedFrom } = sentence as MixedSentence;
    let tree = treeOf(sentence);
    const hasHeads = tree.heads.some((head) => head !== NO_HEAD);
    if (words.length === 0) continue;
    spacedCell ??= findSpacedCell(sentence);
    if (hasSeveralRoots(tree) && isSurelyConllu(sentence)) {
      tree = joinRoots(tree, () => BLANK);
      rerooted++;
    } else tree = joinRoots(tree);

    const length = 1 + RECORD * words.length;
    if (offset + length > Math.min(page.length, PAGE_LENGTH)) {
      page = new Int32Array(new SharedArrayBuffer(4 * Math.max(length, PAGE_LENGTH)));
      pages.push(page);
      offset = 0;
    }
    const address = (pages.length - 1) * PAGE_LENGTH + offset;
    if (sources.length === 0 || mixedFrom !== source)
      sources.push({ ...mixedFrom, start: address, first: addresses.length, words: 0 });
    (hasHeads ? addresses : headless).push(address);
    sources[sources.length - 1].words += words.length;
    source = mixedFrom;
    if (extras) keepExtraColumns(extras, address, sentence);
    page[offset++] = words.length;
    words.forEach((word, i) => {
      for (const column of INPUT_COLUMNS) page[offset++] = vocabulary.add(word[column]);
      featsIds.add(page[offset - INPUT_COLUMNS.length + FEATS]);
      page[offset++] = tree.heads[i + 1];
      page[offset++] = vocabulary.add(tree.labels[i + 1]);
    });
    if (hasHeads) counter.add(words);
  }

  const { strings } = vocabulary;
  const weights = resolveWeights(sources);
  return {
    strings,
    pages,
    addresses,
    words: counter.words,
    filled: counter.filled,
    featureNames: featureNamesIn([...featsIds].map((id) => strings[id])),
    headless,
    rerooted,
    spacedCell,
    extras,
    sources: weights.every((weight) => weight === 1)
      ? undefined
      : sources.map((own, i) => ({ ...own, weight: weights[i] })),
  };
}

/** Returns the sampling weight of each sentence. */
export function weightsOf({ addresses, sources = [] }: Corpus): number[] {
  return addresses.map((address) => sources.findLast(({ start }) => start <= address)?.weight ?? 1);
}

/** Returns the length of each sentence, in words. */
export function lengthsOf({ pages, addresses }: Corpus): number[] {
  return addresses.map((address) => pages[Math.floor(address / PAGE_LENGTH)][address % PAGE_LENGTH]);
}

export function exampleAt(corpus: Corpus, index: number): Example {
  const { strings, pages, addresses, clusters, extras, attributes } = corpus;
  const page = pages[Math.floor(addresses[index] / PAGE_LENGTH)];
  const start = addresses[index] % PAGE_LENGTH;
  const words: InputWord[] = [];
  const heads = new Int32Array(page[start] + 1);
  const labels = [BLANK];
  heads[0] = NO_HEAD;
  for (let word = 1, at = start + 1; word < heads.length; word++, at += RECORD) {
    words.push({
      form: strings[page[at]],
      lemma: strings[page[at + 1]],
      upos: strings[page[at + 2]],
      xpos: strings[page[at + 3]],
      feats: strings[page[at + 4]],
      cluster: clusters?.[page[at]],
    });
    heads[word] = page[at + 5];
    labels.push(strings[page[at + 6]]);
  }
  const example: Example = { words, tree: { heads, labels } };
  if (extras) restoreExtraColumns(extras, addresses[index], example);
  if (attributes) example.attributes = valuesAt(attributes, addresses[index]);
  return example;
}

/** Returns a copy of the corpus that has this table of an attribute's values. */
export function withAttribute(corpus: Corpus, { name }: Attribute, table: AttributeTable): Corpus {
  const { attributes } = corpus;
  return { ...corpus, attributes: { ...attributes, tables: { ...attributes?.tables, [name]: table } } };
}

export function* examplesOf(corpus: Corpus): Generator<Example> {
  for (let index = 0; index < corpus.addresses.length; index++) yield exampleAt(corpus, index);
}

export function withHeadless(corpus: Corpus): Corpus {
  return { ...corpus, addresses: [...corpus.addresses, ...corpus.headless], headless: [] };
}

/** Returns the columns that the corpus fills for more than a stray word. */
export function filledColumns({ words, filled }: Corpus): InputColumn[] {
  return INPUT_COLUMNS.filter((column) => filled[column] >= LEAST_FILLED * words);
}

/** What to write into one sentence: cells of its words, in their order, or a tree. */
export interface Edit {
  words?: readonly Partial<InputWord>[];
  tree?: Tree;
}

/** Returns a copy of the corpus in which `edit` has set these columns, or the tree, of each sentence. */
export async function editCorpus(
  original: Corpus,
  columns: readonly InputColumn[],
  edit: (example: Example, index: number) => Edit | Promise<Edit>,
): Promise<Corpus> {
  const [vocabulary, pacer] = [new Vocabulary(), new Pacer()];
  for (const text of original.strings) vocabulary.add(text);
  const pages = original.pages.map((page) => {
    const copy = new Int32Array(new SharedArrayBuffer(page.byteLength));
    copy.set(page);
    return copy;
  });
  for (const [index, address] of original.addresses.entries()) {
    const { words, tree } = await edit(exampleAt(original, index), index);
    const page = pages[Math.floor(address / PAGE_LENGTH)];
    const start = address % PAGE_LENGTH;
    for (let i = 0, at = start + 1; i < page[start]; i++, at += RECORD) {
      for (const column of columns)
        page[at + INPUT_COLUMNS.indexOf(column)] = vocabulary.add(words?.[i][column] ?? BLANK);
      if (tree) page.set([tree.heads[i + 1], vocabulary.add(tree.labels[i + 1])], at + INPUT_COLUMNS.length);
    }
    if (pacer.isDue()) await pacer.pause();
  }
  return { ...original, strings: vocabulary.strings, pages };
}

/**
 * Returns the SHA-256 of all that training reads. Line ends, the file's encoding and columns that no stage reads do not
 * affect it.
 */
export function hashCorpus({ strings, pages }: Corpus): string {
  const hash = createHash("sha256");
  for (const text of strings) hash.update(`${text}\n`);
  for (const page of pages) hash.update(page);
  return hash.digest("hex");
}
