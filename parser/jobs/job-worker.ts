/** The kinds of training job, and a worker thread that runs one at a time. */
import type { MessagePort } from "node:worker_threads";
import { type Job, type JobEvent, type Outcome, runJob } from "../linear/training-job.js";
import type { TaggerContent } from "../tagger/tagger.js";
import { type TaggerJob, trainTagger } from "../tagger/training-job.js";

export interface Jobs {
  parser: Job;
  tagger: TaggerJob;
}

export interface Outcomes {
  parser: Outcome;
  tagger: TaggerContent;
}

export const TRAINERS: {
  [Kind in keyof Jobs]: (job: Jobs[Kind], report: (event: JobEvent) => void) => Promise<Outcomes[Kind]>;
} = { parser: runJob, tagger: trainTagger };

export default function work<Kind extends keyof Jobs>(task: {
  kind: Kind;
  job: Jobs[Kind];
  port: MessagePort;
}): Promise<Outcomes[Kind]> {
  return TRAINERS[task.kind](task.job, (event) => task.port.postMessage(event));
}
