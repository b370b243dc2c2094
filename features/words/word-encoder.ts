/** Turns a sentence's words into rows of integers. Past this point, features never see a string. */
import { BLANK } from "../../data/conll/sentence.js";
import { type InputWord, type Property, SEEN_COLUMNS, type SeenColumn } from "./properties.js";
import { StringCache } from "./string-cache.js";
import { hashString } from "./strings.js";
import { WordType } from "./word-type.js";

/** A row for NONE, one for the root and one for each word. A slot holds a hash, or 0 for no value. */
export interface EncodedWords {
  values: Int32Array;
  stride: number;
  /** The number of nodes, the root included. */
  size: number;
}

export function slotOf(words: EncodedWords, node: number, slot: number): number {
  return words.values[(node + 1) * words.stride + slot];
}

/** Extra slots that are computed from one slot across the sentence, so that a pair of words needs no search. */
export interface WordIndex {
  width: number;
  /** Fills the `width` slots that follow `slot`, in the row of every node. */
  build(words: EncodedWords, slot: number): void;
}

/** What one slot holds: the sum of the hashes of some properties. */
export interface SlotPlan {
  slot: number;
  properties: Property[];
  index?: WordIndex;
}

const NONE_VALUE = hashString("<none>");
const ROOT_VALUE = hashString("<root>");
const REMEMBERED_TYPES = 2 ** 14;

/** Adds one column's hashes to a row. It caches the cells that it has seen, as most recur. */
class ColumnEncoder {
  private readonly slots: Int32Array;
  private readonly cache: StringCache;

  constructor(column: SeenColumn, plans: readonly SlotPlan[]) {
    const shares = plans.flatMap(({ slot, properties }) =>
      properties.filter((property) => property.column === column).map((property) => ({ slot, property })),
    );
    this.slots = Int32Array.from(shares, (share) => share.slot);
    this.cache = new StringCache(shares.length, (cell, values, at) => {
      const composed = cell.normalize("NFC");
      for (let i = 0; i < shares.length; i++) {
        const value = shares[i].property.read(composed);
        values[at + i] = value === "" ? 0 : hashString(value);
      }
    });
  }

  add(cell: string, values: Int32Array, row: number): void {
    const { slots, cache } = this;
    if (slots.length === 0) return;
    const offset = cache.find(cell);
    const hashes = cache.values;
    for (let i = 0; i < slots.length; i++) values[row + slots[i]] += hashes[offset + i];
  }
}

export class WordEncoder {
  private readonly plans: readonly SlotPlan[];
  private readonly columns: Record<SeenColumn, ColumnEncoder>;
  private readonly encoded: EncodedWords;
  /** A cache indexed by the low bits of a type's id. Each entry has that id, and then the row. */
  private typeRows: Int32Array | undefined;

  constructor(plans: readonly SlotPlan[], stride: number) {
    this.plans = plans;
    const encoders = SEEN_COLUMNS.map((column) => [column, new ColumnEncoder(column, plans)]);
    this.columns = Object.fromEntries(encoders);
    this.encoded = { values: new Int32Array(64 * stride), stride, size: 0 };
  }

  /** Encodes a sentence. The result is valid until the next call. */
  encode(words: readonly InputWord[]): EncodedWords {
    const { encoded } = this;
    const { stride } = encoded;
    const length = (words.length + 2) * stride;
    if (encoded.values.length < length) encoded.values = new Int32Array(2 * length);
    encoded.size = words.length + 1;
    const values = encoded.values.fill(0, 0, length);
    for (let i = 0, row = 2 * stride; i < words.length; i++, row += stride) {
      const word = words[i];
      if (word instanceof WordType) this.copyRow(word, values, row);
      else this.add(word, values, row);
    }
    for (const { slot, index } of this.plans) {
      values[slot] = NONE_VALUE;
      values[stride + slot] = ROOT_VALUE;
      index?.build(encoded, slot);
    }
    return encoded;
  }

  private add(word: InputWord, values: Int32Array, row: number): void {
    const { form, lemma, upos, xpos, feats, cluster } = this.columns;
    form.add(word.form, values, row);
    lemma.add(word.lemma === BLANK ? word.form : word.lemma, values, row);
    upos.add(word.upos, values, row);
    xpos.add(word.xpos, values, row);
    feats.add(word.feats, values, row);
    cluster.add(word.cluster ?? BLANK, values, row);
  }

  private copyRow(type: WordType, values: Int32Array, row: number): void {
    const { stride } = this.encoded;
    this.typeRows ??= new Int32Array(REMEMBERED_TYPES * (1 + stride));
    const rows = this.typeRows;
    const at = (type.typeId & (REMEMBERED_TYPES - 1)) * (1 + stride);
    if (rows[at] !== type.typeId) {
      rows[at] = type.typeId;
      this.add(type, rows.fill(0, at + 1, at + 1 + stride), at + 1);
    }
    for (let slot = 0; slot < stride; slot++) values[row + slot] = rows[at + 1 + slot];
  }
}
