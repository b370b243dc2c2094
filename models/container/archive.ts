/** The container of a model: a zip file with a JSON manifest, arrays, and a checksum for each. */
import CRC32 from "crc-32";
import { strFromU8, strToU8, unzipSync, type Zippable, zipSync } from "fflate";
import { InputError } from "../../data/errors/errors.js";

export const FORMAT = "stemma-model";
export const FORMAT_VERSION = 1;

const MANIFEST = "manifest.json";
const CHECKSUMS = "checksums.json";
/** Smaller models are stored as they are, since inflating would take much of their start-up time. */
const DEFLATE_ABOVE = 32_000_000;
const MAX_ENTRY_BYTES = 2 ** 28;

export interface Archive {
  manifest: object;
  entries: Map<string, Uint8Array>;
}

/** Every load checks the whole model, so the quicker checksum of Node 20.16 and later is taken where it exists. */
const crc32: (bytes: Uint8Array) => number =
  globalThis.process?.getBuiltinModule?.("node:zlib").crc32 ?? ((bytes) => CRC32.buf(bytes) >>> 0);

function json(value: unknown): Uint8Array {
  return strToU8(`${JSON.stringify(value, null, 1)}\n`);
}

export function packArchive({ manifest, entries }: Archive): Uint8Array {
  const files = [
    [MANIFEST, json({ format: FORMAT, formatVersion: FORMAT_VERSION, ...manifest })] as const,
    ...entries,
  ];
  const checksums = Object.fromEntries(files.map(([name, bytes]) => [name, crc32(bytes)]));
  const total = files.reduce((sum, [, bytes]) => sum + bytes.length, 0);
  const zippable: Zippable = { ...Object.fromEntries(files), [CHECKSUMS]: json(checksums) };
  // Zip stores local time, so a fixed local date gives the same bytes in every time zone.
  return zipSync(zippable, { level: total > DEFLATE_ABOVE ? 1 : 0, mtime: new Date(2000, 0, 1, 12) });
}

export function damaged(file: string, cause: string): InputError {
  return InputError.at({ file }, `the model is damaged (${cause}); copy it again, or train it again`);
}

function parseJson(bytes: Uint8Array | undefined): Record<string, unknown> | undefined {
  try {
    return bytes && Object(JSON.parse(strFromU8(bytes)));
  } catch {
    return undefined;
  }
}

export function unpackArchive(bytes: Uint8Array, file: string): Archive {
  const foreign = InputError.at({ file }, "this is not a Stemma model; make one with `stemma train`");
  if (bytes.length === 0) throw damaged(file, "the file is empty");
  if (strFromU8(bytes.subarray(0, 2), true) !== "PK") throw foreign;
  let entries: Map<string, Uint8Array>;
  try {
    entries = new Map(
      Object.entries(unzipSync(bytes, { filter: (entry) => entry.originalSize <= MAX_ENTRY_BYTES })),
    );
  } catch {
    throw damaged(file, "truncated or corrupt");
  }

  const manifest = parseJson(entries.get(MANIFEST));
  const checksums = parseJson(entries.get(CHECKSUMS));
  if (manifest?.format !== FORMAT) throw checksums ? damaged(file, "its manifest is unreadable") : foreign;
  // A later version may keep its checksums another way, so this comes first.
  if (Number(manifest.formatVersion) > FORMAT_VERSION) {
    const versions = `format version ${manifest.formatVersion}, and this one reads up to ${FORMAT_VERSION}`;
    throw InputError.at({ file }, `the model is from a newer Stemma (${versions}); upgrade Stemma`);
  }
  entries.delete(CHECKSUMS);
  for (const [name, content] of entries) {
    const isFolder = name.endsWith("/");
    if (!isFolder && checksums?.[name] !== crc32(content)) throw damaged(file, `${name} fails its checksum`);
  }
  entries.delete(MANIFEST);
  return { manifest, entries };
}
