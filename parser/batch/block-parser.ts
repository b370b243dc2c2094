/** The unit of work of a thread: a block of input bytes in, the annotated bytes out. */
import { type BlockContent, readBlock } from "../../data/conll/block-reader.js";
import type { Block } from "../../data/conll/blocks.js";
import { formatSoundSentences } from "../../data/conll/writer.js";
import type { Model } from "../model/model.js";
import type { AnnotationOptions } from "../model/stages.js";
import { type ConfidenceSum, sumConfidence } from "../pipeline/mean-confidence.js";
import { Observations, type Observed } from "../pipeline/observations.js";
import { batchOf } from "../pipeline/pipeline.js";

/** CoNLL that is still to be read, or sentences that were made from text. */
export type InputBlock = Block | BlockContent;

export interface ParsedBlock extends Omit<BlockContent, "sentences"> {
  bytes: Uint8Array;
  observed: Observed;
  confidence: ConfidenceSum;
}

const encoder = new TextEncoder();
let scratch = new Uint8Array(2 ** 18);

/** Faster than `encode`, which goes over the text once more to count its bytes. */
function encodeUtf8(text: string): Uint8Array {
  if (scratch.length < 3 * text.length) scratch = new Uint8Array(3 * text.length);
  return scratch.slice(0, encoder.encodeInto(text, scratch).written);
}

export async function parseBlock(
  block: InputBlock,
  { pipeline }: Model,
  options: AnnotationOptions,
): Promise<ParsedBlock> {
  const { sentences, invalid, dropped } = "sentences" in block ? block : readBlock(block);
  const observed = new Observations();
  const batch = batchOf(sentences, observed);
  await pipeline.annotateAsync(batch, options, observed);
  const bytes = encodeUtf8(formatSoundSentences(sentences));
  return { bytes, invalid, dropped, observed, confidence: sumConfidence(batch) };
}
