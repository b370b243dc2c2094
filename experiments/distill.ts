/** Trains a fast student on the text that a slow teacher annotates, and compares the two. */

import { createHash } from "node:crypto";
import { mkdtemp, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { collectSentences, countWords, type Sentence, type Sentences } from "../data/conll/sentence.js";
import { InputError, UsageError } from "../data/errors/errors.js";
import { flag, msg } from "../data/errors/message.js";
import { checkWritable, isOrdinaryFile } from "../data/files/output.js";
import type { Paths } from "../data/files/treebank.js";
import { type Options, option } from "../data/options/option.js";
import { resolveOptions } from "../data/options/values.js";
import { Random } from "../data/random/random.js";
import { writeVectors } from "../models/vectors/vector-file.js";
import { EXECUTOR_OPTIONS } from "../parser/engine/corpus-parsing/options.js";
import { type Annotated, Annotations } from "../parser/engine/distillation/annotations.js";
import { sometimesRecased } from "../parser/engine/distillation/letter-case.js";
import {
  LITTLE_TEXT,
  STUDENT_OPTIONS,
  studentOptions,
  withConfidentArcs,
} from "../parser/engine/distillation/student.js";
import {
  inputFor,
  TEACHER_OPTIONS,
  Teacher,
  type TeacherOptions,
} from "../parser/engine/distillation/teacher.js";
import type { Model } from "../parser/engine/model/model.js";
import { modelOf } from "../parser/engine/model/storage.js";
import { type NamingModel, type TrainOptions, withEarlierModel } from "../parser/engine/plan/options.js";
import { planStages } from "../parser/engine/plan/plan.js";
import { train } from "../parser/engine/training/train.js";
import { GREATEST_WEIGHT, LEAST_WEIGHT, mixTreebanks } from "../parser/shared/corpus/mix.js";
import { collectTrainingData } from "../parser/shared/corpus/training-data.js";
import { encoderStage } from "../parser/stages/encoder/stage.js";
import { type Evaluation, evaluate } from "./evaluation/evaluate.js";

export const DISTILLATION_OPTIONS = {
  ...TEACHER_OPTIONS,
  ...STUDENT_OPTIONS,
  ...EXECUTOR_OPTIONS,
  treesWeight: option.number("the sampling weight of the gold trees", {
    min: LEAST_WEIGHT,
    max: GREATEST_WEIGHT,
    defaultText: "1, or more if they are few",
    needs: ["trees"],
  }),
  annotations: option.text("keep the teacher's annotations here, to reuse them for other students", {
    placeholder: "folder",
    defaultText: "a temporary folder beside the model",
  }),
};

/**
 * The options of `distill`. Those of `train` apply to the student, except `encoder`, which says where the teacher's
 * encoder is.
 */
export interface DistillationOptions
  extends TrainOptions,
    TeacherOptions,
    Options<typeof DISTILLATION_OPTIONS> {
  /** Gold trees, to train on together with the teacher's. */
  trees?: Sentences;
  /** Called with the number of words that the teacher has annotated so far, and that of all words. */
  onAnnotated?: (words: number, total: number) => void;
}

/** What a model costs, and how well it does. */
export interface ModelProfile {
  /** The speed of tagging and parsing, on one thread. */
  wordsPerSecond: number;
  /** The model's size, with its encoder. */
  bytes: number;
  /** The scores on dev, with gold tokenization. */
  dev?: Evaluation;
}

/** The result of `distill`. */
export interface Distillation {
  model: Model;
  /** The number of words in the text. `reusedWords` counts those that an earlier run had annotated. */
  words: number;
  reusedWords: number;
  teacher: ModelProfile;
  student: ModelProfile;
  /** The student's scores against the teacher: on dev, or else on sentences that were held out, if there were enough. */
  agreement?: Evaluation;
}

/** Without a dev set, one sentence in this many is held out. */
const HELD_OUT_INTERVAL = 50;
/** In a large text, the interval grows so that about this many words are held out. */
const HELD_OUT_WORDS = 20_000;
const TIMED_MILLISECONDS = 500;

function holdsOut(words: number): (index: number) => boolean {
  const interval = Math.max(HELD_OUT_INTERVAL, Math.ceil(words / HELD_OUT_WORDS));
  return (index) => (index + 1) % interval === 0;
}

async function* select(sentences: Sentences, isWanted: (index: number) => boolean): AsyncGenerator<Sentence> {
  let index = 0;
  for await (const sentence of sentences) if (isWanted(index++)) yield sentence;
}

async function encoderBytes(model: Model): Promise<number> {
  const paths = Object.values(model.stateOf(encoderStage)?.paths ?? {});
  return (await Promise.all(paths.map((path) => stat(path)))).reduce((sum, { size }) => sum + size, 0);
}

const parse = (model: Model, sentences: readonly Sentence[]): Promise<Sentence[]> =>
  collectSentences(model.parseAll(inputFor(model, sentences)));

/** The speed of the fastest pass, since the first passes include JIT compilation. */
async function wordsPerSecond(model: Model, sentences: readonly Sentence[]): Promise<number> {
  const end = performance.now() + TIMED_MILLISECONDS;
  let least = Infinity;
  for (let start = performance.now(); start < end || least === Infinity; start = performance.now()) {
    await parse(model, sentences);
    least = Math.min(least, performance.now() - start);
  }
  return (1000 * countWords(sentences)) / least;
}

async function folderFor({
  annotations,
  output,
  checkpoint,
  executor,
}: DistillationOptions): Promise<[string, isTemporary: boolean]> {
  if (annotations !== undefined) return [annotations, false];
  if (output !== undefined && checkpoint !== false && (await isOrdinaryFile(output)))
    return [`${output}.annotations`, false];
  if (executor === "slurm")
    throw new UsageError(msg`name a folder that the cluster's nodes can see, with ${flag("annotations")}`);
  return [await mkdtemp(join(tmpdir(), "stemma-")), true];
}

/** Checks the options and treebanks first, so that a fault shows before the teacher's hours of work. */
async function checkAhead(options: DistillationOptions, trees?: Sentence[], dev?: Sentence[]): Promise<void> {
  if (options.patience && !dev) throw new UsageError(msg`${flag("patience")} needs ${flag("dev")}`);
  if (options.output !== undefined) await checkWritable(options.output);
  await planStages(studentOptions(options, 0));
  if (trees?.length === 0)
    throw new InputError(msg`${flag("trees")} has no sentences; give a treebank, or leave it out`);
  if (trees) await collectTrainingData(trees);
  if (dev) await collectTrainingData(dev, dev);
}

async function teach(
  text: Annotated,
  isHeldOut: (index: number) => boolean,
  options: DistillationOptions,
  teacher: Model,
): Promise<Model> {
  const { trees } = options;
  const { minConfidence, treesWeight } = resolveOptions(DISTILLATION_OPTIONS, options);
  async function* annotated(): AsyncGenerator<Sentence> {
    const random = new Random(options.seed ?? 1);
    let hasArcs = false;
    for await (const sentence of select(text, (index) => !isHeldOut(index))) {
      const sure = withConfidentArcs(
        text.words < LITTLE_TEXT ? sentence : sometimesRecased(sentence, random),
        minConfidence,
      );
      hasArcs ||= sure.words.some(({ head }) => head !== null);
      yield sure;
    }
    if (!hasArcs)
      throw new InputError(
        msg`the teacher gives no arc a confidence of ${minConfidence}; lower ${flag("minConfidence")}, or check that it suits the text`,
      );
  }
  const sources = [
    ...(trees ? [{ sentences: trees, weight: treesWeight }] : []),
    { sentences: annotated(), weight: 1 },
  ];
  const encoder = teacher.stateOf(encoderStage);
  const own = {
    ...studentOptions(options, text.words, encoder !== undefined),
    // The student also credits the teacher's training data.
    source: [...(teacher.info.sources ?? []), ...[options.source ?? []].flat()],
  };
  if (!own.selfContained || own.vectors !== undefined || !encoder) return train(mixTreebanks(sources), own);
  const folder = await mkdtemp(join(tmpdir(), "stemma-"));
  try {
    const { encoderWordVectors } = await import("../parser/engine/distillation/word-vectors.js");
    const files = { ...encoder.info, paths: encoder.paths ?? {} };
    const vectors = join(folder, "teacher-vectors.bin");
    const sentences = mixTreebanks([{ sentences: trees ?? [] }, { sentences: text }]);
    await writeVectors(vectors, await encoderWordVectors(files, sentences), true);
    return await train(mixTreebanks(sources), { ...own, vectors });
  } finally {
    await rm(folder, { recursive: true });
  }
}

/**
 * The teacher annotates `texts`, which are text or CoNLL files, and a new model learns from that to tokenize, tag,
 * lemmatize and parse. With `output`, a killed run resumes from the teacher's saved annotations.
 */
export async function distill(
  source: Model | string,
  texts: Paths,
  given: NamingModel<DistillationOptions> = {},
): Promise<Distillation> {
  const { encoder, ...options } = await withEarlierModel<DistillationOptions>(given);
  resolveOptions(DISTILLATION_OPTIONS, options);
  const [trees, dev] = [
    options.trees && (await collectSentences(options.trees)),
    options.dev && (await collectSentences(options.dev)),
  ];
  await checkAhead(options, trees, dev);
  const teacher = new Teacher(await modelOf(source), options);
  if (encoder !== undefined && !teacher.model.info.encoder)
    throw new UsageError(
      msg`${flag("encoder")} says where the teacher's encoder is, but the teacher has none; leave it out`,
    );
  await teacher.model.prepare({ ...options, encoder });

  const file = teacher.model.toBytes();
  const fingerprint = createHash("sha256")
    .update(file)
    .update(options.lang ?? "")
    .digest("hex");
  const [folder, isTemporary] = await folderFor(options);
  const annotations = new Annotations(folder, teacher, fingerprint);
  try {
    const text = await annotations.annotate(teacher.read(texts), options.onAnnotated);
    if (text.words === 0)
      throw new InputError("there is no text for the teacher to annotate; name a file that has some");
    const isHeldOut = dev ? (): boolean => false : holdsOut(text.words);
    const taught = await collectSentences(dev ? await annotations.annotate(dev) : select(text, isHeldOut));
    const model = await teach(text, isHeldOut, { ...options, trees, dev }, teacher.model);
    const learnt = await parse(model, taught);
    const timed = taught.length > 0 ? taught : await collectSentences(text);
    if (options.annotations === undefined) await annotations.discard();
    return {
      model,
      words: text.words,
      reusedWords: text.reused,
      teacher: {
        wordsPerSecond: text.words / text.seconds,
        bytes: file.length + (await encoderBytes(teacher.model)),
        dev: dev && (await evaluate(dev, taught)),
      },
      student: {
        wordsPerSecond: await wordsPerSecond(model, timed),
        bytes: model.toBytes().length + (await encoderBytes(model)),
        dev: dev && (await evaluate(dev, learnt)),
      },
      agreement: taught.length > 0 ? await evaluate(taught, learnt) : undefined,
    };
  } finally {
    if (isTemporary) await annotations.discard();
  }
}
