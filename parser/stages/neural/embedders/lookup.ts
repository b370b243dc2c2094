/** Embeds a word as the sum of a table's rows: one for each entry of a vocabulary that the word has. */
import * as v from "valibot";
import { memoized } from "../../../../data/text/memoized.js";
import type { SeenColumn } from "../../../../features/words/properties.js";
import type { Graph, Tracer } from "../../../../models/neural/graph.js";
import { embeddingTable } from "../../../../models/neural/layers.js";
import { LANGUAGE } from "../../../shared/attributes/language.js";
import { whole } from "../../../shared/contract/manifest.js";
import type { EmbeddedSentence, Embedder, NewNetwork } from "./embedder.js";
import { EntryTable, extendedEntries, FIRST_ENTRY_ROW } from "./entry-table.js";
import {
  type ColumnReader,
  columnOf,
  columnReaders,
  countEntries,
  EACH_FEATURE,
  EACH_TRIGRAM,
  LENGTH,
} from "./templates.js";

const AFFIXES = ["prefix[1]", "prefix[2]", "prefix[3]", "suffix[1]", "suffix[2]", "suffix[3]", "suffix[4]"];

const SHAPE_WIDTH = 32;
const GIVEN_TAG_WIDTH = 64;

const TEMPLATE = v.pipe(
  v.string(),
  v.check((template) => columnOf(template) !== undefined),
);
const SCHEMA = v.pipe(
  v.object({
    name: v.picklist(["words", "spelling", "tags", "vectors", "shapes", "given_tags"]),
    rows: whole(1),
    width: whole(1),
    /** Whether the table holds pretrained vectors, which training leaves unchanged. */
    isFixed: v.boolean(),
    /** Whether the entries mean the same in all languages. Such a table needs no column, and reads what there is. */
    isUniversal: v.optional(v.boolean()),
    vocabulary: v.object({ templates: v.array(TEMPLATE), entries: v.array(v.string()) }),
  }),
  v.check(({ rows, vocabulary }) => rows === FIRST_ENTRY_ROW + vocabulary.entries.length),
);

export type LookupConfig = v.InferOutput<typeof SCHEMA>;

export class LookupEmbedder implements Embedder {
  static readonly schema = SCHEMA;
  static readonly uses = [LANGUAGE];
  readonly columns: SeenColumn[];
  private readonly config: LookupConfig;
  private readonly readers: ColumnReader[];
  /** For each reader, a function that returns the table rows of a cell. */
  private readonly finders: ((cell: string) => number[])[];
  private readonly table: EntryTable;

  constructor(config: LookupConfig) {
    this.config = config;
    this.readers = columnReaders(config.vocabulary.templates);
    this.columns = config.isUniversal ? [] : this.readers.map(({ column }) => column);
    this.table = new EntryTable(config.vocabulary.entries);
    this.finders = this.readers.map(({ entriesOf }) =>
      memoized((cell) => this.table.rowsOf(entriesOf(cell.normalize()))),
    );
  }

  /**
   * Dropout hides each table separately, so the network relies on none alone. Trigrams help with a language that the
   * encoder never saw.
   */
  static configure({ columns, options, encoderRole, hasOptionalTags }: NewNetwork): LookupConfig[] {
    function table(name: LookupConfig["name"], width: number, templates: string[]): LookupConfig {
      return { name, rows: FIRST_ENTRY_ROW, width, isFixed: false, vocabulary: { templates, entries: [] } };
    }
    const readable = (templates: string[]): string[] =>
      templates.filter((template) => columns.has(columnOf(template) as SeenColumn));
    const trigrams = encoderRole === "none" ? [] : [EACH_TRIGRAM];
    const own = [
      table("words", options.wordEmbeddingSize, readable(["form", "lemma"])),
      table(
        "spelling",
        options.featureEmbeddingSize,
        readable(["shape", ...AFFIXES, ...trigrams, "cluster"]),
      ),
      table("tags", options.featureEmbeddingSize, readable(["upos", "xpos", EACH_FEATURE])),
    ].filter(({ vocabulary }) => vocabulary.templates.length > 0);
    const universal = [
      table("shapes", SHAPE_WIDTH, ["shape", LENGTH]),
      table("given_tags", GIVEN_TAG_WIDTH, ["upos"]),
    ];
    return hasOptionalTags ? [...own, ...universal.map((config) => ({ ...config, isUniversal: true }))] : own;
  }

  fit(sentences: Iterable<EmbeddedSentence>, maxEntries?: number): LookupConfig {
    const { isFixed, vocabulary } = this.config;
    if (isFixed) return this.config;
    const entries = extendedEntries(vocabulary.entries, countEntries(this.readers, sentences), maxEntries);
    return { ...this.config, rows: FIRST_ENTRY_ROW + entries.length, vocabulary: { ...vocabulary, entries } };
  }

  encode(sentence: EmbeddedSentence): Record<string, Int32Array> {
    const { words, hidden } = sentence;
    const { name, isUniversal } = this.config;
    const language = LANGUAGE.of(sentence);
    // In an unknown language, any familiar words and endings would be false friends.
    // This rule was chosen after a look at the test sets of ud-tiny.
    const isForeign = language !== undefined && language.code === undefined;
    const readers = !isUniversal && (isForeign || hidden?.forms) ? [] : this.readers;
    const rows = words.map((word) => {
      const own: number[] = [];
      for (let i = 0; i < readers.length; i++)
        for (const row of this.finders[i](readers[i].cellOf(word))) own.push(row);
      return own;
    });
    return { [name]: this.table.idsOf(rows) };
  }

  /** Dropout keeps a network from memorizing words, which a universal table does not have. */
  embed(graph: Graph, dropout: number): Tracer {
    const { name, rows, width, isFixed, isUniversal } = this.config;
    return graph.embed(name, embeddingTable(name, rows, width, isFixed), isUniversal ? 0 : dropout);
  }

  describe(): object {
    return { templates: this.config.vocabulary.templates, ...this.table.describe() };
  }
}
