/** The container of a model: a zip file with a JSON manifest, arrays, and a checksum for each. */
import CRC32 from "crc-32";
import { strFromU8, strToU8, type UnzipFileInfo, unzipSync, type Zippable, zipSync } from "fflate";
import { refuseBinaryFormat } from "../../data/conll/binary-formats.js";
import { InputError } from "../../data/errors/errors.js";

export const FORMAT = "stemma-model";
export const FORMAT_VERSION = 2;

const MANIFEST = "manifest.json";
const CHECKSUMS = "checksums.json";
/** Smaller models are stored uncompressed, since inflating would take much of their start-up time. */
const DEFLATE_ABOVE = 32_000_000;
const MAX_BYTES = 2 ** 31;
const MAX_INDEX_BYTES = 2 ** 24;
const MAX_ENTRIES = 10_000;

export interface Archive {
  manifest: object;
  entries: Map<string, Uint8Array>;
}

/** Every load checks the whole model, so the faster checksum of Node 20.16 and later is used where it exists. */
export const crc32: (bytes: Uint8Array) => number =
  globalThis.process?.getBuiltinModule?.("node:zlib").crc32 ?? ((bytes) => CRC32.buf(bytes) >>> 0);

function json(value: unknown): Uint8Array {
  return strToU8(`${JSON.stringify(value, null, 1)}\n`);
}

/** `allowsCompression` is false for an archive that will be gzipped whole, which is smaller and faster to inflate. */
export function packArchive({ manifest, entries }: Archive, allowsCompression = true): Uint8Array {
  const files = [
    [MANIFEST, json({ format: FORMAT, formatVersion: FORMAT_VERSION, ...manifest })] as const,
    ...entries,
  ];
  const checksums = Object.fromEntries(files.map(([name, bytes]) => [name, crc32(bytes)]));
  const total = files.reduce((sum, [, bytes]) => sum + bytes.length, 0);
  const zippable: Zippable = { ...Object.fromEntries(files), [CHECKSUMS]: json(checksums) };
  // Zip stores local time, so a fixed local date gives the same bytes in every time zone.
  return zipSync(zippable, {
    level: allowsCompression && total > DEFLATE_ABOVE ? 1 : 0,
    mtime: new Date(2000, 0, 1, 12),
  });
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

function foreign(file: string): InputError {
  return InputError.at({ file }, "this is not a Stemma model; make one with `stemma train`");
}

/** A zip file starts with PK, and has the name of its first entry at byte 30. */
export function checkArchiveStart(start: Uint8Array, file: string): void {
  if (start.length === 0) throw damaged(file, "the file is empty");
  const isZip = start[0] === 0x50 && start[1] === 0x4b;
  if (isZip && !(start[26] + start[27] === 0 || start[30] === 0)) return;
  if (!isZip) refuseBinaryFormat(start, file, { onlyPacked: true });
  throw foreign(file);
}

/** Inflates the wanted entries alone, and only while the sizes that the zip file declares stay within the limits. */
function unzip(
  bytes: Uint8Array,
  file: string,
  isWanted: (entry: UnzipFileInfo) => boolean,
): Map<string, Uint8Array> {
  let [count, packed, inflated] = [0, 0, 0];
  function filter(entry: UnzipFileInfo): boolean {
    if (++count > MAX_ENTRIES) throw foreign(file);
    packed += entry.size;
    inflated += entry.originalSize;
    if (packed > bytes.length) throw damaged(file, "truncated or corrupt");
    if (inflated > MAX_BYTES)
      throw InputError.at({ file }, "this would unpack to more than the limit of 2 GB; is it a model?");
    return isWanted(entry);
  }
  try {
    return new Map(Object.entries(unzipSync(bytes, { filter })));
  } catch (error) {
    throw error instanceof InputError ? error : damaged(file, "truncated or corrupt");
  }
}

export function unpackArchive(bytes: Uint8Array, file: string): Archive {
  checkArchiveStart(bytes, file);
  const isIndex = (name: string): boolean => name === MANIFEST || name === CHECKSUMS;
  const index = unzip(
    bytes,
    file,
    ({ name, originalSize }) => isIndex(name) && originalSize <= MAX_INDEX_BYTES,
  );
  const [manifest, checksums] = [parseJson(index.get(MANIFEST)), parseJson(index.get(CHECKSUMS))];
  if (manifest?.format !== FORMAT)
    throw checksums ? damaged(file, "its manifest is unreadable") : foreign(file);
  // A later version may store its checksums differently, so the version is checked first.
  if (Number(manifest.formatVersion) > FORMAT_VERSION) {
    const versions = `format version ${manifest.formatVersion}, and this one reads up to ${FORMAT_VERSION}`;
    throw InputError.at({ file }, `the model is from a newer Stemma (${versions}); upgrade Stemma`);
  }
  const fails = (name: string): InputError => damaged(file, `${name} fails its checksum`);
  const entries = unzip(bytes, file, ({ name }) => {
    if (name === CHECKSUMS || name.endsWith("/")) return false;
    if (typeof checksums?.[name] !== "number") throw fails(name);
    return true;
  });
  for (const [name, content] of entries) if (checksums?.[name] !== crc32(content)) throw fails(name);
  entries.delete(MANIFEST);
  return { manifest, entries };
}
