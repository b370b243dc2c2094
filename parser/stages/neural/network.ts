/** A trained network, ready to read sentences: many at a time on onnxruntime, or one at once without it. */
import type { InputWord } from "../../../features/words/properties.js";
import { type Architecture, biaffineNetwork } from "../../../models/neural/architecture.js";
import { batchesOf } from "../../../models/neural/batching.js";
import type { Graph, NetworkInput, NetworkOutput } from "../../../models/neural/graph.js";
import type { OnnxNetwork } from "../../../models/neural/onnx/onnx-network.js";
import type { Runtime } from "../../../models/neural/onnx/runtime.js";
import { plainNetwork } from "../../../models/neural/plain-network.js";
import type { Tensors } from "../../../models/neural/tensor.js";
import type { Embedder, EmbedderConfig } from "./embedders/embedder.js";
import { createEmbedder, encodeWords } from "./embedders/embedders.js";
import type { Morphology } from "./morphology.js";
import type { NeuralInfo } from "./options.js";

/** All of a network but its weights. Plain data. */
export interface NetworkConfig {
  architecture: Architecture;
  embedders: EmbedderConfig[];
}

export interface NetworkContent extends NetworkConfig {
  tensors: Tensors;
  /** Of a network that tags and lemmatizes by itself. */
  morphology?: Morphology;
}

export interface NeuralState extends NetworkContent {
  info: NeuralInfo;
}

export function graphOf({ architecture, embedders }: NetworkConfig, dropout?: number): Graph {
  return biaffineNetwork(architecture, embedders.map(createEmbedder), dropout);
}

type Words = readonly InputWord[];

const NODES_PER_BATCH = 512;
const MIN_FILL = 0.75;

export class Network {
  /** After `readEach`: why it did not run on onnxruntime. */
  warning: string | undefined;
  private readonly content: NetworkContent;
  private readonly embedders: Embedder[];
  private readonly plain: (input: NetworkInput) => NetworkOutput;
  private readonly runtime: Runtime | undefined;
  private onnx: Promise<OnnxNetwork | undefined> | undefined;
  /** Parsing, tagging and the confidence of a sentence share one reading of it. */
  private current: { words: Words; output: NetworkOutput } | undefined;

  /** Without a `runtime`, it looks for onnxruntime-node. */
  constructor(content: NetworkContent, runtime?: Runtime) {
    this.runtime = runtime;
    this.content = content;
    this.embedders = content.embedders.map(createEmbedder);
    this.plain = plainNetwork(graphOf(content), content.tensors);
  }

  get doesTag(): boolean {
    return this.content.architecture.tagParts > 0;
  }

  readonly read = (words: Words): NetworkOutput => {
    if (this.current?.words !== words)
      this.current = { words, output: this.plain(encodeWords(this.embedders, words)) };
    return this.current.output;
  };

  /** Calls `visit` for each sentence, in any order, at a time when `read` has its output at hand. */
  async readEach(sentences: readonly Words[], visit: (index: number) => void): Promise<void> {
    const onnx = await this.openOnnx();
    for (const batch of batchesOf(
      sentences.map(({ length }) => length + 1),
      NODES_PER_BATCH,
      MIN_FILL,
    )) {
      const outputs = await onnx?.(batch.map((index) => encodeWords(this.embedders, sentences[index])));
      for (const [i, index] of batch.entries()) {
        this.current = outputs && { words: sentences[index], output: outputs[i] };
        visit(index);
      }
    }
  }

  private openOnnx(): Promise<OnnxNetwork | undefined> {
    const open = async (): Promise<OnnxNetwork | undefined> => {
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
