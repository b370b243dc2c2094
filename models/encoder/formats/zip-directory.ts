/**
 * Finds where the entries of an uncompressed ZIP archive lie. ZIP libraries return whole entries, but an embedding
 * table is too large for that, and is read in place.
 */
import { MAX_INDEX_BYTES, type WeightsFile } from "./weights-file.js";

export interface ByteRange {
  start: number;
  end: number;
}

/** The signatures and fixed sizes of the records, from sections 4.3.7 to 4.3.16 of PKWARE's APPNOTE. */
const LOCAL_HEADER = { signature: 0x04034b50, size: 30 };
const DIRECTORY_ENTRY = { signature: 0x02014b50, size: 46 };
const END = { signature: 0x06054b50, size: 22 };
const ZIP64_END = { signature: 0x06064b50, size: 56 };
const ZIP64_LOCATOR = { signature: 0x07064b50, size: 20 };
const ZIP64_FIELD = 1;
/** A 32-bit field with this value means that the real number is in the entry's ZIP64 field. */
const OVERFLOW = 0xffffffff;

export const isZip = (file: WeightsFile): boolean => recordAt(file, 0, LOCAL_HEADER) !== undefined;

function recordAt(file: WeightsFile, position: number, { signature, size }: typeof END): Buffer | undefined {
  if (position < 0 || position + size > file.size) return undefined;
  const record = file.bytes(position, size);
  return record.readUInt32LE() === signature ? record : undefined;
}

const brokenZip = (file: WeightsFile): Error => file.damaged("the file's ZIP directory is damaged");

function readDirectory(file: WeightsFile): Buffer {
  // PyTorch writes no comment after the last record.
  const end = recordAt(file, file.size - END.size, END);
  if (!end) throw file.damaged("the file is cut short");
  const locator = recordAt(file, file.size - END.size - ZIP64_LOCATOR.size, ZIP64_LOCATOR);
  const end64 = locator && recordAt(file, Number(locator.readBigUInt64LE(8)), ZIP64_END);
  const [length, start] = end64
    ? [Number(end64.readBigUInt64LE(40)), Number(end64.readBigUInt64LE(48))]
    : [end.readUInt32LE(12), end.readUInt32LE(16)];
  if (length > MAX_INDEX_BYTES) throw brokenZip(file);
  return file.bytes(start, length);
}

function zip64Numbers(fields: Buffer): number[] {
  for (let at = 0; at + 4 <= fields.length; at += 4 + fields.readUInt16LE(at + 2)) {
    if (fields.readUInt16LE(at) !== ZIP64_FIELD) continue;
    const field = fields.subarray(at + 4, at + 4 + fields.readUInt16LE(at + 2));
    return Array.from({ length: field.length >> 3 }, (_, i) => Number(field.readBigUInt64LE(8 * i)));
  }
  return [];
}

export function zipEntries(file: WeightsFile): Map<string, ByteRange> {
  const entries = new Map<string, ByteRange>();
  for (let entry = readDirectory(file); entry.length > 0; ) {
    if (entry.length < DIRECTORY_ENTRY.size || entry.readUInt32LE() !== DIRECTORY_ENTRY.signature)
      throw brokenZip(file);
    if (entry.readUInt16LE(10) !== 0)
      throw file.damaged("the file is compressed, which `torch.save` never does");
    const nameEnd = DIRECTORY_ENTRY.size + entry.readUInt16LE(28);
    const fieldsEnd = nameEnd + entry.readUInt16LE(30);
    const large = zip64Numbers(entry.subarray(nameEnd, fieldsEnd));
    // The ZIP64 field has the size, the compressed size and the offset in this order.
    const [size, , offset] = [24, 20, 42].map((at) =>
      entry.readUInt32LE(at) === OVERFLOW ? (large.shift() ?? -1) : entry.readUInt32LE(at),
    );
    const header = recordAt(file, offset, LOCAL_HEADER);
    if (!header) throw brokenZip(file);
    const start = offset + LOCAL_HEADER.size + header.readUInt16LE(26) + header.readUInt16LE(28);
    file.checkRange(start, size);
    entries.set(entry.toString("utf8", DIRECTORY_ENTRY.size, nameEnd), { start, end: start + size });
    entry = entry.subarray(fieldsEnd + entry.readUInt16LE(32));
  }
  return entries;
}
