/** Sums the weights of some features for each class: with WebAssembly SIMD, or in plain JavaScript, to the same bits. */
import {
  type Code,
  f32x4,
  forRange,
  i16x8,
  i32,
  instantiate,
  type Kernel,
  times,
  v128,
  withFallback,
} from "./assembler.js";
import { PAGE_BYTES } from "./memory.js";
import { VECTOR_LANES, type WeightTable, weightsOf } from "./weight-table.js";

/** Scores features against a weight table. Each thread needs its own scorer. */
export interface Scorer {
  /** Where the caller puts the hashes. */
  readonly features: Int32Array;
  /** Returns a score for each class, over the first `count` features. The array is valid until the next call. */
  score(count: number): Float32Array;
}

export function plainScorer(table: WeightTable, maxFeatures: number): Scorer {
  const { width, size } = table;
  const weights = weightsOf(table);
  const limit = table.type === "int8" ? 2 ** 15 : Infinity;
  const features = new Int32Array(maxFeatures);
  const scores = new Float32Array(width);
  return {
    features,
    score(count: number): Float32Array {
      scores.fill(0);
      for (let i = 0; i < count; i++) {
        const window = features[i] & (size - 1);
        for (let lane = 0; lane < width; lane++) {
          scores[lane] = Math.max(-limit, Math.min(limit - 1, scores[lane] + weights[window + lane]));
        }
      }
      for (let lane = 0; lane < width; lane++) scores[lane] *= Math.fround(table.scale);
      return scores;
    },
  };
}

/** More sums than this would not stay in registers. */
const SUMS_PER_PASS = 12;

/** `run(features, end, scores, scale)`, unrolled for the table's width. The first three are addresses. */
function kernelFor({ type, size, width }: WeightTable): Kernel {
  const isBytes = type === "int8";
  return {
    parameters: ["i32", "i32", "i32", "f32"],
    body(declare, features, end, scores, scale) {
      const [cursor, window] = [declare("i32"), declare("i32")];
      const sums = times(Math.ceil(width / (isBytes ? VECTOR_LANES : 4)), () => declare("v128"));
      const index = i32.and(i32.load(cursor), i32.const(size - 1));
      const additions = sums.map((sum, i) =>
        sum.set(
          isBytes
            ? i16x8.addSaturating(sum, v128.loadBytes(window, 8 * i))
            : f32x4.add(sum, v128.load(window, 16 * i)),
        ),
      );
      const floats = sums.flatMap((sum): Code[] =>
        isBytes ? [i16x8.lowHalf(sum), i16x8.highHalf(sum)].map(f32x4.fromIntegers) : [sum],
      );
      return [
        times(Math.ceil(sums.length / SUMS_PER_PASS), (pass) =>
          forRange(cursor, features, end, 4, [
            window.set(isBytes ? index : i32.shiftLeft(index, i32.const(2))),
            additions.slice(pass * SUMS_PER_PASS, (pass + 1) * SUMS_PER_PASS),
          ]),
        ),
        floats.map((sum, i) => v128.store(scores, 16 * i, f32x4.multiply(sum, f32x4.splat(scale)))),
      ];
    },
  };
}

/** The WebAssembly version. Throws if WebAssembly or its SIMD is unavailable. */
export function simdScorer(table: WeightTable, maxFeatures: number): Scorer {
  const memory = table.memory as WebAssembly.Memory;
  const run = instantiate(memory, kernelFor(table));
  // Growing is atomic, so each thread that shares the weights gets working space of its own.
  const scoreBytes = 4 * (table.width + VECTOR_LANES);
  const scoresAt = PAGE_BYTES * memory.grow(Math.ceil((scoreBytes + 4 * maxFeatures) / PAGE_BYTES));
  const featuresAt = scoresAt + scoreBytes;
  const scores = new Float32Array(memory.buffer, scoresAt, table.width);
  return {
    features: new Int32Array(memory.buffer, featuresAt, maxFeatures),
    score(count: number): Float32Array {
      run(featuresAt, featuresAt + 4 * count, scoresAt, table.scale);
      return scores;
    },
  };
}

/**
 * Unless the table's memory is shared, creating a scorer invalidates earlier views of that memory, and any earlier
 * scorer.
 */
export const createScorer = withFallback(simdScorer, plainScorer);
