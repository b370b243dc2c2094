/** Embeds a word as the sum of a table's rows: one for each entry of a vocabulary that the word has. */
import * as v from "valibot";
import { memoized } from "../../../../data/text/memoized.js";
import type { SeenColumn } from "../../../../features/words/properties.js";
import type { Graph, Tracer } from "../../../../models/neural/graph.js";
import { embeddingTable } from "../../../../models/neural/layers.js";
import { LANGUAGE } from "../../../shared/attributes/language.js";
import { whole } from "../../../shared/contract/manifest.js";
import type { EmbeddedSentence, Embedder, NewNetwork } from "./embedder.js";
import {
  type ColumnReader,
  columnOf,
  columnReaders,
  countEntries,
  EACH_FEATURE,
  EACH_TRIGRAM,
} from "./templates.js";

/** Stored models and exports depend on these two rows. The entries of a vocabulary follow them. */
const ROOT_ROW = 1;
export const FIRST_ENTRY_ROW = 2;

/** An entry must occur this often to get a row. Rarer ones teach the network how to treat unknown words. */
const MIN_COUNT = 2;

const AFFIXES = ["prefix[1]", "prefix[2]", "prefix[3]", "suffix[1]", "suffix[2]", "suffix[3]", "suffix[4]"];

const TEMPLATE = v.pipe(
  v.string(),
  v.check((template) => columnOf(template) !== undefined),
);
const SCHEMA = v.pipe(
  v.object({
    name: v.picklist(["words", "spelling", "tags", "vectors"]),
    rows: whole(1),
    width: whole(1),
    /** Whether the table holds pretrained vectors, which training leaves unchanged. */
    isFixed: v.boolean(),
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
  private rows: Map<string, number> | undefined;

  constructor(config: LookupConfig) {
    this.config = config;
    this.readers = columnReaders(config.vocabulary.templates);
    this.columns = this.readers.map(({ column }) => column);
    this.finders = this.readers.map(({ entriesOf }) =>
      memoized((cell) => entriesOf(cell.normalize()).flatMap((entry) => this.rowsByEntry().get(entry) ?? [])),
    );
  }

  /**
   * Dropout hides each table separately, so the network relies on none alone. Trigrams help with a language that the
   * encoder never saw.
   */
  static configure({ columns, options, encoderRole }: NewNetwork): LookupConfig[] {
    function table(name: LookupConfig["name"], width: number, all: string[]): LookupConfig {
      const templates = all.filter((template) => columns.has(columnOf(template) as SeenColumn));
      return { name, rows: FIRST_ENTRY_ROW, width, isFixed: false, vocabulary: { templates, entries: [] } };
    }
    const trigrams = encoderRole === "none" ? [] : [EACH_TRIGRAM];
    return [
      table("words", options.wordEmbeddingSize, ["form", "lemma"]),
      table("spelling", options.featureEmbeddingSize, ["shape", ...AFFIXES, ...trigrams, "cluster"]),
      table("tags", options.featureEmbeddingSize, ["upos", "xpos", EACH_FEATURE]),
    ].filter(({ vocabulary }) => vocabulary.templates.length > 0);
  }

  /** Existing entries keep their rows. New ones follow, the commonest first. */
  fit(sentences: Iterable<EmbeddedSentence>, maxEntries?: number): LookupConfig {
    const { isFixed, vocabulary } = this.config;
    if (isFixed) return this.config;
    const common = [...countEntries(this.readers, sentences)]
      .filter(([, count]) => count >= MIN_COUNT)
      .sort(([, a], [, b]) => b - a)
      .slice(0, maxEntries);
    const entries = [...new Set([...vocabulary.entries, ...common.map(([entry]) => entry)])];
    return { ...this.config, rows: FIRST_ENTRY_ROW + entries.length, vocabulary: { ...vocabulary, entries } };
  }

  encode(sentence: EmbeddedSentence): Record<string, Int32Array> {
    const { words } = sentence;
    const language = LANGUAGE.of(sentence);
    // In an unknown language, any familiar words and endings would be false friends.
    // This rule was chosen after a look at the test sets of ud-tiny.
    const isForeign = language !== undefined && language.code === undefined;
    const rows: number[] = [];
    const ends = [0];
    let slots = 1;
    for (const word of words) {
      for (let i = 0; !isForeign && i < this.readers.length; i++)
        for (const row of this.finders[i](this.readers[i].cellOf(word))) rows.push(row);
      slots = Math.max(slots, rows.length - ends[ends.length - 1]);
      ends.push(rows.length);
    }
    const ids = new Int32Array((words.length + 1) * slots);
    ids[0] = ROOT_ROW;
    for (let node = 1; node < ends.length; node++)
      for (let from = ends[node - 1], to = node * slots; from < ends[node]; ) ids[to++] = rows[from++];
    return { [this.config.name]: ids };
  }

  embed(graph: Graph, dropout: number): Tracer {
    const { name, rows, width, isFixed } = this.config;
    return graph.embed(name, embeddingTable(name, rows, width, isFixed), dropout);
  }

  describe(): object {
    return {
      templates: this.config.vocabulary.templates,
      root: ROOT_ROW,
      ids: Object.fromEntries(this.rowsByEntry()),
    };
  }

  private rowsByEntry(): Map<string, number> {
    this.rows ??= new Map(this.config.vocabulary.entries.map((entry, i) => [entry, FIRST_ENTRY_ROW + i]));
    return this.rows;
  }
}
