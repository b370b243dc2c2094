/** Merges the events of several training jobs into those that a user hears. */
import type { TrainOptions } from "./options.js";
import type { PlannedParser } from "./plan.js";
import type { JobEvent } from "./trainer.js";

/** In greedy epochs, roughly. It serves the estimate of the time remaining. */
function costOf({ design, epochs }: PlannedParser): number {
  return epochs * (design.parser === "graph" ? 3 * design.order : Math.max(1, 0.7 * design.beam));
}

export function progressReporter(
  plan: readonly PlannedParser[],
  { onProgress, onWarning }: TrainOptions,
): (parser: number, event: JobEvent) => void {
  const total = plan.reduce((sum, parser) => sum + costOf(parser), 0);
  const done = plan.map(() => 0);
  let hasWarned = false;
  return (parser, event) => {
    if (event.type === "unsaved") {
      if (!hasWarned)
        onWarning?.("cannot write a checkpoint, so this run could not resume; is the disk full?");
      hasWarned = true;
      return;
    }
    if (event.type !== "progress") onProgress?.({ ...event, parser });
    done[parser] =
      costOf(plan[parser]) * (event.type === "progress" ? event.done : event.epoch / plan[parser].epochs);
    onProgress?.({ type: "progress", done: done.reduce((sum, cost) => sum + cost) / total });
  };
}
