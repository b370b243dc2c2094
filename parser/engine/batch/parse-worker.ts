/** A worker thread that parses blocks. It shares the weights of the thread that started it. */
import { workerSetup } from "../../../data/scheduling/worker-pool.js";
import type { AnnotationOptions } from "../model/stages.js";
import { receiveModel, type SentModel } from "../model/transfer.js";
import { BlockParser } from "./block-parser.js";

export interface WorkerSetup {
  model: SentModel;
  options: AnnotationOptions;
}

const setup = workerSetup<WorkerSetup>();

export default new BlockParser(await receiveModel(setup.model), setup.options).parse;
