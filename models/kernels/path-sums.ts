/** Sums scores along the paths of a trie: with WebAssembly, or in plain JavaScript, to the same bits. */
import { f32x4, forRange, i32, instantiate, type Kernel, v128, withFallback } from "./assembler.js";
import { allocate } from "./memory.js";

/** Node 0 is the root, and every other comes after its parent. A node adds the score of its label. */
export interface Trie {
  parents: readonly number[];
  labels: readonly number[];
}

export interface PathSums {
  /** Where the caller puts the score of each label. */
  readonly scores: Float32Array;
  /** The sum for each node. */
  readonly sums: Float32Array;
  /** Sets the sums of a range of nodes from those of their parents, and returns the greatest. */
  run(from: number, to: number): number;
}

export function plainPathSums({ parents, labels }: Trie, labelCount: number): PathSums {
  const [scores, sums] = [new Float32Array(labelCount), new Float32Array(parents.length)];
  function run(from: number, to: number): number {
    let greatest = -Infinity;
    for (let node = from; node < to; node++) {
      sums[node] = sums[parents[node]] + scores[labels[node]];
      if (sums[node] > greatest) greatest = sums[node];
    }
    return greatest;
  }
  return { scores, sums, run };
}

/**
 * `run(from, to)` takes the addresses of sums. Two arrays of the same length follow the sums, with the addresses of
 * each node's two terms.
 */
function kernelFor(nodes: number): Kernel {
  return {
    parameters: ["i32", "i32"],
    result: "f32",
    body(declare, from, to) {
      const [node, sum, greatest] = [declare("i32"), declare("v128"), declare("v128")];
      const [parent, score] = [1, 2].map((array) => v128.loadFirst(i32.load(node, 4 * nodes * array)));
      return [
        greatest.set(f32x4.const(-Infinity)),
        forRange(node, from, to, 4, [
          sum.set(f32x4.add(parent, score)),
          v128.storeFirst(node, 0, sum),
          greatest.set(f32x4.max(greatest, sum)),
        ]),
        f32x4.lane(greatest, 0),
      ];
    },
  };
}

/** The WebAssembly version. Throws if WebAssembly or its SIMD is unavailable. */
export function simdPathSums({ parents, labels }: Trie, labelCount: number): PathSums {
  const nodes = parents.length;
  const scoresAt = 4 * 3 * nodes;
  const memory = allocate(scoresAt + 4 * labelCount, false);
  const run = instantiate(memory, kernelFor(nodes));
  const addresses = [...parents.map((parent) => 4 * parent), ...labels.map((label) => scoresAt + 4 * label)];
  new Int32Array(memory.buffer, 4 * nodes).set(addresses);
  return {
    scores: new Float32Array(memory.buffer, scoresAt, labelCount),
    sums: new Float32Array(memory.buffer, 0, nodes),
    run: (from, to) => run(4 * from, 4 * to),
  };
}

export const createPathSums = withFallback(simdPathSums, plainPathSums);
