/** Streams a text file of any size, in any of the ways that people save one. */

import { isUtf8 } from "node:buffer";
import { LINE_FEED, SPACE } from "../conll/ascii.js";
import { type ByteSource, concatenate, toUtf8 } from "../conll/encoding.js";
import { describeFault, type Fault, InputError } from "../errors/errors.js";
import { flag, msg } from "../errors/message.js";

export interface TextOptions {
  /** The text's encoding, if it is neither UTF-8 nor UTF-16. */
  encoding?: string;
  /** Called for each line that is not valid in the encoding, which is then left out. Without it, such a line is an error. */
  onInvalid?: (faults: readonly Fault[]) => void;
}

interface LineOptions extends TextOptions {
  isProse?: boolean;
  /** Called for each line that is not UTF-8, which is then read as Windows-1252. */
  onLegacyLine?: (line: number) => void;
}

export interface Lines {
  /** The number of the first line. */
  first: number;
  /** The lines, without line ends and byte-order marks. */
  lines: string[];
}

const LONGEST_LINE = 2 ** 20;

/**
 * Yields batches of lines. With `isProse`, a line of over 1 MB is cut at a space, and an invalid line may be skipped.
 * Otherwise both are errors.
 */
export async function* linesOf(
  source: ByteSource,
  file: string,
  options: LineOptions = {},
): AsyncGenerator<Lines> {
  const decoder = new TextDecoder();
  let first = 1;

  function decodeLine(latin: string, index: number): string {
    const bytes = Buffer.from(latin, "latin1");
    if (isUtf8(bytes)) return decoder.decode(bytes);
    if (options.onLegacyLine) {
      options.onLegacyLine(first + index);
      // Without `stream`, some releases of Node decode this as ISO 8859-1.
      return new TextDecoder("windows-1252").decode(bytes, { stream: true });
    }
    const fault = {
      file,
      line: first + index,
      message: "the line has bytes that are not UTF-8; save the file as UTF-8",
    };
    if (!options.isProse)
      throw InputError.at(
        fault,
        "encoding" in options
          ? msg`${fault.message}, or name its encoding with ${flag("encoding")}`
          : fault.message,
      );
    if (!options.onInvalid)
      throw new InputError(describeFault(fault), [{ ...fault, kind: "encoding" } as Fault]);
    options.onInvalid([fault]);
    return "";
  }

  function decode(bytes: Uint8Array): Lines {
    const text = isUtf8(bytes)
      ? decoder.decode(bytes)
      : Buffer.from(bytes).toString("latin1").split("\n").map(decodeLine).join("\n");
    const batch = { first, lines: text.replace(/[\r\uFEFF]/g, "").split("\n") };
    first += batch.lines.length - 1;
    return batch;
  }

  let rest: Uint8Array = new Uint8Array();
  for await (const chunk of toUtf8(source, file, options.encoding)) {
    rest = concatenate([rest, chunk]);
    let end = rest.lastIndexOf(LINE_FEED);
    if (end < 0 && rest.length > LONGEST_LINE) {
      end = options.isProse ? rest.lastIndexOf(SPACE) : -1;
      if (end < 0)
        throw InputError.at(
          { file, line: first },
          `the line ${options.isProse ? "has no space in" : "is longer than"} 1 MB; is this the right file?`,
        );
    }
    if (end < 0) continue;
    yield decode(rest.subarray(0, end));
    if (rest[end] === LINE_FEED) first++;
    rest = rest.subarray(end + 1);
  }
  if (rest.length > 0) yield decode(rest);
}

/** Yields one line at a time, with its number. `linesOf` is faster. */
export async function* numberedLines(...input: Parameters<typeof linesOf>): AsyncGenerator<[string, number]> {
  for await (const { first, lines } of linesOf(...input))
    for (const [i, line] of lines.entries()) yield [line, first + i];
}
