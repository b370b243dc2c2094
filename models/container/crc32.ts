/** The CRC-32 of zip and gzip, eight bytes at a time: a model is checked on every load. */

function buildTables(): Int32Array {
  const tables = new Int32Array(8 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    tables[byte] = crc;
  }
  for (let i = 256; i < tables.length; i++)
    tables[i] = (tables[i - 256] >>> 8) ^ tables[tables[i - 256] & 255];
  return tables;
}

const TABLES = buildTables();

function fourBytes(bits: number, table: number): number {
  return (
    TABLES[table + 768 + (bits & 255)] ^
    TABLES[table + 512 + ((bits >>> 8) & 255)] ^
    TABLES[table + 256 + ((bits >>> 16) & 255)] ^
    TABLES[table + (bits >>> 24)]
  );
}

export function crc32(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let crc = -1;
  let i = 0;
  for (; i + 8 <= bytes.length; i += 8) {
    crc = fourBytes(crc ^ view.getInt32(i, true), 1024) ^ fourBytes(view.getInt32(i + 4, true), 0);
  }
  for (; i < bytes.length; i++) crc = (crc >>> 8) ^ TABLES[(crc ^ bytes[i]) & 255];
  return ~crc >>> 0;
}
