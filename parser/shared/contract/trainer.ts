/** How a stage is trained. Only `train` is needed; the other steps are listed in the order of their calls. */
import type { Sentences } from "../../../data/conll/sentence.js";
import type { Warn } from "../../../data/errors/warnings.js";
import type { AttributeTable } from "../corpus/attribute-table.js";
import type { TrainingData } from "../corpus/training-data.js";
import type { Attribute, AttributeHolder } from "../instance/attribute.js";
import type { Column, Example, Instance } from "../instance/instance.js";
import type { CheckpointPlace } from "../jobs/checkpoint.js";
import type { AttachmentScores, JobEvent } from "../jobs/job.js";
import type { Manifest } from "./manifest.js";

export type Awaitable<Value> = Value | Promise<Value>;

export type StateOf = <State>(stage: { name: string; load?(...args: never[]): State }) => State | undefined;

/** What the user asked `train` for, as one stage sees it. */
export interface TrainingRequest<State, Options = object, Info = object, Part = never> {
  /** The options of `train`, checked against their declarations. A built-in stage gets only those that it declares. */
  options: Options;
  /** @internal What the plan has decided for a built-in stage, from the options of all stages. */
  part: Part;
  /** The state of this stage in the model that is being fine-tuned, if that model has the stage. */
  earlier?: State;
  /** The manifest of the model that is being fine-tuned. */
  earlierInfo?: Manifest & Info;
}

/** Trains one stage, once. */
export interface Trainer<State> {
  /** The stage's options with their defaults, and no paths. Together with the data and the seed, they decide the result. */
  settings?: unknown;
  /** Overrides the stage's `writes`, where the options alone decide the columns. */
  writes?: readonly Column[];
  /** Columns that the stage reads in training alone, beside its `reads`. */
  reads?: readonly Column[];
  /** Sees the sentences as they are read, with all their columns, and may change them. */
  read?(sentences: Sentences, part: "train" | "dev"): Sentences;
  /**
   * Decides what the stage will learn from this data. It must not read files or fetch anything, since a dry run calls
   * it too.
   */
  plan?(gold: TrainingData, isProvided: IsProvided): StagePlan;
  /** Called before any stage trains, so that a fault in the data or in a file shows early. */
  prepare?(gold: TrainingData, warn: Warn): Awaitable<Preparation | undefined>;
  /** Trains the stage. Returns nothing if the data gives it nothing to learn. */
  train(run: TrainingRun): Awaitable<Trained<State> | undefined>;
  /** Sees each dev sentence as the finished model annotates it. */
  score?(predicted: Instance, gold: Example): void;
  /** Writes the stage's dev scores into the manifest. */
  finish?(info: Manifest): void;
  /** Frees the trainer's resources, however training has ended. */
  close?(): void;
}

/** Whether an earlier stage of the model provides the attribute. */
export type IsProvided = (attribute: Attribute) => boolean;

/** One thing that a stage learns, such as a tagger, or one parser of an ensemble. */
export interface Component {
  description: string;
  /** The epochs and other hyperparameters, by name. */
  schedule?: Record<string, number>;
}

/** One stage's part of the plan, once the size and the columns of the data are known. */
export interface StagePlan {
  /** Whether the data gives the stage nothing to learn, so that the model goes without it. */
  isSkipped?: boolean;
  /** `writes` and `provides` override those of the stage. */
  writes?: readonly Column[];
  provides?: readonly Attribute[];
  components?: Component[];
}

/** What a trainer knows once it has seen the data. */
export interface Preparation {
  /** The rough cost of each job, in epochs of a greedy parser. It is used to estimate the time remaining. */
  costs?: number[];
  /** The content of the files that the stage learns from. A checkpoint that was made with other content is ignored. */
  fingerprint?: (string | Uint8Array)[];
  /** Overrides the stage's `writes`. */
  writes?: readonly Column[];
  /** A short description of each parser that the stage trains. */
  parsers?: string[];
  /** Whether training is so slow that the command line should use several threads by default. */
  wantsThreads?: boolean;
}

/** What a stage is trained with. */
export interface TrainingRun<Info = object> extends AttributeHolder {
  /** The training sentences, as the earlier stages have annotated them. */
  examples(): Iterable<Example>;
  /** The training and dev sentences in compact form, as the earlier stages have left them. */
  data: TrainingData;
  /** The training and dev sentences as they were read. */
  gold: TrainingData;
  /** The columns that the stages before this one write. */
  predicted: ReadonlySet<Column>;
  /** The manifest so far. The stage adds its own keys. */
  info: Manifest & Info;
  isProvided: IsProvided;
  /** @deprecated Declare an attribute instead. This returns the state of an earlier stage. */
  stateOf: StateOf;
  /** @internal Makes a table for a stage that gives the training data an attribute itself. */
  createTable(attribute: Attribute): AttributeTable;
  seed: number;
  threads: number;
  /**
   * Returns where to save a checkpoint, or undefined if checkpoints are off. The name is a word and a number, as in
   * `tagger-0`.
   */
  checkpoint(name: string): CheckpointPlace | undefined;
  /** Reports a job's progress. `job` is an index into the `costs` that `prepare` returned. */
  report(job: number, event: JobEvent): void;
  /** Sends an event to the user's `onProgress`. */
  emit(event: TrainingEvent): void;
  warn: Warn;
}

/** The result of training a stage. */
export interface Trained<State> {
  state: State;
  /** What later stages train on. By default it is the data as this stage annotates it, with the attributes that it sets. */
  data?: TrainingData;
}

/** An event for `onProgress`. `parser` is an index into `parsers`, and `done` is the share of all the work, from 0 to 1. */
export type TrainingEvent =
  | { type: "start"; sentences: number; words: number; parsers: string[]; weights?: number[] }
  | { type: "progress"; done: number }
  | { type: "tagger"; trained: number; taggers: number }
  | { type: "resumed"; parser: number; epoch: number }
  | { type: "epoch"; parser: number; epoch: number; epochs: number; dev?: AttachmentScores };
