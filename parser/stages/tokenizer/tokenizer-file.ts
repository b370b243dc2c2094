/** A tokenizer's entries in a model's archive. */
import * as v from "valibot";
import type { TableShape } from "../../../models/kernels/weight-table.js";
import { shapesOf } from "../../../models/linear/tables.js";
import { EntryReader, EntryWriter } from "../../shared/contract/entries.js";
import { CELL } from "../../shared/contract/manifest.js";
import type { WordList } from "../../shared/word-lists/known-words.js";
import type { TokenizerState } from "./tokenizer.js";

const LEXICON = "tokenizer/lexicon.json";

const LEXICON_SCHEMA = v.object({
  entries: v.array(v.tuple([v.string(), v.string(), v.string()])),
  allowsSpaces: v.boolean(),
  usesDictionary: v.optional(v.boolean()),
  isGeneral: v.optional(v.boolean()),
  ignoredConventions: v.optional(v.array(v.string())),
  rules: v.array(
    v.tuple([
      v.string(),
      v.string(),
      v.array(CELL),
      v.pipe(v.string(), v.regex(/^[^\t\n]*$/)),
      v.array(CELL),
    ]),
  ),
  exceptions: v.array(v.tuple([v.string(), v.pipe(v.array(CELL), v.minLength(2))])),
});

type Shapes = Record<string, TableShape>;

/** A tokenizer as it is stored. A multilingual model has dozens, and reads only those that its input needs. */
export interface PackedTokenizer {
  tables: Shapes;
  entries: Map<string, Uint8Array>;
}

/** A model's tokenizers. In a multilingual model, the main one serves the languages that have none of their own. */
export interface Tokenizers extends TokenizerState {
  byLanguage?: Record<string, PackedTokenizer>;
  /**
   * The training words that show how quotes and dashes are spelt. Languages differ in that, so a multilingual model has
   * none.
   */
  typography?: WordList;
}

export function storeTokenizer(state: TokenizerState, file: EntryWriter): void {
  file.tables("tokenizer", state.tables);
  file.json(LEXICON, v.parse(LEXICON_SCHEMA, state));
}

export function loadTokenizer(file: EntryReader, tables: Shapes): TokenizerState {
  return { ...file.json(LEXICON, LEXICON_SCHEMA), tables: file.tables("tokenizer", tables) };
}

export function packTokenizer(state: TokenizerState): PackedTokenizer {
  const writer = new EntryWriter();
  storeTokenizer(state, writer);
  // The bytes are copied, so that the tables' memory can be freed.
  const entries = new Map(Array.from(writer.entries, ([name, bytes]) => [name, bytes.slice()]));
  return { tables: shapesOf(state.tables), entries };
}

export function unpackTokenizer({ tables, entries }: PackedTokenizer): TokenizerState {
  // A browser decodes no text from shared memory.
  const own = new Map(Array.from(entries, ([name, bytes]) => [name, new Uint8Array(bytes)]));
  return loadTokenizer(new EntryReader(own, "model"), tables);
}
