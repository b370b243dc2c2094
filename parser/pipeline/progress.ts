/** Merges the events of several training jobs into those that a user hears. */

import type { JobEvent } from "../linear/training-job.js";
import type { TaggerJob } from "../tagger/training-job.js";
import type { TrainOptions } from "./options.js";

/** In greedy epochs, roughly. */
const COST_OF_TOKENIZER = 8;

export class ProgressReporter {
  private readonly options: TrainOptions;
  private readonly parsers: number;
  /** Of the parsers, and then of the taggers, and last of the tokenizer. */
  private readonly costs: number[];
  private readonly shares: number[];
  private taggersDone = 0;
  private hasWarned = false;

  constructor(costs: readonly number[], taggers: readonly TaggerJob[], options: TrainOptions) {
    this.options = options;
    this.parsers = costs.length;
    this.costs = [
      ...costs,
      ...taggers.map(({ epochs }) => epochs),
      options.tokenizer ? COST_OF_TOKENIZER : 0,
    ];
    this.shares = this.costs.map(() => 0);
  }

  readonly ofParser = (parser: number, event: JobEvent): void => {
    if (event.type === "epoch" || event.type === "resumed") this.options.onProgress?.({ ...event, parser });
    this.advance(parser, event);
  };

  readonly ofTagger = (tagger: number, event: JobEvent): void => {
    const taggers = this.costs.length - this.parsers - 1;
    if (event.type === "epoch")
      this.options.onProgress?.({ type: "tagger", trained: ++this.taggersDone, taggers });
    this.advance(this.parsers + tagger, event);
  };

  readonly ofTokenizer = (done: number): void =>
    this.advance(this.costs.length - 1, { type: "progress", done });

  private advance(job: number, event: JobEvent): void {
    const { costs, shares } = this;
    if (event.type === "unsaved" && !this.hasWarned) {
      this.options.onWarning?.("cannot write a checkpoint, so this run could not resume; is the disk full?");
      this.hasWarned = true;
    }
    if (event.type === "progress") shares[job] = event.done;
    if (event.type === "epoch") shares[job] = event.epoch / event.epochs;
    const done = costs.reduce((sum, cost, i) => sum + cost * shares[i], 0);
    this.options.onProgress?.({ type: "progress", done: done / costs.reduce((sum, cost) => sum + cost) });
  }
}
