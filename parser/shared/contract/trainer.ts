/** How a stage is trained. Only `train` is needed; the other steps are listed in the order of their calls. */

import type { Sentences } from "../../../data/conll/sentence.js";
import type { Warn } from "../../../data/errors/warnings.js";
import type { TrainingData } from "../corpus/training-data.js";
import type { CheckpointPlace } from "../jobs/checkpoint.js";
import type { AttachmentScores, JobEvent } from "../jobs/job.js";
import type { Column, Example, Instance } from "./instance.js";
import type { Manifest } from "./manifest.js";

export type Awaitable<Value> = Value | Promise<Value>;

export type StateOf = <State>(stage: { name: string; load?(...args: never[]): State }) => State | undefined;

/** What the user asked for. */
export interface TrainingRequest<State, Options = object, Info = object> {
  /** All the options of `train`, checked against their declarations. */
  options: Options;
  /** In fine-tuning: the state of this stage in the earlier model, if it has the stage. */
  earlier?: State;
  /** In fine-tuning: the earlier model's manifest. */
  earlierInfo?: Manifest & Info;
}

/** Trains one stage, once. */
export interface Trainer<State> {
  /** Its options with their defaults, and no paths. With the data and the seed, they decide its result. */
  settings?: unknown;
  /** In place of the stage's, where the options alone decide that. */
  writes?: readonly Column[];
  /** Sees the sentences as they are read, with all their columns, and may change them. */
  read?(sentences: Sentences, part: "train" | "dev"): Sentences;
  /** Called before any stage trains, so that a fault in the data or in a file shows early. */
  prepare?(gold: TrainingData, warn: Warn): Awaitable<Preparation | undefined>;
  /** Resolves to nothing if the data gives it nothing to learn. */
  train(run: TrainingRun): Awaitable<Trained<State> | undefined>;
  /** Sees each dev sentence as the finished model annotates it. */
  score?(predicted: Instance, gold: Example): void;
  /** Writes its scores into the manifest. */
  finish?(info: Manifest): void;
  /** Frees what it holds, however training has ended. */
  close?(): void;
}

/** What a trainer knows once it has seen the data. */
export interface Preparation {
  /** The work of each of its jobs, in epochs of a greedy parser, roughly. It serves the estimate of the time remaining. */
  costs?: number[];
  /** The content of the files that it learns from. A checkpoint that was made with others is ignored. */
  fingerprint?: (string | Uint8Array)[];
  /** In place of the stage's `writes`. */
  writes?: readonly Column[];
  /** A few words on each parser that it trains. */
  parsers?: string[];
  /** Whether it is so slow that the command line should use several threads unasked. */
  wantsThreads?: boolean;
}

/** What a stage is trained with. */
export interface TrainingRun<Info = object> {
  /** The training sentences, as the stages before this one give them. */
  examples(): Iterable<Example>;
  /** The same, and the dev set, in compact form. */
  data: TrainingData;
  /** Both as they were read. */
  gold: TrainingData;
  /** The columns that the stages before this one write. */
  predicted: ReadonlySet<Column>;
  /** The manifest so far. The stage adds its own keys. */
  info: Manifest & Info;
  /** The state of an earlier stage. */
  stateOf: StateOf;
  seed: number;
  threads: number;
  /** Undefined if checkpoints are off. The name is a word and a number, as in `tagger-0`. */
  checkpoint(name: string): CheckpointPlace | undefined;
  /** `job` is a place in the `costs`. */
  report(job: number, event: JobEvent): void;
  /** Tells the user's `onProgress`. */
  emit(event: TrainingEvent): void;
  warn: Warn;
}

/** What training a stage gives. */
export interface Trained<State> {
  state: State;
  /** What later stages train on. By default, the data as this stage annotates it. */
  data?: TrainingData;
}

/** What `onProgress` is told. `parser` is a place in `parsers`, and `done` the share of all the work, from 0 to 1. */
export type TrainingEvent =
  | { type: "start"; sentences: number; words: number; parsers: string[]; weights?: number[] }
  | { type: "progress"; done: number }
  | { type: "tagger"; trained: number; taggers: number }
  | { type: "resumed"; parser: number; epoch: number }
  | { type: "epoch"; parser: number; epoch: number; epochs: number; dev?: AttachmentScores };
