/** The unit of work of a thread: a block of input bytes in, the annotated bytes out. */
import { readBlock } from "../../data/conll/block-reader.js";
import type { Block } from "../../data/conll/blocks.js";
import type { ReadingFault } from "../../data/conll/faults.js";
import { formatSentence } from "../../data/conll/writer.js";
import type { AnnotationOptions, Annotator } from "../model/annotator.js";
import { Observations, type ObservedCounts } from "../model/observations.js";

export interface ParsedBlock {
  bytes: Uint8Array;
  invalid: ReadingFault[][];
  observed: ObservedCounts;
}

const encoder = new TextEncoder();

export function parseBlock(block: Block, annotator: Annotator, options: AnnotationOptions): ParsedBlock {
  const { sentences, invalid } = readBlock(block);
  const observed = new Observations();
  let text = "";
  for (const sentence of sentences) {
    annotator.annotate(sentence, options, observed);
    text += formatSentence(sentence);
  }
  return { bytes: encoder.encode(text), invalid, observed };
}
