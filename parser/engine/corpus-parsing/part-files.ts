/** The files of the folder in which parts wait and their results arrive. Only the build that wrote them reads them. */

import { readFile } from "node:fs/promises";
import { deserialize, serialize } from "node:v8";
import { gunzipSync, gzipSync } from "node:zlib";
import { InputError } from "../../../data/errors/errors.js";
import { hashOf } from "../../../data/files/checksum.js";
import type { RecordFolder } from "../../../data/files/record-folder.js";
import type { Device } from "../../../models/neural/onnx/device-names.js";
import type { AnnotationOptions } from "../model/stages.js";
import type { ParsedPart, Part } from "./part.js";

/** What a job needs beside its part. */
export interface PartSetup {
  /** The model's file in the folder. */
  model: string;
  /** The modules of the model's stages that are not built in. */
  modules: string[];
  loading: { encoder?: string; device?: Device };
  options: AnnotationOptions;
}

export interface PartJob {
  /** The folder of the part's source, and a hash of the part, the setup and Stemma's code. */
  name: string;
  setup: PartSetup;
}

interface Stored {
  part: Part;
  /** `error` is a fault of the input, from `sendError`. */
  result: ParsedPart | { error: unknown };
}

const FORMAT_VERSION = 1;

export const SOURCES = "sources";

/** The parts of one source share a folder. Those are spread over subfolders, since a large corpus has too many for one. */
export function folderOf(source: string): string {
  const hash = hashOf(source);
  return `${SOURCES}/${hash.slice(0, 2)}/${hash.slice(2)}`;
}

export const fileOf = (kind: keyof Stored, name: string): string => `${name}.${kind}`;

export function store<Kind extends keyof Stored>(
  folder: RecordFolder,
  kind: Kind,
  name: string,
  value: Stored[Kind],
): Promise<void> {
  const bytes = serialize({ formatVersion: FORMAT_VERSION, value });
  return folder.write(fileOf(kind, name), [gzipSync(bytes, { level: 1 })]);
}

/** A damaged file is removed, so that the next run makes it again. */
export async function retrieve<Kind extends keyof Stored>(
  folder: RecordFolder,
  kind: Kind,
  name: string,
): Promise<Stored[Kind]> {
  const file = folder.path(fileOf(kind, name));
  try {
    return deserialize(gunzipSync(await readFile(file))).value;
  } catch {
    await folder.remove(fileOf(kind, name));
    throw InputError.at({ file }, "it was damaged or removed; run the same command again");
  }
}
