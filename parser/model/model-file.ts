/** A model's content, to and from the bytes of its file. docs/formats.md describes the layout. */
import { strToU8 } from "fflate/browser";
import * as v from "valibot";
import type { Clusters } from "../../features/similarity/word-clusters.js";
import { damaged, packArchive, unpackArchive } from "../../models/container/archive.js";
import { createTable, type TableShape, weightCount, weightsOf } from "../../models/linear/weight-table.js";
import type { Tables } from "../linear/classifier.js";
import type { NetworkContent } from "../neural/network.js";
import { networkEntries, readNetwork } from "../neural/network-file.js";
import type { WordList } from "../oov/known-words.js";
import { type Similarity, tabulate } from "../oov/replacer.js";
import { EVIDENCE_COUNT } from "../parsing/confidence.js";
import { countParts } from "../tagger/tag-set.js";
import type { TaggerContent } from "../tagger/tagger.js";
import type { TokenizerContent } from "../tokenizer/tokenizer.js";
import { EntryReader } from "./entry-reader.js";
import { MANIFEST, type ModelInfo, TAGGER_LEXICON, TOKENIZER_LEXICON } from "./manifest.js";

export interface Weighted {
  features: string;
  tables: Tables;
}

/** Plain data. Sent to a worker, it shares its weights. */
export interface ModelContent {
  info: ModelInfo;
  /** The linear ones, in the order of `info.parsers`. */
  parsers: Weighted[];
  network?: NetworkContent;
  tagger?: TaggerContent;
  tokenizer?: TokenizerContent;
  clusters?: Clusters;
  /** Those of the training data, unless the model is delexicalized. */
  words?: WordList;
  /** For OOV replacement. */
  similarity?: Similarity;
}

const [LEXICON, CLUSTERS, WORDS, STAND_INS] = [
  "tagger/lexicon.json",
  "clusters.tsv",
  "words.tsv",
  "stand-ins.tsv",
];

const TOKENS = "tokenizer/lexicon.json";

export function shapesOf(tables: Tables): Record<string, TableShape> {
  return Object.fromEntries(
    Object.entries(tables).map(([name, { size, width, scale }]) => [name, { size, width, scale }]),
  );
}

/** The name and text of each table of words that a model has. */
export function wordTables({ clusters, words, similarity }: ModelContent): Map<string, string> {
  const format = (pairs: ReadonlyMap<string, string>): string =>
    [...pairs].map(([key, value]) => `${key}\t${value}\n`).join("");
  const tables = new Map<string, string>();
  if (clusters) tables.set(CLUSTERS, format(clusters));
  if (words) tables.set(WORDS, words);
  const stored = similarity && tabulate(words ?? "", similarity);
  if (stored?.kind === "table") tables.set(STAND_INS, format(stored.table));
  return tables;
}

export function packModel(content: ModelContent): Uint8Array {
  const { info, parsers, network, tagger, tokenizer } = content;
  const entries = new Map<string, Uint8Array>(network && networkEntries(network));
  function addWeighted(folder: string, { features, tables }: Weighted): void {
    entries.set(`${folder}/features.txt`, strToU8(features));
    addTables(folder, tables);
  }
  function addTables(folder: string, tables: Tables): void {
    for (const [section, table] of Object.entries(tables)) {
      entries.set(`${folder}/${section}.int8`, new Uint8Array(table.memory.buffer, 0, weightCount(table)));
    }
  }

  for (const [i, parser] of parsers.entries()) addWeighted(`parsers/${i}`, parser);
  if (tagger) {
    addWeighted("tagger", tagger);
    entries.set(LEXICON, strToU8(JSON.stringify(v.parse(TAGGER_LEXICON, tagger))));
  }
  if (tokenizer) {
    addTables("tokenizer", tokenizer.tables);
    entries.set(TOKENS, strToU8(JSON.stringify(v.parse(TOKENIZER_LEXICON, tokenizer))));
  }
  for (const [name, text] of wordTables(content)) entries.set(name, strToU8(text));
  return packArchive({ manifest: v.parse(MANIFEST, info), entries });
}

function readTables(read: EntryReader, folder: string, shapes: Record<string, TableShape>): Tables {
  const tables: Tables = {};
  for (const [section, { size, width, scale }] of Object.entries(shapes)) {
    const weights = read.bytes(`${folder}/${section}.int8`, weightCount({ size, width }));
    tables[section] = { ...createTable("int8", size, width), scale };
    weightsOf(tables[section]).set(weights);
  }
  return tables;
}

function readWeighted(read: EntryReader, folder: string, shapes: Record<string, TableShape>): Weighted {
  return { tables: readTables(read, folder, shapes), features: read.text(`${folder}/features.txt`) };
}

function readTagger(read: EntryReader, { columns, tables }: NonNullable<ModelInfo["tagger"]>): TaggerContent {
  return { columns, ...read.json(LEXICON, TAGGER_LEXICON), ...readWeighted(read, "tagger", tables) };
}

export function unpackModel(bytes: Uint8Array, file: string): ModelContent {
  const { manifest, entries } = unpackArchive(bytes, file);
  const checked = v.safeParse(MANIFEST, manifest);
  if (!checked.success) throw damaged(file, `its manifest has a bad ${v.getDotPath(checked.issues[0])}`);
  const info = checked.output;
  if (info.confidence.coefficients.length !== EVIDENCE_COUNT + 1) {
    throw damaged(file, "its manifest has a bad confidence.coefficients");
  }
  const read = new EntryReader(entries, file);
  const tagger = info.tagger && readTagger(read, info.tagger);
  const neural = info.parsers.find((member) => "network" in member);
  const tagParts = tagger && neural?.network.tags ? countParts(tagger.tags) : 0;
  return {
    info,
    parsers: info.parsers
      .filter((member) => "tables" in member)
      .map(({ tables }, i) => readWeighted(read, `parsers/${i}`, tables)),
    network: neural && readNetwork(read, neural.labels.names.length, tagParts),
    tagger,
    tokenizer: info.tokenizer && {
      ...read.json(TOKENS, TOKENIZER_LEXICON),
      tables: readTables(read, "tokenizer", info.tokenizer.tables),
    },
    clusters: info.clusters && read.pairs(CLUSTERS),
    words: read.has(WORDS) ? read.text(WORDS) : undefined,
    similarity:
      info.oov &&
      (info.oov.source === "suffix" ? { kind: "suffix" } : { kind: "table", table: read.pairs(STAND_INS) }),
  };
}
