/** Tells CoNLL, interlinear text and raw text apart. */

import { stat } from "node:fs/promises";
import { LINE_FEED } from "../../../data/conll/ascii.js";
import { withLongFirstChunk } from "../../../data/conll/encoding.js";
import { InputError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import {
  asAscii,
  CONLL_FILES,
  hasFiles,
  isFolder,
  START_BYTES,
  startOfFile,
  TEXT_FILES,
} from "../../../data/files/folders.js";
import { displayName, type OpenedInput, openBytes, peek } from "../../../data/files/input.js";
import { listPaths, type Paths, type TreebankOptions } from "../../../data/files/treebank.js";
import { INTERLINEAR_FILES, isInterlinear } from "../../../data/interlinear/detection.js";
import { otherMarkedFormatOf } from "../../../data/markup/marker-signs.js";
import { looksNumbered } from "../../../data/text/numbered-lines.js";

/** These signs are lenient, so that a broken treebank has its faults reported and is not parsed as prose. */
const SIGNS_OF_CONLL = [
  CONLL_FILES.start,
  /^\W*1\t\S/,
  /^\W*# ?((sent_id|text|generator)\s*=|new(doc|par)(\s+id\s*=|\s*$))/m,
  /^\W*1[ ,;].*[ ,;]_[ ,;]/m,
];

type Format = "conllu" | "interlinear" | "numbered" | "text";
const DESCRIBED = {
  conllu: "CoNLL",
  interlinear: "interlinear text",
  numbered: "numbered sentences",
  text: "plain text",
};

async function formatOf(path: string, readStart = (): Promise<string> => startOfFile(path)): Promise<Format> {
  if (CONLL_FILES.extension.test(path.replace(/\.gz$/i, ""))) return "conllu";
  if (await isFolder(path)) {
    if (await hasFiles(path, CONLL_FILES)) return "conllu";
    if (await hasFiles(path, INTERLINEAR_FILES)) return "interlinear";
    return (await hasFiles(path, TEXT_FILES)) ? "text" : "conllu";
  }
  const text = await readStart();
  if (looksNumbered(text)) return "numbered";
  if (SIGNS_OF_CONLL.some((sign) => sign.test(text))) return "conllu";
  if (await isInterlinear(text, path)) return "interlinear";
  const other = otherMarkedFormatOf(text);
  if (other === undefined) return "text";
  throw InputError.at(
    { file: displayName(path) },
    msg`${other}; pass ${flag("input", "text")} to parse it as it is`,
  );
}

interface Detection {
  input: Format;
  /** A pipe cannot be read twice, so the first input is returned already opened. */
  opened: OpenedInput[];
}

async function detectFirst(first: string, options: TreebankOptions): Promise<Detection> {
  const opened: OpenedInput[] = [];
  const input = await formatOf(first, async () => {
    const [start, bytes] = await peek(
      withLongFirstChunk(
        // Only the format says whether the output may replace this input.
        openBytes(first, { ...options, isGuarded: false }),
        (chunk) => chunk.length >= START_BYTES || chunk.includes(LINE_FEED),
      ),
    );
    opened.push({ path: first, bytes });
    return asAscii(start);
  });
  return { input, opened };
}

/** Without a named format, the input is CoNLL unless it is interlinear text, which needs no tokenizer either. */
export async function detectTokenizedInput(paths: Paths, options: TreebankOptions): Promise<Detection> {
  const { input, opened } = await detectFirst(listPaths(paths)[0], options);
  return { input: input === "interlinear" ? input : "conllu", opened };
}

/** Detects the format of the first input, and checks that the other files agree. */
export async function detectInput(paths: Paths, options: TreebankOptions): Promise<Detection> {
  const [first, ...others] = listPaths(paths);
  const { input, opened } = await detectFirst(first, options);
  for (const path of others) {
    const file = await stat(path).catch(() => undefined);
    if (!(file?.isDirectory() || (file?.isFile() && file.size > 0))) continue;
    const own = await formatOf(path);
    if (own !== input)
      throw InputError.at(
        { file: displayName(path) },
        msg`this looks like ${DESCRIBED[own]}, and ${displayName(first)} like ${DESCRIBED[input]}; give one kind at a time, or name the format with ${flag("input")}`,
      );
  }
  return { input, opened };
}
