/** The network with its gradients. Each thread has one, over the same parameters. */
import type { Random } from "../../data/random/random.js";
import { DIRECTIONS, lstmName, type NetworkInput, type NetworkOutput } from "./architecture.js";
import type { Backend } from "./backends/backend.js";
import { Arena } from "./layers/arena.js";
import { affine, concatenate, dropout, leakyRectifier, ones } from "./layers/dense.js";
import { embed, type SparseGradient, SparseSum } from "./layers/embedding.js";
import { arcLoss, labelLoss, type Targets, tagLoss } from "./layers/losses.js";
import { lstm } from "./layers/lstm.js";
import { type Span, Tape, type Variable } from "./layers/tape.js";
import { arraysOf, type Parameters, tensorsOf, viewOf } from "./parameters.js";
import { type ArcVectors, scoreArcs, type TagParts } from "./scores.js";
import type { Tensors } from "./tensor.js";

/** The share of whole embeddings that is hidden, and then of single values at each stage. */
const DROPOUT = {
  embedding: 0.2,
  input: 0.15,
  layer: 0.25,
  recurrent: 0.15,
  scorer: 0.25,
};

export interface Gradient {
  loss: number;
  /** Laid out like the parameters, and valid until the next call. */
  dense: Float32Array;
  embeddings: Record<string, SparseGradient>;
}

interface Pass {
  tape: Tape;
  /** The dense parameters, whose gradients all lie in `gradient`. */
  variables: Record<string, Variable>;
  gradient: Float32Array;
}

interface Encoded {
  arcs: ArcVectors<Variable>;
  labelQueries: Variable;
  labelKeys: Variable;
  tagParts?: Variable;
}

/** Sentences must come the longest first. */
export class TrainingNetwork {
  private readonly parameters: Parameters;
  private readonly backend: Backend;
  private readonly arena = new Arena();
  private readonly tables: Tensors;
  /** More than the layers take from the arena for each node. */
  private readonly floatsPerNode: number;

  constructor(parameters: Parameters, backend: Backend) {
    this.parameters = parameters;
    this.backend = backend;
    this.tables = tensorsOf(parameters, arraysOf(parameters).values);
    const weights = parameters.shapes.filter(({ kind }) => kind === "weights");
    this.floatsPerNode = 8 * weights.reduce((sum, { rows, columns }) => sum + rows + columns, 0);
  }

  /** `random` draws the dropout. */
  async learn(
    examples: readonly (NetworkInput & Targets)[],
    tags: TagParts,
    random?: Random,
  ): Promise<Gradient> {
    const pass = this.begin(examples, random);
    const { tape } = pass;
    const learnt = this.parameters.architecture.channels.filter(({ isFixed }) => !isFixed);
    const sums = new Map(learnt.map(({ name, width }) => [name, new SparseSum(width)]));
    const { arcs, labelQueries, labelKeys, tagParts } = await this.encode(pass, examples, sums);
    let loss = 0;
    tape.spans.forEach((span, i) => {
      loss +=
        arcLoss(tape, arcs, span, examples[i]) + labelLoss(tape, labelQueries, labelKeys, span, examples[i]);
      if (tagParts) loss += tagLoss(tagParts, tags, span, examples[i]);
    });
    await tape.backward();
    const embeddings = Object.fromEntries([...sums].map(([name, sum]) => [name, sum.total()]));
    return { loss, dense: pass.gradient, embeddings };
  }

  /** Valid until the next call. */
  async run(inputs: readonly NetworkInput[]): Promise<NetworkOutput[]> {
    const pass = this.begin(inputs);
    const { tape } = pass;
    const { arcs, labelQueries, labelKeys, tagParts } = await this.encode(pass, inputs);
    return tape.spans.map(({ start, size }) => {
      const own = ({ values, columns }: Variable): Float32Array =>
        values.subarray(start * columns, (start + size) * columns);
      return {
        size,
        arcs: scoreArcs(arcs, start, size, tape.dot),
        labelQueries: own(labelQueries),
        labelKeys: own(labelKeys),
        tagParts: tagParts ? own(tagParts) : new Float32Array(),
      };
    });
  }

  /** The weights are copied into the arena, since native back ends cannot read shared memory. */
  private begin(inputs: readonly NetworkInput[], random?: Random): Pass {
    const { arena, parameters } = this;
    const { denseCount, shapes } = parameters;
    let rows = 0;
    const spans = inputs.map(({ size }): Span => {
      rows += size;
      return { start: rows - size, size };
    });
    arena.reset(2 * denseCount + rows * this.floatsPerNode);
    const [weights, gradient] = [arena.take(1, denseCount).values, arena.take(1, denseCount).values];
    weights.set(arraysOf(parameters).values.subarray(0, denseCount));
    const variables = shapes
      .filter(({ kind }) => kind !== "embedding")
      .map((shape) => [shape.name, { ...viewOf(weights, shape), gradient: viewOf(gradient, shape).values }]);
    return {
      tape: new Tape(this.backend, arena, spans, random),
      variables: Object.fromEntries(variables),
      gradient,
    };
  }

  private async encode(
    { tape, variables }: Pass,
    inputs: readonly NetworkInput[],
    sums?: Map<string, SparseSum>,
  ): Promise<Encoded> {
    const { tables } = this;
    const { channels, layers, tagParts } = this.parameters.architecture;
    const dense = (name: string, input: Variable): Promise<Variable> =>
      affine(tape, input, variables[`${name}.weights`], variables[`${name}.bias`]);

    const embeddings = channels.map(({ name }, channel) => {
      const ids = inputs.map((input) => input.channels[channel]);
      return embed(tape, tables[name], ids, DROPOUT.embedding, sums?.get(name));
    });
    let states = dropout(tape, concatenate(tape, embeddings), DROPOUT.input);
    for (let layer = 0; layer < layers; layer++) {
      const halves: Variable[] = [];
      for (const direction of DIRECTIONS) {
        const name = lstmName(layer, direction);
        const [projected, recurrent] = [await dense(name, states), variables[`${name}.recurrent`]];
        halves.push(await lstm(tape, projected, recurrent, direction === "backward", DROPOUT.recurrent));
      }
      states = dropout(tape, concatenate(tape, halves), DROPOUT.layer);
    }

    const role = async (name: string): Promise<Variable> =>
      dropout(tape, leakyRectifier(tape, await dense(name, states)), DROPOUT.scorer);
    const dependents = await role("arc_dependent");
    return {
      arcs: {
        queries: await dense("arc_query", dependents),
        keys: await role("arc_head"),
        distances: await dense("distance", dependents),
      },
      labelQueries: await dense("label_query", await role("label_dependent")),
      labelKeys: concatenate(tape, [await role("label_head"), ones(tape)]),
      tagParts: tagParts > 0 ? await dense("tag", states) : undefined,
    };
  }
}
