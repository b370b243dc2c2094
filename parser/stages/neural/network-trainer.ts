/** Trains one network. */
import { evenSample } from "../../../data/projection/sampling.js";
import { Random } from "../../../data/random/random.js";
import { Pacer } from "../../../data/scheduling/pacer.js";
import { quantize, type Tensors, toFloats } from "../../../models/neural/tensor.js";
import { Adam } from "../../../models/neural/training/adam.js";
import {
  createParameters,
  type Parameters,
  tensorsOf,
  viewOf,
} from "../../../models/neural/training/parameters.js";
import { type Corpus, examplesOf, weightsOf } from "../../shared/corpus/corpus.js";
import type { CheckpointPlace } from "../../shared/jobs/checkpoint.js";
import type { AttachmentScores, Report } from "../../shared/jobs/job.js";
import { AttachmentCounter } from "../../shared/parsing/attachment.js";
import { type BestEpoch, type EpochLearner, trainEpochs } from "../../shared/parsing/epochs.js";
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
  /** The peak learning rate. */
  learningRate: number;
  embeddingRateScale: number;
  patience?: number;
  seed: number;
  threads: number;
  checkpoint?: CheckpointPlace;
}

export interface TrainedNetwork {
  tensors: Tensors;
  precision: "int8" | "float32";
  /** The epoch that was kept. */
  epoch: number;
  dev?: AttachmentScores;
}

type OptimizerState = Pick<Parameters, "values" | "means" | "squares">;

/** Weights are stored as bytes if that costs less LAS than this on dev. */
const TOLERATED_LOSS = 0.1;
/** Dev is parsed each time the network has trained on this many words per word of dev. */
const WORDS_PER_DEV_WORD = 4;
const DEV_SHARD_NODES = 500;
const SAMPLE_SENTENCES = 200;

function sizesOf(corpus: Corpus): number[] {
  return Array.from(examplesOf(corpus), ({ words }) => words.length + 1);
}

async function scoreOn(corpus: Corpus, pool: ReplicaPool): Promise<AttachmentScores> {
  const sizes = sizesOf(corpus);
  const order = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]);
  const tasks = cutIntoShards(order, sizes, DEV_SHARD_NODES).map((sentences): [number[]] => [sentences]);
  const counter = new AttachmentCounter();
  for (const outcomes of await pool.map("evaluate", tasks)) counter.add(outcomes);
  return counter.scores();
}

/** Returns the LAS that the given weights have on a sample of the training trees, before they learn from them. */
export async function lasBeforeTraining(setup: TrainingSetup, given: Tensors): Promise<number> {
  const { addresses } = setup.train;
  const dev = { ...setup.train, addresses: evenSample(addresses, addresses.length, SAMPLE_SENTENCES) };
  const parameters = createParameters(graphOf(setup), 1, given, new Random(0));
  return (await scoreOn(dev, await openReplicaPool({ ...setup, dev }, parameters, 1))).las;
}

class NetworkLearner implements EpochLearner<Float32Array, OptimizerState> {
  readonly stateBytes: number;
  private readonly job: NetworkJob;
  private readonly parameters: Parameters;
  private readonly adam: Adam;
  private readonly pool: ReplicaPool;
  private readonly report: Report;
  private readonly pacer = new Pacer();
  private readonly sizes: number[];

  constructor(job: NetworkJob, parameters: Parameters, pool: ReplicaPool, report: Report) {
    this.job = job;
    this.parameters = parameters;
    this.adam = new Adam(parameters);
    this.pool = pool;
    this.report = report;
    this.sizes = sizesOf(job.setup.train);
    this.stateBytes = 4 * parameters.values.byteLength;
  }

  /** Each shard draws from its own stream, and gradients are summed in order, so threads change nothing. */
  async learnEpoch(epoch: number): Promise<void> {
    const { pool, adam, pacer } = this;
    const { seed, epochs, batchSize, learningRate, embeddingRateScale } = this.job;
    const batches = planEpoch(this.sizes, batchSize, [seed, epoch], weightsOf(this.job.setup.train));
    for (const [step, shards] of batches.entries()) {
      const done = (epoch - 1 + (step + 0.5) / batches.length) / epochs;
      const rate = rateAt(done, learningRate);
      const embeddings = await pool.map(
        "gradient",
        shards.map((sentences, shard) => [sentences, shard, [seed, epoch, step, shard]]),
      );
      const updating = pool.map(
        "update",
        Array.from({ length: pool.size }, (_, part) => [shards.length, rate, part, pool.size]),
      );
      adam.updateEmbeddings(embeddings, embeddingRateScale * rate);
      await updating;
      if (!pacer.isDue()) continue;
      this.report({ type: "progress", done });
      await pacer.pause();
    }
  }

  async evaluate(): Promise<AttachmentScores | undefined> {
    const { dev } = this.job.setup;
    return dev && scoreOn(dev, this.pool);
  }

  copyWeights(): Float32Array {
    return this.parameters.values.slice();
  }

  state(): OptimizerState {
    const { values, means, squares } = this.parameters;
    return { values, means, squares };
  }

  restore(state: OptimizerState): void {
    for (const name of ["values", "means", "squares"] as const) this.parameters[name].set(state[name]);
  }

  async quantized({ epoch, dev, weights: values }: BestEpoch<Float32Array>): Promise<TrainedNetwork> {
    const { parameters } = this;
    const floats = tensorsOf(parameters, values);
    const bytes = { ...floats };
    for (const shape of parameters.shapes) {
      if (shape.kind !== "bias") bytes[shape.name] = quantize(viewOf(values, shape));
      this.parameters.values.set(toFloats(bytes[shape.name]).values, shape.offset);
    }
    const rounded = await this.evaluate();
    return dev && rounded && dev.las - rounded.las >= TOLERATED_LOSS
      ? { tensors: floats, precision: "float32", epoch, dev }
      : { tensors: bytes, precision: "int8", epoch, dev: rounded };
  }
}

export async function trainNetwork(job: NetworkJob, report: Report): Promise<TrainedNetwork> {
  const { setup, batchSize, given, seed, threads } = job;
  const parameters = createParameters(graphOf(setup), shardsPerBatch(batchSize), given, new Random(seed));
  const pool = await openReplicaPool(setup, parameters, threads);
  try {
    const learner = new NetworkLearner(job, parameters, pool, report);
    const interval = setup.dev
      ? Math.ceil((WORDS_PER_DEV_WORD * setup.dev.words) / setup.train.words)
      : Infinity;
    return await learner.quantized(await trainEpochs(learner, { ...job, interval }, report));
  } finally {
    await pool.close();
  }
}
