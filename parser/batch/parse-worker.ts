/** A worker thread that parses blocks, over the weights of the thread that started it. */
import { workerData } from "node:worker_threads";
import type { AnnotationOptions } from "../model/stages.js";
import { receiveModel, type SentModel } from "../model/transfer.js";
import { BlockParser } from "./block-parser.js";

export interface WorkerSetup {
  model: SentModel;
  options: AnnotationOptions;
}

// Tinypool puts its own data first.
const [, setup] = workerData as [unknown, WorkerSetup];

export default new BlockParser(await receiveModel(setup.model), setup.options).parse;
