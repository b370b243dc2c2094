/** Streams a text file with its line ends unchanged, and without a leading byte-order mark. */

import { toUtf8 } from "../conll/encoding.js";
import { InputError } from "../errors/errors.js";
import { flag, msg } from "../errors/message.js";
import { sendWarning } from "../errors/warnings.js";
import { displayName, openBytes } from "./input.js";
import type { TreebankOptions } from "./treebank.js";

/** Small pieces keep their sentences short-lived, which makes garbage collection cheap. */
const PIECE = 2 ** 13;
const REPLACEMENT = "\uFFFD";

/** With `onInvalid`, bytes that are not UTF-8 become U+FFFD, and `onWarning` is told of the first. */
export async function* decodedText(path: string, options: TreebankOptions): AsyncGenerator<string> {
  const file = displayName(path);
  const decoder = new TextDecoder();
  let [line, lastBytes, isBroken] = [1, "", false];

  function decode(bytes?: Uint8Array): string {
    const text = decoder.decode(bytes, { stream: bytes !== undefined });
    const lines = text.split("\n");
    const broken = !isBroken && text.includes(REPLACEMENT) ? brokenLine(lines, lastBytes, bytes) : -1;
    if (broken >= 0) {
      isBroken = true;
      const message = msg`the line has bytes that are not UTF-8; name the file's encoding, as in ${flag("encoding", "windows-1252")}`;
      const error = InputError.at({ file, line: line + broken }, message);
      if (!options.onInvalid) throw error;
      sendWarning(options.onWarning, msg`${error.content}. All such bytes in the file become U+FFFD.`);
    }
    line += lines.length - 1;
    lastBytes = (lastBytes + latin1(bytes?.subarray(-2))).slice(-2);
    return text;
  }

  for await (const bytes of toUtf8(openBytes(path, options), file, options.encoding, {
    keepsReturns: true,
  })) {
    for (let start = 0; start < bytes.length; start += PIECE)
      yield decode(bytes.subarray(start, start + PIECE));
  }
  yield decode();
}

function latin1(bytes?: Uint8Array): string {
  return Buffer.from(bytes ?? []).toString("latin1");
}

/** The first line with a U+FFFD that its bytes do not encode, or -1. A character may begin in the bytes `before`. */
function brokenLine(lines: string[], before: string, bytes?: Uint8Array): number {
  const raw = latin1(bytes).split("\n");
  raw[0] = before + raw[0];
  return lines.findIndex((line, i) => line.split(REPLACEMENT).length > raw[i].split("\xEF\xBF\xBD").length);
}
