/** A job is one part of training that can run on a thread of its own. */

/** UAS and LAS in percent, over the words whose head is known. Punctuation counts, and label subtypes do not. */
export interface AttachmentScores {
  uas: number;
  las: number;
}

/**
 * An event of a job. `done` is the share of the job that is done, and `unsaved` says that a checkpoint could not be
 * written.
 */
export type JobEvent =
  | { type: "progress"; done: number }
  | { type: "unsaved" }
  | { type: "epoch"; epoch: number; epochs: number; dev?: AttachmentScores }
  | { type: "resumed"; epoch: number };

export type Report = (event: JobEvent) => void;

/**
 * A kind of job. It must be the default export of `module`, so that a worker can load it. Input and output are plain
 * data.
 */
export interface Task<Input, Output> {
  module: string;
  run(input: Input, report: Report): Promise<Output>;
}

export interface Job<Input, Output> {
  task: Task<Input, Output>;
  input: Input;
}
