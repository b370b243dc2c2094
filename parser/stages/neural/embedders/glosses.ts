/** Embeds a word's gloss: the encoder's vector of its meanings, plus a table's rows for its abbreviations and its kind. */
import * as v from "valibot";
import type { WordGloss } from "../../../../data/interlinear/word-gloss.js";
import type { Graph, Tracer } from "../../../../models/neural/graph.js";
import { embeddingTable, linear } from "../../../../models/neural/layers.js";
import { GLOSSES, MEANING_VECTORS } from "../../../shared/attributes/glosses.js";
import { ENCODER_SHAPE, STEPS_PER_DEVIATION } from "../../../shared/attributes/vectors.js";
import { whole } from "../../../shared/contract/manifest.js";
import type { Allocate, EmbeddedSentence, Embedder, NewNetwork } from "./embedder.js";
import { EntryTable, extendedEntries, FIRST_ENTRY_ROW } from "./entry-table.js";

const SCHEMA = v.pipe(
  v.object({
    kind: v.literal("glosses"),
    name: v.literal("glosses"),
    isUniversal: v.literal(true),
    rows: whole(1),
    width: whole(1, 1024),
    /** The width of the encoder's vectors. */
    meaningWidth: whole(1, 4096),
    vocabulary: v.object({ templates: v.array(v.string()), entries: v.array(v.string()) }),
  }),
  v.check(({ rows, vocabulary }) => rows === FIRST_ENTRY_ROW + vocabulary.entries.length),
);

export type GlossConfig = v.InferOutput<typeof SCHEMA>;

const WIDTH = 160;
/** The most entries that training adds. Rare meanings are better known by their vectors alone. */
const MAX_ENTRIES = 1500;
/** Glosses with more abbreviations than this count alike. */
const MANY_LABELS = 3;
const MEANINGS_INPUT = "meanings";

/** A meaning from a dictionary is often not the word's, so its entries are apart from those of a sure gloss. */
function entriesOf({ meanings, labels, upos, isUncertain, isPartial, attachment }: WordGloss): string[] {
  const kind = `${isUncertain ? "uncertain" : "sure"}${isPartial ? " part" : ""}`;
  const role = meanings.length > 0 ? "affix" : "word";
  return [
    `${kind}, meanings=${meanings.length}`,
    `${role}, labels=${Math.min(MANY_LABELS, labels.length)}`,
    ...labels.map((label) => `${role}=${label}`),
    ...(isPartial ? [] : meanings.map((meaning) => `${kind}=${meaning.toLowerCase()}`)),
    ...(upos ? [`upos=${upos}`] : []),
    ...(attachment ? [`attachment=${attachment}`] : []),
  ];
}

export class GlossEmbedder implements Embedder {
  static readonly schema = SCHEMA;
  static readonly uses = [GLOSSES, MEANING_VECTORS, ENCODER_SHAPE];
  readonly columns = [];
  private readonly config: GlossConfig;
  private readonly table: EntryTable;

  constructor(config: GlossConfig) {
    this.config = config;
    this.table = new EntryTable(config.vocabulary.entries);
  }

  static configure(network: NewNetwork): GlossConfig[] {
    const shape = ENCODER_SHAPE.of(network);
    if (!shape || !network.isProvided(GLOSSES)) return [];
    const vocabulary = { templates: [], entries: [] };
    const sizes = { rows: FIRST_ENTRY_ROW, width: WIDTH, meaningWidth: shape.width };
    return [{ kind: "glosses", name: "glosses", isUniversal: true, ...sizes, vocabulary }];
  }

  fit(sentences: Iterable<EmbeddedSentence>): GlossConfig {
    const counts = new Map<string, number>();
    for (const sentence of sentences)
      for (const gloss of GLOSSES.of(sentence) ?? [])
        for (const entry of gloss ? entriesOf(gloss) : []) counts.set(entry, 1 + (counts.get(entry) ?? 0));
    const entries = extendedEntries(this.config.vocabulary.entries, counts, MAX_ENTRIES);
    return { ...this.config, rows: FIRST_ENTRY_ROW + entries.length, vocabulary: { templates: [], entries } };
  }

  /** A word without a gloss has no rows, and a vector of zeros. */
  encode(
    sentence: EmbeddedSentence,
    allocate: Allocate = (length) => new Float32Array(length),
  ): Record<string, Int32Array | Float32Array> {
    const { name, meaningWidth: width } = this.config;
    const { words, hidden } = sentence;
    const isShown = words.map((_, i) => !hidden?.glosses[i]);
    const [glosses, vectors] = isShown.includes(true)
      ? [GLOSSES.of(sentence), MEANING_VECTORS.of(sentence)]
      : [];
    const floats = allocate((words.length + 1) * width);
    const rows = words.map((_, word) => {
      const [gloss, vector] = [glosses?.[word], vectors?.[word]];
      if (!gloss || !isShown[word]) return [];
      for (let i = 0; vector && i < width; i++)
        floats[(word + 1) * width + i] = vector[i] / STEPS_PER_DEVIATION;
      return this.table.rowsOf(entriesOf(gloss));
    });
    return { [name]: this.table.idsOf(rows), [MEANINGS_INPUT]: floats };
  }

  /** Training hides whole glosses itself, so dropout only thins their vectors. */
  embed(graph: Graph, dropout: number): Tracer {
    const { name, rows, width, meaningWidth } = this.config;
    const meanings = graph.dropout(graph.input(MEANINGS_INPUT, meaningWidth), dropout / 2);
    return graph.add(
      linear(graph, MEANINGS_INPUT, meanings, width),
      graph.embed(name, embeddingTable(name, rows, width, false), 0),
    );
  }

  describe(): object {
    return { inputs: [MEANINGS_INPUT], ...this.table.describe() };
  }
}
