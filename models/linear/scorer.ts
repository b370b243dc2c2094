/** Sums the windows of some features: with WebAssembly SIMD, or in plain JavaScript, to the same bits. */
import {
  type Code,
  f32x4,
  i16x8,
  i32,
  instantiate,
  type Kernel,
  local,
  PAGE_BYTES,
  TYPE,
  v128,
  whileTrue,
} from "../wasm/assembler.js";
import { VECTOR_LANES, type WeightTable, weightsOf } from "./weight-table.js";

/** Belongs to one thread. */
export interface Scorer {
  /** Where the caller puts the hashes. */
  readonly features: Int32Array;
  /** A score for each class, over the first `count` features. Valid until the next call. */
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
  const [features, end, scores, scale, cursor, window, firstSum] = [0, 1, 2, 3, 4, 5, 6];
  const { get, set } = local;
  const isBytes = type === "int8";
  const sums = Array.from({ length: Math.ceil(width / (isBytes ? VECTOR_LANES : 4)) }, (_, i) => i);

  const accumulate = (i: number): Code =>
    isBytes
      ? i16x8.addSaturating(get(firstSum + i), v128.loadBytes(get(window), 8 * i))
      : f32x4.add(get(firstSum + i), v128.load(get(window), 16 * i));
  const asFloats = (i: number): Code[] =>
    isBytes
      ? [i16x8.lowHalf, i16x8.highHalf].map((half) => f32x4.fromIntegers(half(get(firstSum + i))))
      : [get(firstSum + i)];
  const index = i32.and(i32.load(get(cursor)), i32.const(size - 1));

  const body: Code[] = [];
  for (let first = 0; first < sums.length; first += SUMS_PER_PASS) {
    body.push(
      set(cursor, get(features)),
      whileTrue(i32.lessThan(get(cursor), get(end)), [
        set(window, isBytes ? index : i32.shiftLeft(index, i32.const(2))),
        sums.slice(first, first + SUMS_PER_PASS).map((i) => set(firstSum + i, accumulate(i))),
        set(cursor, i32.add(get(cursor), i32.const(4))),
      ]),
    );
  }
  sums.flatMap(asFloats).forEach((floats, i) => {
    body.push(v128.store(get(scores), 16 * i, f32x4.multiply(floats, f32x4.splat(get(scale)))));
  });
  const locals = [TYPE.i32, TYPE.i32, ...sums.map(() => TYPE.v128)];
  return { parameters: [TYPE.i32, TYPE.i32, TYPE.i32, TYPE.f32], results: [], locals, body };
}

/** Throws where WebAssembly or its SIMD cannot be had. */
export function simdScorer(table: WeightTable, maxFeatures: number): Scorer {
  const memory = table.memory as WebAssembly.Memory;
  const run = instantiate<(...args: number[]) => void>(kernelFor(table), memory);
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

/** Unless the table's memory is shared, this ends the life of earlier views of it, and of an earlier scorer. */
export function createScorer(table: WeightTable, maxFeatures: number): Scorer {
  try {
    return simdScorer(table, maxFeatures);
  } catch {
    return plainScorer(table, maxFeatures);
  }
}
