/** Runs the network's ONNX graph on batches of sentences. */
import type { Architecture, NetworkInput, NetworkOutput } from "../architecture.js";
import type { Tensors } from "../tensor.js";
import { networkGraph } from "./network-graph.js";
import { importRuntime, type OnnxTensor, openSession, type Runtime, type Session } from "./runtime.js";

export class OnnxNetwork {
  private readonly runtime: Runtime;
  private readonly session: Session;
  private readonly architecture: Architecture;

  private constructor(runtime: Runtime, session: Session, architecture: Architecture) {
    this.runtime = runtime;
    this.session = session;
    this.architecture = architecture;
  }

  /** Undefined if onnxruntime does not load. */
  static async open(
    architecture: Architecture,
    tensors: Tensors,
    given?: Runtime,
  ): Promise<OnnxNetwork | undefined> {
    const runtime = given ?? (await importRuntime().catch(() => undefined));
    return (
      runtime &&
      new OnnxNetwork(runtime, await openSession(runtime, networkGraph(architecture, tensors)), architecture)
    );
  }

  async run(inputs: readonly NetworkInput[]): Promise<NetworkOutput[]> {
    const lengths = Int32Array.from(inputs, ({ size }) => size);
    const nodes = Math.max(...lengths);
    const feeds: Record<string, OnnxTensor> = { lengths: new this.runtime.Tensor(lengths, [inputs.length]) };
    for (const [i, { name }] of this.architecture.channels.entries())
      feeds[name] = this.pad(inputs, i, nodes);
    const outputs = await this.session.run(feeds);
    return inputs.map(({ size }, sentence) => {
      function own(name: string): Float32Array {
        const values = (outputs[name]?.data ?? new Float32Array()) as Float32Array;
        const width = values.length / (inputs.length * nodes);
        return values.subarray(sentence * nodes * width, (sentence * nodes + size) * width);
      }
      const padded = own("arc_scores");
      const arcs = new Float32Array(size * size);
      for (let row = 0; row < size; row++)
        arcs.set(padded.subarray(row * nodes, row * nodes + size), row * size);
      return {
        size,
        arcs,
        labelQueries: own("label_queries"),
        labelKeys: own("label_keys"),
        tagParts: own("tag_parts"),
      };
    });
  }

  private pad(inputs: readonly NetworkInput[], channel: number, nodes: number): OnnxTensor {
    const slotsOf = ({ size, channels }: NetworkInput): number => channels[channel].length / size;
    const slots = Math.max(...inputs.map(slotsOf));
    const padded = new Int32Array(inputs.length * nodes * slots);
    inputs.forEach((input, sentence) => {
      const [ids, own] = [input.channels[channel], slotsOf(input)];
      for (let i = 0; i < ids.length; i++)
        padded[(sentence * nodes + Math.floor(i / own)) * slots + (i % own)] = ids[i];
    });
    return new this.runtime.Tensor(padded, [inputs.length, nodes, slots]);
  }
}
