/** Merges the events of all the jobs into one share of the work done. */
import type { JobEvent } from "../../shared/jobs/job.js";
import type { FittedStage } from "../plan/fitting.js";
import type { TrainOptions } from "../plan/options.js";

export class Progress {
  private readonly options: TrainOptions;
  private readonly jobs: Map<FittedStage, { cost: number; done: number }[]>;
  private hasWarned = false;

  constructor(stages: readonly FittedStage[], options: TrainOptions) {
    this.options = options;
    this.jobs = new Map(
      stages.map((stage) => [stage, (stage.costs ?? []).map((cost) => ({ cost, done: 0 }))]),
    );
  }

  report(stage: FittedStage, place: number, event: JobEvent): void {
    if (event.type === "unsaved" && !this.hasWarned) {
      this.options.onWarning?.("cannot write a checkpoint, so this run could not resume; is the disk full?");
      this.hasWarned = true;
    }
    const job = this.jobs.get(stage)?.[place];
    if (job && event.type === "progress") job.done = event.done;
    if (job && event.type === "epoch") job.done = event.epoch / event.epochs;
    const all = [...this.jobs.values()].flat();
    const done = all.reduce((sum, { cost, done }) => sum + cost * done, 0);
    this.options.onProgress?.({
      type: "progress",
      done: done / all.reduce((sum, { cost }) => sum + cost, 0),
    });
  }
}
