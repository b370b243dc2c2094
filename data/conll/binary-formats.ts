/** Recognizes binary files by their first bytes, since users sometimes give one in place of text. */
import { InputError } from "../errors/errors.js";

const unpack = (command: string): string => `unpack it first, as with \`${command}\``;
const SAVE_AS_TEXT = "save it as text in UTF-8";

/** Each pattern matches the file's first bytes, written in hexadecimal. */
const FORMATS: [start: RegExp, what: string, advice: string][] = [
  [/^1f8b08/, "compressed with gzip", unpack("gunzip")],
  [/^fd377a58/, "compressed with xz", unpack("unxz")],
  [/^5d0000..0[0-4]/, "compressed with LZMA", unpack("unlzma")],
  [/^425a683.(314159265359|177245385090)/, "compressed with bzip2", unpack("bunzip2")],
  [/^(28b52ffd|5.2a4d18)/, "compressed with Zstandard", unpack("unzstd")],
  [/^04224d18/, "compressed with LZ4", unpack("unlz4")],
  [/^4c5a495001/, "compressed with lzip", unpack("lzip -d")],
  [/^1f9d/, "compressed with compress", unpack("uncompress")],
  [/^377abcaf/, "a 7z archive", unpack("7z x")],
  [/^526172211a07/, "a RAR archive", unpack("unrar x")],
  [/^.{514}7573746172(00|202000)/, "a tar archive", unpack("tar xf")],
  [/^255044462d3.2e/, "a PDF file", SAVE_AS_TEXT],
  [/^d0cf11e0/, "an Office document", SAVE_AS_TEXT],
  [/^50415231(15|19)/, "a Parquet table", SAVE_AS_TEXT],
];

function zipFormat(start: Uint8Array): [what: string, advice: string] {
  const firstEntry = String.fromCharCode(...start.subarray(30, 60));
  if (firstEntry.startsWith("manifest.json")) return ["a model, not text", "check the order of the files"];
  const isDocument = /^(\[Content_Types\]|mimetype|_rels\/|docProps\/|xl\/|word\/)/.test(firstEntry);
  return isDocument ? ["an Office document", SAVE_AS_TEXT] : ["a zip archive", unpack("unzip")];
}

/** Throws for a known binary format. With `onlyPacked`, it throws only for archives and compressed files. */
export function refuseBinaryFormat(start: Uint8Array, file: string, { onlyPacked = false } = {}): void {
  const hex = Array.from(start.subarray(0, 265), (byte) => byte.toString(16).padStart(2, "0")).join("");
  const format = /^504b0(304|506|708)/.test(hex)
    ? zipFormat(start)
    : FORMATS.find(([sign]) => sign.test(hex))?.slice(1);
  if (format && !(onlyPacked && format[1] === SAVE_AS_TEXT))
    throw InputError.at({ file }, `this is ${format[0]}; ${format[1]}`);
}

/** Throws if a gzipped file inflates to a size that no real model or grammar would. */
export function checkInflation(packed: number, inflated: number, file: string): void {
  if (inflated <= 2 ** 26 + 20 * packed) return;
  throw InputError.at(
    { file },
    "this inflates past the limit of 64 MB and 20 times its size; if it is the right file, unpack it first",
  );
}
