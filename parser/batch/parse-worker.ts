/** A worker thread that parses blocks, over the weights of the thread that started it. */
import { workerData } from "node:worker_threads";
import type { AnnotationOptions } from "../model/stages.js";
import { receiveModel, type SentModel } from "../model/transfer.js";
import { type InputBlock, type ParsedBlock, parseBlock } from "./block-parser.js";

export interface WorkerSetup {
  model: SentModel;
  options: AnnotationOptions;
}

// Tinypool puts its own data first.
const [, setup] = workerData as [unknown, WorkerSetup];
const model = await receiveModel(setup.model);

export default function work(block: InputBlock): Promise<ParsedBlock> {
  return parseBlock(block, model, setup.options);
}
