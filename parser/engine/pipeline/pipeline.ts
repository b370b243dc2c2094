/** Passes sentences down a list of trained stages. */
import type { Sentence } from "../../../data/conll/sentence.js";
import { UsageError } from "../../../data/errors/errors.js";
import type { Warn } from "../../../data/errors/warnings.js";
import { type Annotator, accessOf, type Stage, type TreeMaker } from "../../shared/contract/stage.js";
import { type Access, limitAttributes } from "../../shared/instance/attribute.js";
import { type Column, type Instance, instanceOf } from "../../shared/instance/instance.js";
import type { Observations } from "./observations.js";
import { ProvidedAttributes } from "./requirements.js";
import { type ModelContent, StageViews } from "./stage-views.js";

interface Step {
  stage: Stage;
  annotator: Annotator;
  access: Access;
  reads?: Record<string, number>;
}

/** The only step of a pipeline that has work to do, provided that the other steps ignore all of a sentence's forms. */
export interface TreeStep {
  stage: string;
  reads: Record<string, number>;
  treeOf: TreeMaker;
  isIgnored(form: string): boolean;
}

export class Pipeline {
  private readonly steps: Step[];

  /** `stages` are those of the model. Throws if one of them lacks an attribute that it requires. */
  constructor(stages: readonly Stage[], content: ModelContent, onnxruntime?: object) {
    const [views, provided] = [new StageViews(content, onnxruntime), new ProvidedAttributes()];
    this.steps = stages.map((stage) => {
      const [state, view] = [content.states.get(stage.name), views.next(stage)];
      provided.check(stage);
      stage.share?.(state, view);
      const annotator = stage.annotator?.(state, view) ?? {};
      provided.check(stage, annotator.requires);
      provided.add(stage.provides);
      const declared = Object.fromEntries(stage.reads.map((column) => [column, 1]));
      const reads =
        annotator.reads ?? (doesAnnotate(annotator) && stage.reads.length > 0 ? declared : undefined);
      return { stage, annotator, access: accessOf(stage), reads };
    });
  }

  get writes(): Column[] {
    return this.steps.flatMap(({ stage, annotator }) => annotator.writes ?? stage.writes);
  }

  /** How many words to gather for a call to `annotateAsync`. */
  get batchWords(): number {
    return Math.max(1, ...this.steps.map(({ annotator }) => annotator.batchWords ?? 1));
  }

  /** How many of the sentences before a batch the stages look at. */
  get contextSentences(): number {
    return Math.max(0, ...this.steps.map(({ annotator }) => annotator.contextSentences ?? 0));
  }

  /** The annotator that splits text, if there is one. */
  get tokenizer(): Annotator | undefined {
    return this.steps.find(({ annotator }) => annotator.segment)?.annotator;
  }

  treeStep(options: object): TreeStep | undefined {
    const earlier = this.steps.filter(({ annotator }) => doesAnnotate(annotator));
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
    for (const step of this.steps) {
      const { stage, annotator } = step;
      if (annotator.annotateAsync && !annotator.annotate)
        throw new UsageError(
          `the stage "${stage.name}" has only annotateAsync, which \`parse\` cannot wait for; use \`parseAll\` or \`parseText\``,
        );
      annotator.annotate?.(batch, options, beginStep(step, batch, observations));
    }
  }

  async annotateAsync(
    batch: readonly Instance[],
    options: object,
    observations?: Observations,
  ): Promise<void> {
    for (const step of this.steps) {
      if (doesAnnotate(step.annotator))
        await annotateBatch(step.annotator, batch, options, beginStep(step, batch, observations));
    }
  }
}

export function doesAnnotate({ annotate, annotateAsync }: Annotator): boolean {
  return Boolean(annotate ?? annotateAsync);
}

export async function annotateBatch(
  annotator: Annotator,
  batch: readonly Instance[],
  options: object,
  warn?: Warn,
): Promise<void> {
  if (annotator.annotateAsync) await annotator.annotateAsync(batch, options, warn);
  else annotator.annotate?.(batch, options, warn);
}

/** Limits the batch's attributes to those that the stage has declared, and counts the input that it gets. */
function beginStep(
  { stage, access, reads }: Step,
  batch: readonly Instance[],
  observations?: Observations,
): Warn | undefined {
  limitAttributes(batch, access);
  if (reads) observations?.countInput(stage.name, reads, batch);
  return observations && ((message) => observations.addWarning(message));
}

/** Wraps the sentences as instances. Sentences without words are left out, so no stage sees them. */
export function batchOf(
  sentences: readonly Sentence[],
  observations?: Observations,
  preceding?: readonly Sentence[],
): Instance[] {
  const batch = sentences.filter(({ words }) => words.length > 0).map(instanceOf);
  if (preceding?.length && batch.length > 0) batch[0].preceding = preceding;
  if (observations) {
    observations.sentences += batch.length;
    for (const { sentence } of batch) observations.words += sentence.words.length;
  }
  return batch;
}
