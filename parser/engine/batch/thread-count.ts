/** How many threads parse by default. */
import { stat } from "node:fs/promises";
import { availableParallelism, totalmem } from "node:os";
import { CONLL_FILES, listFiles, TEXT_FILES } from "../../../data/files/folders.js";
import type { Paths } from "../../../data/files/paths.js";
import type { Model } from "../model/model.js";
import { canSend } from "../model/transfer.js";

export const BYTES_PER_WORD = { text: 5, conllu: 30 };
const GZIP_RATIO = 4;

/** What one more thread costs: its memory, and the words that a thread parses in about twice its start-up time. */
const THREAD_COSTS = {
  encoder: { bytes: 600e6, words: 1000 },
  network: { bytes: 200e6, words: 10_000 },
  linear: { bytes: 200e6, words: 50_000 },
};
/** Each thread holds its own copy of the encoder on a GPU. */
const MOST_THREADS_ON_GPU = 4;

export function costOfThread({ content: { info } }: Model): { bytes: number; words: number } {
  if (info.encoder) return THREAD_COSTS.encoder;
  return info.parsers.some(({ design }) => design.parser === "neural")
    ? THREAD_COSTS.network
    : THREAD_COSTS.linear;
}

/** Returns one thread for each core, unless the input is too short to gain, or they would take over half of the memory. */
export function usableThreads(model: Model, words: number): number {
  if (!canSend(model)) return 1;
  const cost = costOfThread(model);
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const most = (model.loading.device ?? "cpu") === "cpu" ? Infinity : MOST_THREADS_ON_GPU;
  const limits = [availableParallelism(), most, words / cost.words, memory / 2 / cost.bytes];
  return Math.max(1, Math.floor(Math.min(...limits)));
}

/** Estimates the input's words from its size. That of a pipe is unknown. */
export async function estimateWords(inputs: Paths, isConllu: boolean): Promise<number | undefined> {
  let bytes = 0;
  for (const path of await listFiles(inputs, isConllu ? CONLL_FILES : TEXT_FILES).catch(() => [])) {
    const file = await stat(path).catch(() => undefined);
    if (!file?.isFile()) return undefined;
    bytes += file.size * (path.endsWith(".gz") ? GZIP_RATIO : 1);
  }
  return bytes / BYTES_PER_WORD[isConllu ? "conllu" : "text"];
}
