import type { Model } from "../../parser/engine/model/model.js";
import type { TrainOptions } from "../../parser/engine/plan/options.js";

/** Trains a ready model. `data` is laid out as docs/benchmarks.md says, `scratch` is a folder for its own files, and `run` has the output. */
export type Recipe = (data: string, scratch: string, run: TrainOptions) => Promise<Model>;
