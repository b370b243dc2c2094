/** Takes some words from the start of the input, by which a dictionary's column of headwords can be found. */
import { stat } from "node:fs/promises";
import { InputError } from "../../../data/errors/errors.js";
import { displayName, openBytes } from "../../../data/files/input.js";
import { numberedLines } from "../../../data/files/lines.js";
import { readTreebank, type TreebankOptions } from "../../../data/files/treebank.js";
import { detectInput } from "./input-format.js";
import { readInterlinearBlocks } from "./interlinear-blocks.js";

const SAMPLE_WORDS = 5000;

async function* wordsIn(path: string, options: TreebankOptions): AsyncGenerator<string> {
  const { input, opened } = await detectInput(path, options);
  const reading = { ...options, opened, ignoresHeads: true };
  if (input === "conllu") {
    for await (const { words } of readTreebank(path, reading)) yield* words.map(({ form }) => form);
  } else if (input === "interlinear") {
    for await (const { sentences } of readInterlinearBlocks(path, reading))
      yield* sentences.flatMap(({ words }) => words.map(({ form }) => form));
  } else {
    for await (const [line] of numberedLines(opened[0]?.bytes ?? openBytes(path), displayName(path), options))
      yield* line.match(/[\p{L}\p{M}'’]+/gu) ?? [];
  }
}

/** A pipe gives no sample, since it cannot be read twice. */
export async function sampleWords([path]: readonly string[], options: TreebankOptions): Promise<string[]> {
  const sample: string[] = [];
  if (path === undefined || !(await stat(path).catch(() => undefined))?.isFile()) return sample;
  try {
    for await (const word of wordsIn(path, options)) if (sample.push(word) === SAMPLE_WORDS) break;
  } catch (error) {
    // Parsing will meet the same fault, and report it in full.
    if (!(error instanceof InputError)) throw error;
  }
  return sample;
}
