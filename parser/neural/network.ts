/** A trained network, ready to read sentences: many at a time on onnxruntime, or one at once without it. */
import type { InputWord } from "../../features/words/properties.js";
import type { Architecture, NetworkOutput } from "../../models/neural/architecture.js";
import type { OnnxNetwork } from "../../models/neural/onnx/onnx-network.js";
import type { Runtime } from "../../models/neural/onnx/runtime.js";
import { PlainNetwork } from "../../models/neural/plain-network.js";
import type { Tensors } from "../../models/neural/tensor.js";
import { type ChannelVocabulary, InputEncoder } from "./inputs.js";

/** Plain data. */
export interface NetworkContent {
  architecture: Architecture;
  vocabularies: ChannelVocabulary[];
  tensors: Tensors;
}

type Words = readonly InputWord[];

const NODES_PER_BATCH = 512;
/** A sentence joins a batch if it is at least this share of the longest, since padding costs as much as words. */
const LEAST_FILL = 0.75;

/** The places of the sentences, in groups of about one length. */
function batchesOf(sentences: readonly Words[]): number[][] {
  const sizes = sentences.map(({ length }) => length + 1);
  const batches: number[][] = [];
  for (const index of [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a])) {
    const last = batches.at(-1);
    const longest = last ? sizes[last[0]] : Infinity;
    if (last && sizes[index] >= LEAST_FILL * longest && (last.length + 1) * longest <= NODES_PER_BATCH)
      last.push(index);
    else batches.push([index]);
  }
  return batches;
}

export class Network {
  private readonly content: NetworkContent;
  private readonly encoder: InputEncoder;
  private readonly plain: PlainNetwork;
  private readonly runtime: Runtime | undefined;
  private onnx: Promise<OnnxNetwork | undefined> | undefined;
  /** Parsing, reviewing and tagging a sentence share one reading of it. */
  private current: { words: Words; output: NetworkOutput } | undefined;

  /** Without a `runtime`, it looks for onnxruntime-node. */
  constructor(content: NetworkContent, runtime?: Runtime) {
    this.runtime = runtime;
    this.content = content;
    this.encoder = new InputEncoder(content.vocabularies);
    this.plain = new PlainNetwork(content.architecture, content.tensors);
  }

  get doesTag(): boolean {
    return this.content.architecture.tagParts > 0;
  }

  readonly read = (words: Words): NetworkOutput => {
    if (this.current?.words !== words)
      this.current = { words, output: this.plain.run(this.encoder.encode(words)) };
    return this.current.output;
  };

  /** Calls `visit` for each sentence, in any order, at a time when `read` has its output at hand. */
  async readEach(sentences: readonly Words[], visit: (index: number) => void): Promise<void> {
    const onnx = await this.openOnnx();
    for (const batch of batchesOf(sentences)) {
      const outputs = await onnx?.run(batch.map((index) => this.encoder.encode(sentences[index])));
      for (const [i, index] of batch.entries()) {
        this.current = outputs && { words: sentences[index], output: outputs[i] };
        visit(index);
      }
    }
  }

  async hasRuntime(): Promise<boolean> {
    return (await this.openOnnx()) !== undefined;
  }

  private openOnnx(): Promise<OnnxNetwork | undefined> {
    const { architecture, tensors } = this.content;
    this.onnx ??= import("../../models/neural/onnx/onnx-network.js").then(({ OnnxNetwork }) =>
      OnnxNetwork.open(architecture, tensors, this.runtime),
    );
    return this.onnx;
  }
}
