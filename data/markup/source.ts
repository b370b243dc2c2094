/** An input that is open, with its first bytes at hand to tell its format and its encoding. */
import { encodingName, withLongFirstChunk } from "../conll/encoding.js";
import { InputError } from "../errors/errors.js";
import { flag, msg } from "../errors/message.js";
import { sendWarning } from "../errors/warnings.js";
import { displayName, type OpenedInput, openBytes, peek } from "../files/input.js";
import { numberedLines } from "../files/lines.js";
import type { TreebankOptions } from "../files/treebank.js";

export type NumberedLines = AsyncIterable<[text: string, line: number]>;

export interface SourceOptions extends Pick<TreebankOptions, "encoding" | "onRead" | "onWarning"> {
  /** @internal An input that is already open. */
  opened?: OpenedInput[];
}

export interface Source extends OpenedInput {
  /** The name that messages give the input. */
  file: string;
  /** @internal The public types must not need those of Node. */
  start: Buffer;
}

const START_BYTES = 2 ** 16;

export async function openSource(path: string, options: SourceOptions): Promise<Source> {
  const chunks = withLongFirstChunk(openBytes(path, options), ({ length }) => length >= START_BYTES);
  const [start, bytes] = await peek(chunks);
  return { path, file: displayName(path), start, bytes };
}

/** @internal Uses the encoding that an XML file declares, as older files do, unless the user names one. */
export function xmlLines({ start, bytes, file }: Source, { encoding }: SourceOptions): NumberedLines {
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(start.toString("latin1", 0, 200))?.[1];
  try {
    if (declared && !encoding) encodingName(declared);
  } catch {
    throw InputError.at(
      { file, line: 1 },
      msg`the encoding ${declared} is unknown; name another with ${flag("encoding")}`,
    );
  }
  // Some programs write a whole corpus on one line, which may be cut at any space.
  const isProse = start.length >= START_BYTES && start.lastIndexOf("\n") < 1000;
  return numberedLines(bytes, file, { encoding: encoding ?? declared, isProse });
}

/** Reads a format from before Unicode, whose files may mix UTF-8 with the code page of Windows. */
export function legacyLines({ bytes, file }: Source, { encoding, onWarning }: SourceOptions): NumberedLines {
  let hasWarned = false;
  function onLegacyLine(line: number): void {
    if (hasWarned) return;
    hasWarned = true;
    sendWarning(
      onWarning,
      msg`${file}:${line}: lines that are not UTF-8 are read as windows-1252; if their letters come out wrong, name the encoding with ${flag("encoding")}`,
    );
  }
  return numberedLines(bytes, file, { encoding, onLegacyLine: encoding ? undefined : onLegacyLine });
}

export function plainLines({ bytes, file }: Source, { encoding }: SourceOptions): NumberedLines {
  return numberedLines(bytes, file, { encoding });
}
