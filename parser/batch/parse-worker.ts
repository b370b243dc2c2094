/** A worker thread that parses blocks, over the weights of the thread that started it. */
import { workerData } from "node:worker_threads";
import { type AnnotationOptions, Annotator } from "../model/annotator.js";
import type { ModelContent } from "../model/model-file.js";
import { type ParsedBlock, parseBlock, type Work } from "./block-parser.js";

export interface WorkerSetup {
  content: ModelContent;
  options: AnnotationOptions;
}

// Tinypool puts its own data first.
const [, { content, options }] = workerData as [unknown, WorkerSetup];
const annotator = new Annotator(content);

export default function work(block: Work): Promise<ParsedBlock> {
  return parseBlock(block, annotator, options);
}
