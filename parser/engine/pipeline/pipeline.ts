/** Passes sentences down a list of trained stages. */

import type { Sentence } from "../../../data/conll/sentence.js";
import type { Warn } from "../../../data/errors/warnings.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { InputWord } from "../../../features/words/properties.js";
import { type Column, type Instance, instanceOf } from "../../shared/contract/instance.js";
import type { Manifest } from "../../shared/contract/manifest.js";
import type { Annotator, ModelView, Stage } from "../../shared/contract/stage.js";
import type { Observations } from "./observations.js";

/** Plain data. Sent to a worker, it shares its weights. */
export interface ModelContent<Info = object> {
  info: Manifest & Info;
  /** By the names of the model's stages, in their order. */
  states: Map<string, unknown>;
}

export function viewOf<Info>({ info, states }: ModelContent<Info>, onnxruntime?: object): ModelView<Info> {
  return { info, onnxruntime, stateOf: <State>({ name }: { name: string }) => states.get(name) as State };
}

interface Step {
  stage: Stage;
  annotator: Annotator;
  reads?: Record<string, number>;
}

/** The one step of a pipeline that has anything to do, as long as the others ignore every form. */
export interface TreeStep {
  stage: string;
  reads: Record<string, number>;
  treeOf(words: readonly InputWord[]): Tree;
  isIgnored(form: string): boolean;
}

export class Pipeline {
  private readonly steps: Step[];

  /** `stages` are those of the model, or the first few of them. */
  constructor(stages: readonly Stage[], model: ModelView) {
    this.steps = stages.map((stage) => {
      const annotator = stage.annotator?.(model.stateOf(stage), model) ?? {};
      const declared = Object.fromEntries(stage.reads.map((column) => [column, 1]));
      const reads = annotator.reads ?? (annotator.annotate && stage.reads.length > 0 ? declared : undefined);
      return { stage, annotator, reads };
    });
  }

  get writes(): Column[] {
    return this.steps.flatMap(({ stage, annotator }) => annotator.writes ?? stage.writes);
  }

  /** How many words to gather for a call to `annotateAsync`. */
  get batchWords(): number {
    return Math.max(1, ...this.steps.map(({ annotator }) => annotator.batchWords ?? 1));
  }

  /** The stage that splits text, if there is one. */
  get tokenizer(): Annotator | undefined {
    return this.steps.find(({ annotator }) => annotator.segment)?.annotator;
  }

  treeStep(options: object): TreeStep | undefined {
    const earlier = this.steps.filter(({ annotator }) => annotator.annotate || annotator.annotateAsync);
    const last = earlier.pop();
    const treeOf = last?.annotator.treeMaker?.(options);
    if (
      !last ||
      !treeOf ||
      last.annotator.annotateAsync ||
      earlier.some(({ annotator }) => !annotator.ignores)
    )
      return undefined;
    const isIgnored = (form: string): boolean => earlier.every(({ annotator }) => annotator.ignores?.(form));
    return { stage: last.stage.name, reads: last.reads ?? {}, treeOf, isIgnored };
  }

  annotate(batch: readonly Instance[], options: object, observations?: Observations): void {
    for (const step of this.steps)
      step.annotator.annotate?.(batch, options, observe(step, batch, observations));
  }

  async annotateAsync(
    batch: readonly Instance[],
    options: object,
    observations?: Observations,
  ): Promise<void> {
    for (const step of this.steps) {
      const { annotator } = step;
      const warn = observe(step, batch, observations);
      if (annotator.annotateAsync) await annotator.annotateAsync(batch, options, warn);
      else annotator.annotate?.(batch, options, warn);
    }
  }
}

function observe(
  { stage, reads }: Step,
  batch: readonly Instance[],
  observations?: Observations,
): Warn | undefined {
  if (reads) observations?.countInput(stage.name, reads, batch);
  return observations && ((message) => observations.addWarning(message));
}

/** Sentences without words pass by the stages. */
export function batchOf(sentences: readonly Sentence[], observations?: Observations): Instance[] {
  const batch = sentences.filter(({ words }) => words.length > 0).map(instanceOf);
  if (observations) {
    observations.sentences += batch.length;
    for (const { sentence } of batch) observations.words += sentence.words.length;
  }
  return batch;
}

/** In batches of at least `words` words, but for the last. `take` gets each sentence as it comes. */
export async function* inBatches<Item extends { words: readonly unknown[] }>(
  sentences: Iterable<Item> | AsyncIterable<Item>,
  words: number,
  take = (sentence: Item): Item => sentence,
): AsyncGenerator<Item[]> {
  let batch: Item[] = [];
  let count = 0;
  for await (const sentence of sentences) {
    batch.push(take(sentence));
    count += sentence.words.length;
    if (count < words) continue;
    yield batch;
    [batch, count] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}
