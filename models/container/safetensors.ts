/** The safetensors format: the length of a JSON header, that header, and the arrays. */
import { strToU8 } from "fflate";

const ALIGNMENT = 8;

/** Returns the file in chunks. Each array is a vector of signed bytes. */
export function safetensors(arrays: Record<string, Int8Array>): Uint8Array[] {
  let end = 0;
  const entries = Object.entries(arrays).map(([name, { length }]) => {
    end += length;
    return [name, { dtype: "I8", shape: [length], data_offsets: [end - length, end] }];
  });
  const json = JSON.stringify(Object.fromEntries(entries));
  const header = strToU8(json.padEnd(ALIGNMENT * Math.ceil(json.length / ALIGNMENT)));
  return [
    new Uint8Array(BigUint64Array.of(BigInt(header.length)).buffer),
    header,
    ...Object.values(arrays).map(
      ({ buffer, byteOffset, length }) => new Uint8Array(buffer, byteOffset, length),
    ),
  ];
}
