/** Trains one network, epoch by epoch, and keeps the weights of the epoch that does best on dev. */

import { Random } from "../../data/random/random.js";
import { Pacer } from "../../data/scheduling/pacer.js";
import { quantize, type Tensors, toFloats } from "../../models/neural/tensor.js";
import { Adam } from "../../models/neural/training/adam.js";
import {
  createParameters,
  type Parameters,
  tensorsOf,
  viewOf,
} from "../../models/neural/training/parameters.js";
import { type Corpus, examplesOf } from "../corpus/corpus.js";
import { Checkpoint, type CheckpointPlace } from "../jobs/checkpoint.js";
import type { JobEvent } from "../linear/training-job.js";
import { type AttachmentScores, AttachmentTally } from "../parsing/attachment.js";
import { graphOf } from "./network.js";
import type { TrainingSetup } from "./replica.js";
import { openReplicaPool, type ReplicaPool } from "./replica-pool.js";
import { cutIntoShards, planEpoch, rateAt, shardsPerBatch } from "./schedule.js";

export interface NetworkJob {
  setup: TrainingSetup;
  /** Pretrained vectors, and weights to continue from. */
  given: Tensors;
  epochs: number;
  batchSize: number;
  /** At its peak. */
  learningRate: number;
  /** Of that rate. */
  rateShare: number;
  seed: number;
  threads: number;
  checkpoint?: CheckpointPlace;
}

export interface NetworkOutcome {
  tensors: Tensors;
  precision: "int8" | "float32";
  /** The epoch that was kept. */
  epoch: number;
  dev?: AttachmentScores;
}

interface Best extends Pick<NetworkOutcome, "epoch" | "dev"> {
  values: Float32Array;
}

interface SavedState extends Pick<Parameters, "values" | "means" | "squares"> {
  epoch: number;
  best: Best | undefined;
}

/** Weights are stored as bytes if that costs less LAS than this on dev. */
const TOLERATED_LOSS = 0.1;
/** Dev is parsed once the network has learnt from this many times as many words. */
const LEARNING_PER_APPRAISAL = 4;
const DEV_SHARD_NODES = 500;

function sizesOf(corpus: Corpus): number[] {
  return Array.from(examplesOf(corpus), ({ words }) => words.length + 1);
}

class NetworkTrainer {
  private readonly job: NetworkJob;
  private readonly parameters: Parameters;
  private readonly adam: Adam;
  private readonly pool: ReplicaPool;
  private readonly report: (event: JobEvent) => void;
  private readonly pacer = new Pacer();
  private readonly sizes: number[];
  private best: Best | undefined;

  constructor(job: NetworkJob, parameters: Parameters, pool: ReplicaPool, report: (event: JobEvent) => void) {
    this.job = job;
    this.parameters = parameters;
    this.adam = new Adam(parameters);
    this.pool = pool;
    this.report = report;
    this.sizes = sizesOf(job.setup.train);
  }

  async run(): Promise<NetworkOutcome> {
    const { epochs, setup } = this.job;
    const { values, means, squares } = this.parameters;
    const checkpoint = this.job.checkpoint && new Checkpoint<SavedState>(this.job.checkpoint);
    const saved = await checkpoint?.load();
    if (saved) this.restore(saved);
    const interval = setup.dev
      ? Math.ceil((LEARNING_PER_APPRAISAL * setup.dev.words) / setup.train.words)
      : Infinity;
    for (let epoch = (saved?.epoch ?? 0) + 1; epoch <= epochs; epoch++) {
      await this.learnEpoch(epoch);
      const dev = epoch === epochs || epoch % interval === 0 ? await this.appraise(epoch) : undefined;
      const isDue = epoch === epochs || checkpoint?.isDue(4 * values.byteLength);
      if (checkpoint && isDue && !(await checkpoint.save({ epoch, best: this.best, values, means, squares })))
        this.report({ type: "unsaved" });
      this.report({ type: "epoch", epoch, epochs, dev });
    }
    return this.finish(this.best as Best);
  }

  /** Each shard draws from its own stream, and gradients are summed in order, so threads change nothing. */
  private async learnEpoch(epoch: number): Promise<void> {
    const { pool, adam, pacer } = this;
    const { seed, epochs, batchSize, learningRate, rateShare } = this.job;
    const batches = planEpoch(this.sizes, batchSize, [seed, epoch]);
    for (const [step, shards] of batches.entries()) {
      const done = (epoch - 1 + (step + 0.5) / batches.length) / epochs;
      const rate = rateShare * rateAt(done, learningRate);
      const embeddings = await pool.map(
        "gradient",
        shards.map((sentences, shard) => [sentences, shard, [seed, epoch, step, shard]]),
      );
      const updating = pool.map(
        "update",
        Array.from({ length: pool.size }, (_, part) => [shards.length, rate, part, pool.size]),
      );
      adam.updateEmbeddings(embeddings, rate);
      await updating;
      if (!pacer.isDue()) continue;
      this.report({ type: "progress", done });
      await pacer.pause();
    }
  }

  private async scoreDev(): Promise<AttachmentScores | undefined> {
    if (!this.job.setup.dev) return undefined;
    const sizes = sizesOf(this.job.setup.dev);
    const order = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]);
    const tasks = cutIntoShards(order, sizes, DEV_SHARD_NODES).map((sentences): [number[]] => [sentences]);
    const tally = new AttachmentTally();
    for (const verdicts of await this.pool.map("evaluate", tasks)) tally.add(verdicts);
    return tally.scores();
  }

  private async appraise(epoch: number): Promise<AttachmentScores | undefined> {
    const dev = await this.scoreDev();
    if (!dev || dev.las >= (this.best?.dev?.las ?? 0))
      this.best = { epoch, dev, values: this.parameters.values.slice() };
    return dev;
  }

  private async finish({ epoch, dev, values }: Best): Promise<NetworkOutcome> {
    const { parameters } = this;
    const floats = tensorsOf(parameters, values);
    const bytes = { ...floats };
    for (const shape of parameters.shapes) {
      if (shape.kind !== "bias") bytes[shape.name] = quantize(viewOf(values, shape));
      this.parameters.values.set(toFloats(bytes[shape.name]).values, shape.offset);
    }
    const rounded = await this.scoreDev();
    return dev && rounded && dev.las - rounded.las >= TOLERATED_LOSS
      ? { tensors: floats, precision: "float32", epoch, dev }
      : { tensors: bytes, precision: "int8", epoch, dev: rounded };
  }

  private restore({ epoch, best, ...arrays }: SavedState): void {
    for (const name of ["values", "means", "squares"] as const) this.parameters[name].set(arrays[name]);
    this.best = best;
    this.report({ type: "resumed", epoch });
  }
}

export async function trainNetwork(
  job: NetworkJob,
  report: (event: JobEvent) => void,
): Promise<NetworkOutcome> {
  const { setup, batchSize, given, seed, threads } = job;
  const parameters = createParameters(graphOf(setup), shardsPerBatch(batchSize), given, new Random(seed));
  const pool = await openReplicaPool(setup, parameters, threads);
  try {
    return await new NetworkTrainer(job, parameters, pool, report).run();
  } finally {
    await pool.close();
  }
}
