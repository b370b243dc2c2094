import type { Sentences } from "../../data/conll/sentence.js";
import type { TrainOptions } from "../../parser/training/options.js";

/** What a ready model is trained on, and how. `data` is laid out as docs/benchmarks.md says, and `scratch` is an empty folder. */
export type Recipe = (data: string, scratch: string) => Promise<[Sentences, TrainOptions]>;
