/** Reads interlinear text into blocks of sentences, for the threads that annotate them. */
import type { BlockContent } from "../../../data/conll/block-reader.js";
import type { Sentence } from "../../../data/conll/sentence.js";
import type { Paths } from "../../../data/files/treebank.js";
import type { InterlinearOptions } from "../../../data/interlinear/read.js";

const BLOCK_WORDS = 2000;

export async function* readInterlinearBlocks(
  inputs: Paths,
  options: InterlinearOptions,
): AsyncGenerator<BlockContent> {
  // The readers need libraries for XML and CSV, which would slow the start of every other run.
  const { readInterlinear } = await import("../../../data/interlinear/read.js");
  let [sentences, words]: [Sentence[], number] = [[], 0];
  for await (const sentence of readInterlinear(inputs, options)) {
    sentences.push(sentence);
    words += sentence.words.length;
    if (words < BLOCK_WORDS) continue;
    yield { sentences, invalid: [] };
    [sentences, words] = [[], 0];
  }
  if (sentences.length > 0) yield { sentences, invalid: [] };
}
