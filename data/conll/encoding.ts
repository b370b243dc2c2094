/** Converts a file's bytes to UTF-8 with line feeds, using its byte-order mark or the encoding that the user names. */

import { InputError, UsageError } from "../errors/errors.js";
import { flag, msg } from "../errors/message.js";
import { CARRIAGE_RETURN, LINE_FEED } from "./ascii.js";
import { refuseBinaryFormat } from "./binary-formats.js";

export type ByteSource = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

const SNIFFED_BYTES = 4096;

export function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0];
  const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

/** Passes bytes on, and joins the first chunks until `isEnough` accepts them or the source ends. */
export async function* withLongFirstChunk(
  source: ByteSource,
  isEnough: (start: Uint8Array) => boolean,
): AsyncGenerator<Uint8Array> {
  let start: Uint8Array | undefined = new Uint8Array();
  for await (const chunk of source) {
    if (start === undefined) {
      yield chunk;
      continue;
    }
    start = start.length === 0 ? chunk : concatenate([start, chunk]);
    if (isEnough(start)) {
      yield start;
      start = undefined;
    }
  }
  if (start !== undefined && start.length > 0) yield start;
}

/** The standard name of an encoding, such as `windows-1252` for `latin1`. */
export function encodingName(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new UsageError(`unknown encoding "${label}"; try utf-8, utf-16le, windows-1252 or iso-8859-2`);
  }
}

function markedEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if (first + second === 0 || third + fourth === 0) return "utf-32";
  // Without a byte-order mark, UTF-16 shows in the zero byte of the first character, which is ASCII in CoNLL.
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return undefined;
}

function createTranscoder(encoding: string, file: string): (chunk?: Uint8Array) => Uint8Array {
  if (encoding === "utf-32") {
    throw InputError.at({ file }, "this is UTF-32 or not text at all; save it as UTF-8");
  }
  if (encoding === "utf-8") return (chunk) => chunk ?? new Uint8Array();
  const decoder = new TextDecoder(encoding, { fatal: true });
  const encoder = new TextEncoder();
  return (chunk) => {
    try {
      return encoder.encode(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw InputError.at(
        { file },
        msg`this is not valid ${encoding}; name its encoding with ${flag("encoding")}`,
      );
    }
  };
}

/** UTF-8 passes unchecked, since the reader checks it and knows the line. A byte-order mark overrides `encoding`. */
export async function* toUtf8(
  source: ByteSource,
  file: string,
  encoding = "utf-8",
  { keepsReturns = false } = {},
): AsyncGenerator<Uint8Array> {
  const named = encodingName(encoding);
  const holdsALine = (start: Uint8Array): boolean =>
    start.length >= SNIFFED_BYTES || (start.length >= 4 && start.includes(LINE_FEED));
  let transcode: ((chunk?: Uint8Array) => Uint8Array) | undefined;
  let endsLinesWithReturn = keepsReturns ? false : undefined;
  for await (const chunk of withLongFirstChunk(source, holdsALine)) {
    if (!transcode) refuseBinaryFormat(chunk, file);
    transcode ??= createTranscoder(markedEncoding(chunk) ?? named, file);
    const bytes = transcode(chunk);
    endsLinesWithReturn ??= !bytes.includes(LINE_FEED) && bytes.subarray(0, -1).includes(CARRIAGE_RETURN);
    yield endsLinesWithReturn ? bytes.map((byte) => (byte === CARRIAGE_RETURN ? LINE_FEED : byte)) : bytes;
  }
  if (transcode) yield transcode();
}
