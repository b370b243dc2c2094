/** Runs and differentiates a graph on the parameters under training. Each thread has one, over the same parameters. */
import type { Random } from "../../../data/random/random.js";
import type { MatMul } from "../backends/backend.js";
import type { Graph, NetworkInput, NetworkOutput } from "../graph.js";
import { sliceRows, totalColumns } from "../matrix.js";
import { Arena } from "./arena.js";
import { DifferentiableOperations } from "./operations.js";
import { type Parameters, tensorsOf, viewOf } from "./parameters.js";
import { type SparseGradient, Tape, type Variable, variableOf } from "./tape.js";

/** Returns the loss of a batch, and adds to the gradients of the outputs. */
export type Loss = (tape: Tape, outputs: Record<string, Variable>) => number;

export interface Gradient {
  loss: number;
  /** The gradient of the weights and biases, laid out like the parameters. */
  dense: Float32Array;
  embeddings: Record<string, SparseGradient>;
}

/** A network in training. A batch must have its longest sentence first. A result is valid until the next call. */
export class TrainingNetwork {
  private readonly graph: Graph;
  private readonly parameters: Parameters;
  private readonly matMul: MatMul;
  private readonly arena = new Arena();

  constructor(graph: Graph, parameters: Parameters, matMul: MatMul) {
    this.graph = graph;
    this.parameters = parameters;
    this.matMul = matMul;
  }

  /** Returns the loss and the gradient of a batch. `random` draws the dropout masks. */
  async gradient(inputs: readonly NetworkInput[], lossOf: Loss, random?: Random): Promise<Gradient> {
    const tape = new Tape(this.matMul, this.arena, inputs, random);
    const [outputs, dense] = await this.forward(tape);
    const loss = lossOf(tape, outputs);
    await tape.backward();
    return { loss, dense, embeddings: tape.sparseGradients };
  }

  async run(inputs: readonly NetworkInput[]): Promise<NetworkOutput[]> {
    const tape = new Tape(this.matMul, this.arena, inputs);
    const [outputs] = await this.forward(tape);
    return tape.sentences.map(({ start, size }) =>
      this.graph.mapOutputs(({ name }) => sliceRows(outputs[name], start, size)),
    );
  }

  private async forward(tape: Tape): Promise<[outputs: Record<string, Variable>, gradient: Float32Array]> {
    const { arena, graph, parameters } = this;
    const { denseCount, shapes, values } = parameters;
    const dense = shapes.filter(({ kind }) => kind !== "embedding");
    // An upper bound on the floats that the operations take for a node: their values, gradients and masks, and an
    // LSTM's gates.
    const widths = dense.reduce((sum, { rows, columns }) => sum + rows + columns, totalColumns(graph.steps));
    arena.reset(2 * denseCount + 8 * widths * tape.rows);
    // The dense parameters are copied, since native back ends cannot read shared memory.
    const [copy, gradient] = [0, 1].map(() => arena.take(1, denseCount).values);
    copy.set(values.subarray(0, denseCount));
    const variables = Object.fromEntries(
      dense.map((shape) => [shape.name, variableOf(viewOf(copy, shape), viewOf(gradient, shape))]),
    );
    const operations = new DifferentiableOperations(tape, variables, tensorsOf(parameters, values));
    return [await graph.evaluateAsync(operations), gradient];
  }
}
