/** Streams a text file as it is, line ends and all, less a byte-order mark at its start. */
import { toUtf8 } from "../conll/encoding.js";
import { describeFault, type Fault, InputError } from "../errors.js";
import { displayName, openBytes } from "./input.js";
import type { TreebankOptions } from "./treebank.js";

/** Small, so that the sentences of one piece die young. */
const PIECE = 2 ** 13;
const REPLACEMENT = "\uFFFD";

/** With `onInvalid`, bytes that are not UTF-8 become U+FFFD, and `onWarning` hears of the first. */
export async function* decodedText(
  path: string,
  options: TreebankOptions & { onWarning?: (message: string) => void },
): AsyncGenerator<string> {
  const file = displayName(path);
  const decoder = new TextDecoder();
  let checker: TextDecoder | undefined = new TextDecoder("utf-8", { fatal: true });
  let line = 1;

  function decode(bytes?: Uint8Array): string {
    const mode = { stream: bytes !== undefined };
    const text = decoder.decode(bytes, mode);
    try {
      checker?.decode(bytes, mode);
    } catch {
      checker = undefined;
      const message =
        "the line has bytes that are not UTF-8; name the file's encoding, as in --encoding windows-1252";
      const fault: Fault = {
        file,
        line: line + countLines(text.slice(0, text.indexOf(REPLACEMENT))),
        message,
      };
      if (!options.onInvalid) throw new InputError(describeFault(fault), [fault]);
      options.onWarning?.(`${describeFault(fault)}. All such bytes in the file become U+FFFD.`);
    }
    line += countLines(text);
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

function countLines(text: string): number {
  return text.split("\n").length - 1;
}
