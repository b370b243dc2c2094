/** What training gives the parsers of a model, of whatever kind, and what it gets back. */
import type { SeenColumn } from "../../features/words/properties.js";
import type { TrainingData } from "../corpus/training-data.js";
import type { CheckpointPlace } from "../jobs/checkpoint.js";
import type { JobEvent } from "../linear/training-job.js";
import type { MemberInfo } from "../model/manifest.js";
import type { ModelContent } from "../model/model-file.js";
import type { TrainOptions } from "../pipeline/options.js";
import type { TaggerContent } from "../tagger/tagger.js";
import type { Preprocessing } from "./preprocessing.js";

/** What is known before anything is trained. */
export interface Setting {
  gold: TrainingData;
  /** The columns that parsers may read. */
  visible: Set<SeenColumn>;
  preprocessing: Preprocessing;
  options: TrainOptions;
  seed: number;
  threads: number;
}

/** What is known once the tagger is trained. The functions take a parser's place in its squad. */
export interface Materials {
  /** The words as the parsers will meet them in use. */
  data: TrainingData;
  tagger?: TaggerContent;
  checkpoint(member: number): CheckpointPlace | undefined;
  report(member: number, event: JobEvent): void;
}

export interface Trained extends Partial<Pick<ModelContent, "parsers" | "network">> {
  members: MemberInfo[];
}

/** Parsers that train together: a model's linear ones, or its network. */
export interface Squad {
  /** Those that its parsers read. */
  columns: SeenColumn[];
  /** For each parser, its work in greedy epochs, roughly. It serves the estimate of the time remaining. */
  costs: number[];
  /** All that its results depend on, beside the data, the plan and the seed. */
  fingerprint: (string | Uint8Array)[];
  train(materials: Materials): Promise<Trained>;
}
