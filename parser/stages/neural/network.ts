/** A trained network. It runs on onnxruntime, or synchronously on Stemma's own WebAssembly. */

import { withFallback } from "../../../models/kernels/assembler.js";
import { type Architecture, biaffineNetwork } from "../../../models/neural/architecture.js";
import { batchesOf } from "../../../models/neural/batching.js";
import type { Graph, NetworkInput, NetworkOutput } from "../../../models/neural/graph.js";
import { freeArrays } from "../../../models/neural/onnx/free.js";
import type { OnnxNetwork } from "../../../models/neural/onnx/onnx-network.js";
import type { Runtime } from "../../../models/neural/onnx/runtime.js";
import { plainNetwork } from "../../../models/neural/plain-network.js";
import { type BatchNetwork, simdNetwork } from "../../../models/neural/simd-network.js";
import type { Tensors } from "../../../models/neural/tensor.js";
import type { Attribute } from "../../shared/instance/attribute.js";
import { encoderRoleOf } from "./embedders/contextual.js";
import type { EmbeddedSentence, Embedder, EmbedderConfig } from "./embedders/embedder.js";
import { createEmbedder, encodeSentence } from "./embedders/embedders.js";
import type { Morphology } from "./morphology.js";
import type { NeuralInfo } from "./options.js";

/** A network without its weights, as plain data. */
export interface NetworkConfig {
  architecture: Architecture;
  embedders: EmbedderConfig[];
}

export interface NetworkContent extends NetworkConfig {
  tensors: Tensors;
  /** The tags, rules and lexicon of a network that tags and lemmatizes by itself. */
  morphology?: Morphology;
}

export interface NeuralState extends NetworkContent {
  info: NeuralInfo;
}

/** Whether a network tags and parses from the words alone. */
export function isSelfContained({ morphology, embedders }: NetworkContent): boolean {
  return morphology !== undefined && encoderRoleOf(embedders) === "none";
}

export function graphOf(
  { architecture, embedders }: NetworkConfig,
  dropout = 0,
  inputDropout?: number,
): Graph {
  // Beside an encoder, the word embeddings would soon memorize the training data, so they get more dropout.
  const embedding = encoderRoleOf(embedders) === "main" ? Math.min(0.9, 1.6 * dropout) : undefined;
  return biaffineNetwork(architecture, embedders.map(createEmbedder), dropout, {
    embedding,
    input: inputDropout,
  });
}

const openNetwork = withFallback(simdNetwork, (graph, tensors): BatchNetwork => {
  const run = plainNetwork(graph, tensors);
  return (inputs) => inputs.map(run);
});

const NODES_PER_BATCH = 512;
/** The least share of a batch's longest sentence that its other sentences must reach, which limits onnxruntime's padding. */
const MIN_FILL = 0.75;

export class Network {
  /** The reason why `readEach` did not run on onnxruntime, if it did not. */
  warning: string | undefined;
  private readonly content: NetworkContent;
  private readonly embedders: Embedder[];
  private own: BatchNetwork | undefined;
  private readonly runtime: Runtime | undefined;
  private onnx: Promise<OnnxNetwork | undefined> | undefined;

  /** Without a `runtime`, the network looks for onnxruntime-node. */
  constructor(content: NetworkContent, runtime?: Runtime) {
    this.runtime = runtime;
    this.content = content;
    this.embedders = content.embedders.map(createEmbedder);
  }

  get doesTag(): boolean {
    return this.content.architecture.tagParts > 0;
  }

  get requires(): Attribute[] {
    return this.embedders.flatMap(({ requires = [] }) => requires);
  }

  /** The output is valid until the next call. */
  read(sentence: EmbeddedSentence): NetworkOutput {
    return this.run([encodeSentence(this.embedders, sentence)])[0];
  }

  /** Calls `visit` with the output for each sentence, in any order. It is valid during that call. */
  async readEach(
    sentences: readonly EmbeddedSentence[],
    visit: (index: number, output: NetworkOutput) => void,
  ): Promise<void> {
    const onnx = await this.openOnnx();
    const sizes = sentences.map(({ words }) => words.length + 1);
    for (const batch of batchesOf(sizes, NODES_PER_BATCH, onnx ? MIN_FILL : 0)) {
      const inputs = batch.map((index) => encodeSentence(this.embedders, sentences[index]));
      const outputs = onnx ? await onnx(inputs) : this.run(inputs);
      for (const [i, index] of batch.entries()) visit(index, outputs[i]);
      if (onnx)
        freeArrays([
          ...inputs.flatMap(({ values }) =>
            Object.values(values).filter((array) => array instanceof Float32Array),
          ),
          ...Object.values(outputs[0]).map(({ values }) => values),
        ]);
    }
  }

  private run(inputs: readonly NetworkInput[]): NetworkOutput[] {
    this.own ??= openNetwork(graphOf(this.content), this.content.tensors);
    return this.own(inputs);
  }

  private openOnnx(): Promise<OnnxNetwork | undefined> {
    const open = async (): Promise<OnnxNetwork | undefined> => {
      // A self-contained network needs no native code, and gives the same trees wherever it runs.
      if (!this.runtime && isSelfContained(this.content)) return undefined;
      const { findRuntime } = await import("../../../models/neural/backends/onnxruntime.js");
      const { runtime, warning } = this.runtime ? { runtime: this.runtime } : await findRuntime();
      this.warning = warning;
      const { onnxNetwork } = await import("../../../models/neural/onnx/onnx-network.js");
      return runtime && onnxNetwork(graphOf(this.content), this.content.tensors, runtime);
    };
    this.onnx ??= open();
    return this.onnx;
  }
}
