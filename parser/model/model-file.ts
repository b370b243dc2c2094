/** A model's content, to and from the bytes of its file. docs/formats.md describes the layout. */
import { strFromU8, strToU8 } from "fflate/browser";
import * as v from "valibot";
import { damaged, packArchive, unpackArchive } from "../../models/archive.js";
import { createTable, type WeightTable, weightCount, weightsOf } from "../../models/linear/weight-table.js";
import type { Tables } from "../design.js";
import { EVIDENCE_COUNT } from "./confidence.js";
import { MANIFEST, type ModelInfo } from "./manifest.js";

/** Plain data. Sent to a worker, it shares its weights. */
export interface ModelContent {
  info: ModelInfo;
  /** In the order of `info.parsers`. */
  parsers: { features: string; tables: Tables }[];
}

const featuresEntry = (parser: number): string => `parsers/${parser}/features.txt`;
const weightsEntry = (parser: number, section: string): string => `parsers/${parser}/${section}.int8`;

function bytesOf(table: WeightTable): Uint8Array {
  return new Uint8Array(table.memory.buffer, 0, weightCount(table));
}

export function packModel({ info, parsers }: ModelContent): Uint8Array {
  const entries = new Map<string, Uint8Array>();
  parsers.forEach(({ features, tables }, i) => {
    entries.set(featuresEntry(i), strToU8(features));
    for (const [section, table] of Object.entries(tables))
      entries.set(weightsEntry(i, section), bytesOf(table));
  });
  return packArchive({ manifest: v.parse(MANIFEST, info), entries });
}

export function unpackModel(bytes: Uint8Array, file: string): ModelContent {
  const { manifest, entries } = unpackArchive(bytes, file);
  const checked = v.safeParse(MANIFEST, manifest);
  if (!checked.success) throw damaged(file, `its manifest has a bad ${v.getDotPath(checked.issues[0])}`);
  const info = checked.output;
  if (info.confidence.coefficients.length !== EVIDENCE_COUNT + 1) {
    throw damaged(file, "its manifest has a bad confidence.coefficients");
  }

  function entry(name: string, length?: number): Uint8Array {
    const content = entries.get(name);
    if (content && content.length === (length ?? content.length)) return content;
    throw damaged(file, `${name} is ${content ? "of the wrong length" : "missing"}`);
  }

  const parsers = info.parsers.map((member, i) => {
    const tables: Tables = {};
    for (const [section, { size, width, scale }] of Object.entries(member.tables)) {
      const weights = entry(weightsEntry(i, section), weightCount({ size, width }));
      tables[section] = { ...createTable("int8", size, width), scale };
      weightsOf(tables[section]).set(weights);
    }
    return { features: strFromU8(entry(featuresEntry(i))), tables };
  });
  return { info, parsers };
}
