/** Tells CoNLL from raw text. */
import { withLongFirstChunk } from "../../data/conll/encoding.js";
import { CONLL_FILES, isFolder } from "../../data/files/folders.js";
import { type OpenedInput, openBytes, peek } from "../../data/files/input.js";
import type { TreebankOptions } from "../../data/files/treebank.js";

const ENOUGH = 2 ** 14;
/** A treebank that is broken should get its faults named, and not be parsed as prose. */
const SIGNS_OF_CONLL = [
  CONLL_FILES.start,
  /^\W*1\t\S/,
  /^\W*# ?(sent_id|text|newdoc|newpar|generator)\b/m,
  /^\W*1[ ,;].*[ ,;]_[ ,;]/m,
];

/** A pipe cannot be read twice, so the input comes back opened. */
export async function detectInput(
  path: string,
  options: TreebankOptions,
): Promise<{ input: "conllu" | "text"; opened?: OpenedInput[] }> {
  if (CONLL_FILES.extension.test(path.replace(/\.gz$/i, "")) || (await isFolder(path)))
    return { input: "conllu" };
  const [start, bytes] = await peek(
    withLongFirstChunk(openBytes(path, options), (first) => first.length >= ENOUGH || first.includes(0x0a)),
  );
  // Without its zeros, UTF-16 shows the same signs.
  const text = start.toString("latin1", 0, ENOUGH).replaceAll("\0", "");
  return {
    input: SIGNS_OF_CONLL.some((sign) => sign.test(text)) ? "conllu" : "text",
    opened: [{ path, bytes }],
  };
}
