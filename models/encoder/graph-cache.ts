/** Keeps the 8-bit graphs of the last few encoders in Stemma's cache, since making one takes a second or more. */

import { createHash } from "node:crypto";
import { readdir, readFile, rm, stat, utimes } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { defaultCache } from "../../data/files/cache.js";
import { hashOf, rememberedSha256 } from "../../data/files/checksum.js";
import { makeFolder } from "../../data/files/make-folder.js";
import { writeOutput } from "../../data/files/output.js";
import { crc32 } from "../container/archive.js";
import type { Precision } from "./architectures/products.js";
import { type EncoderFiles, WEIGHT_FILES } from "./files.js";

/** A file has the graph, and then its CRC-32. Its name is a hash of all that the graph depends on. */
const FOLDER = "graphs-1";
const CHECKSUM_BYTES = 4;
const MOST_GRAPHS = 4;
/** An encoder with smaller weights makes its graph in no time. */
const LEAST_BYTES = 2 ** 25;
/** The modules that write a graph. Stemma's version would not do, since it stays the same while a checkout changes. */
const WRITERS = ["./architectures/", "./transformer.js", "../neural/onnx/model-writer.js"];

async function hashOfWriters(): Promise<string> {
  const hash = createHash("sha256");
  for (const writer of WRITERS) {
    const path = fileURLToPath(new URL(writer, import.meta.url));
    const names = writer.endsWith("/")
      ? (await readdir(path)).filter((name) => name.endsWith(".js")).sort()
      : [""];
    for (const name of names) hash.update(await readFile(join(path, name)));
  }
  return hash.digest("hex");
}

async function read(path: string): Promise<Uint8Array | undefined> {
  const bytes = await readFile(path);
  const graph = bytes.subarray(0, -CHECKSUM_BYTES);
  if (crc32(graph) !== bytes.readUInt32LE(graph.length)) return undefined;
  await utimes(path, new Date(), new Date()).catch(() => {});
  return graph;
}

async function write(folder: string, name: string, graph: Uint8Array): Promise<void> {
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32LE(crc32(graph));
  await makeFolder(folder);
  await writeOutput(join(folder, name), [graph, checksum]);
  const paths = (await readdir(folder)).filter((own) => !own.startsWith(".")).map((own) => join(folder, own));
  const used = await Promise.all(paths.map(async (path) => ({ path, time: (await stat(path)).mtimeMs })));
  for (const { path } of used.sort((a, b) => b.time - a.time).slice(MOST_GRAPHS)) await rm(path);
}

/** Returns the cached graph, or else makes it. A cache that is damaged or cannot be written only costs time. */
export async function cachedGraph(
  { paths }: EncoderFiles,
  settings: { layers: readonly number[]; precision: Precision },
  make: () => Uint8Array,
): Promise<Uint8Array> {
  const weights = paths[WEIGHT_FILES.find((name) => name in paths) as string];
  if ((await stat(weights)).size < LEAST_BYTES) return make();
  const checksums = await Promise.all([weights, paths["config.json"]].map(rememberedSha256));
  const [folder, name] = [join(defaultCache(), FOLDER), hashOf([checksums, settings, await hashOfWriters()])];
  const cached = await read(join(folder, name)).catch(() => undefined);
  if (cached) return cached;
  const graph = make();
  await write(folder, name, graph).catch(() => {});
  return graph;
}
