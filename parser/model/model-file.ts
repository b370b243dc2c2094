/** A model's content, to and from the bytes of its file. docs/formats.md describes the layout. */
import { strFromU8, strToU8 } from "fflate/browser";
import * as v from "valibot";
import type { Clusters } from "../../features/word-clusters.js";
import { damaged, packArchive, unpackArchive } from "../../models/archive.js";
import { createTable, type TableShape, weightCount, weightsOf } from "../../models/linear/weight-table.js";
import type { Tables } from "../classifier.js";
import type { WordList } from "../oov/known-words.js";
import { type Similarity, tabulate } from "../oov/replacer.js";
import type { TaggerContent } from "../tagger/tagger.js";
import { EVIDENCE_COUNT } from "./confidence.js";
import { MANIFEST, type ModelInfo, TAGGER_LEXICON } from "./manifest.js";

interface Weighted {
  features: string;
  tables: Tables;
}

/** Plain data. Sent to a worker, it shares its weights. */
export interface ModelContent {
  info: ModelInfo;
  /** In the order of `info.parsers`. */
  parsers: Weighted[];
  tagger?: TaggerContent;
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

export function shapesOf(tables: Tables): Record<string, TableShape> {
  return Object.fromEntries(
    Object.entries(tables).map(([name, { size, width, scale }]) => [name, { size, width, scale }]),
  );
}

export function packModel({ info, parsers, tagger, clusters, words, similarity }: ModelContent): Uint8Array {
  const entries = new Map<string, Uint8Array>();
  function addWeighted(folder: string, { features, tables }: Weighted): void {
    entries.set(`${folder}/features.txt`, strToU8(features));
    for (const [section, table] of Object.entries(tables)) {
      entries.set(`${folder}/${section}.int8`, new Uint8Array(table.memory.buffer, 0, weightCount(table)));
    }
  }
  function addPairs(name: string, pairs: ReadonlyMap<string, string>): void {
    entries.set(name, strToU8([...pairs].map(([key, value]) => `${key}\t${value}\n`).join("")));
  }

  for (const [i, parser] of parsers.entries()) addWeighted(`parsers/${i}`, parser);
  if (tagger) {
    addWeighted("tagger", tagger);
    entries.set(LEXICON, strToU8(JSON.stringify(v.parse(TAGGER_LEXICON, tagger))));
  }
  if (clusters) addPairs(CLUSTERS, clusters);
  if (words) entries.set(WORDS, strToU8(words));
  const stored = similarity && tabulate(words ?? "", similarity);
  if (stored?.kind === "table") addPairs(STAND_INS, stored.table);
  return packArchive({ manifest: v.parse(MANIFEST, info), entries });
}

class EntryReader {
  private readonly entries: Map<string, Uint8Array>;
  private readonly file: string;

  constructor(entries: Map<string, Uint8Array>, file: string) {
    this.entries = entries;
    this.file = file;
  }

  bytes(name: string, length?: number): Uint8Array {
    const content = this.entries.get(name);
    if (content && content.length === (length ?? content.length)) return content;
    throw damaged(this.file, `${name} is ${content ? "of the wrong length" : "missing"}`);
  }

  text(name: string): string {
    return strFromU8(this.bytes(name));
  }

  pairs(name: string): Map<string, string> {
    const pairs = new Map<string, string>();
    for (const [, key, value] of this.text(name).matchAll(/([^\t\n]*)\t([^\n]*)\n/g)) pairs.set(key, value);
    return pairs;
  }

  weighted(folder: string, shapes: Record<string, TableShape>): Weighted {
    const tables: Tables = {};
    for (const [section, { size, width, scale }] of Object.entries(shapes)) {
      const weights = this.bytes(`${folder}/${section}.int8`, weightCount({ size, width }));
      tables[section] = { ...createTable("int8", size, width), scale };
      weightsOf(tables[section]).set(weights);
    }
    return { features: this.text(`${folder}/features.txt`), tables };
  }

  tagger({ columns, tables }: NonNullable<ModelInfo["tagger"]>): TaggerContent {
    const lexicon = v.safeParse(v.pipe(v.string(), v.parseJson(), TAGGER_LEXICON), this.text(LEXICON));
    if (!lexicon.success) throw damaged(this.file, `${LEXICON} is unreadable`);
    return { columns, ...lexicon.output, ...this.weighted("tagger", tables) };
  }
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
  return {
    info,
    parsers: info.parsers.map(({ tables }, i) => read.weighted(`parsers/${i}`, tables)),
    tagger: info.tagger && read.tagger(info.tagger),
    clusters: info.clusters && read.pairs(CLUSTERS),
    words: entries.has(WORDS) ? read.text(WORDS) : undefined,
    similarity:
      info.oov &&
      (info.oov.source === "suffix" ? { kind: "suffix" } : { kind: "table", table: read.pairs(STAND_INS) }),
  };
}
