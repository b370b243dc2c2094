/** The product of rows of inputs with fixed weights, as in a layer of a network. */
import {
  type Code,
  f32x4,
  forRange,
  i16x8,
  i32,
  i32x4,
  instantiate,
  type Kernel,
  times,
  v128,
} from "./assembler.js";
import type { Heap } from "./heap.js";

/** Quantized weights, with a row of bytes and a scale for each output. */
export interface Weights {
  rows: number;
  columns: number;
  values: Int8Array;
  scales: Float32Array;
}

/**
 * Adds to each of `count` rows of outputs the product of the weights and that row of the inputs. It takes their addresses
 * in the heap, where the rows lie one after another.
 */
export type Product = (count: number, inputs: number, outputs: number) => void;

/** A panel has the weights of this many outputs side by side, two columns at a time. */
const PANEL = 8;
/** A tile is this many inputs by one panel, or one input by this many panels. Its eight sums stay in registers. */
const TILE = 4;
/** The number of inputs that are processed while one panel is in the cache. */
const MOST_INPUTS = 32;
/** Adding this to a float leaves the nearest integer in the low bits. */
const ROUNDING = 1.5 * 2 ** 23;

const roundUp = (count: number, unit: number): number => unit * Math.ceil(count / unit);

/**
 * `run(floats, row)` rounds an input to 16 bits, which is far finer than the weights' 8. A row of the result has
 * `columns` integers, and then four copies of their scale.
 */
function roundingKernel(columns: number): Kernel {
  // No sum of products may pass 32 bits.
  const range = Math.min(2 ** 15 - 1, Math.floor(2 ** 24 / columns) - 1);
  return {
    parameters: ["i32", "i32"],
    body(declare, floats, row) {
      const [cursor, largest, factor] = [declare("i32"), declare("v128"), declare("v128")];
      const end = i32.add(floats, i32.const(4 * columns));
      const rounded = times(2, (half) =>
        f32x4.add(f32x4.multiply(v128.load(cursor, 16 * half), factor), f32x4.const(ROUNDING)),
      );
      return [
        largest.set(f32x4.const(1e-20)),
        forRange(cursor, floats, end, 16, largest.set(f32x4.max(largest, f32x4.abs(v128.load(cursor))))),
        largest.set(times(4, (lane) => f32x4.splat(f32x4.lane(largest, lane))).reduce(f32x4.max)),
        factor.set(f32x4.divide(f32x4.const(range), largest)),
        forRange(cursor, floats, end, 32, [
          v128.store(row, 0, i16x8.lowHalves(rounded[0], rounded[1])),
          row.set(i32.add(row, i32.const(16))),
        ]),
        v128.store(row, 0, f32x4.divide(largest, f32x4.const(range))),
      ];
    },
  };
}

/** `run(input, panel, scales, output)` takes the addresses of a tile's corners. A row of outputs has `width` floats. */
function tileKernel(inputs: number, panels: number, columns: number, width: number): Kernel {
  const vectors = (panels * PANEL) / 4;
  const rowBytes = 2 * columns + 16;
  return {
    parameters: ["i32", "i32", "i32", "i32"],
    body(declare, input, panel, scales, output) {
      const [cursor, pair] = [declare("i32"), declare("v128")];
      const weights = times(vectors, () => declare("v128"));
      const sums = times(inputs, () => times(vectors, () => declare("v128")));
      const load = (i: number): Code =>
        weights[i].set(v128.loadBytes(panel, PANEL * columns * (i >> 1) + 8 * (i & 1)));
      return [
        forRange(cursor, input, i32.add(input, i32.const(2 * columns)), 4, [
          sums.map((own, row) => [
            pair.set(v128.loadSplat(cursor, rowBytes * row)),
            own.map((sum, i) => [
              row === 0 ? load(i) : [],
              sum.set(i32x4.add(sum, i32x4.dotPairs(pair, weights[i]))),
            ]),
          ]),
          panel.set(i32.add(panel, i32.const(2 * PANEL))),
        ]),
        sums.map((own, row) =>
          own.map((sum, i) => {
            const scale = f32x4.multiply(v128.load(scales, 16 * i), v128.load(cursor, rowBytes * row));
            const at = 4 * width * row + 16 * i;
            return v128.store(
              output,
              at,
              f32x4.add(v128.load(output, at), f32x4.multiply(f32x4.fromIntegers(sum), scale)),
            );
          }),
        ),
      ];
    },
  };
}

/**
 * Packs the weights into the heap. The last panel is padded with zeros, which the product adds to whatever follows a row
 * of outputs. Throws if WebAssembly or its SIMD is unavailable.
 */
export function simdProduct(heap: Heap, { rows, columns: given, values, scales }: Weights): Product {
  const [width, columns] = [roundUp(rows, TILE * PANEL), roundUp(given, 8)];
  const rowBytes = 2 * columns + 16;
  const [weightsAt, scalesAt] = [heap.take(width * columns), heap.take(4 * width)];
  const [paddedAt, roundedAt] = [heap.take(4 * columns), heap.take(MOST_INPUTS * rowBytes)];
  const round = instantiate(heap.memory, roundingKernel(columns));
  const tall = instantiate(heap.memory, tileKernel(TILE, 1, columns, rows));
  const wide = instantiate(heap.memory, tileKernel(1, TILE, columns, rows));
  const bytes = new Int8Array(heap.memory.buffer, weightsAt);
  heap.floats.set(scales, scalesAt / 4);
  for (let row = 0; row < rows; row++) {
    const start = (row - (row % PANEL)) * columns + 2 * (row % PANEL);
    for (let i = 0; i < given; i++) bytes[start + PANEL * (i & ~1) + (i & 1)] = values[row * given + i];
  }

  function multiply(count: number, outputs: number): void {
    const tiled = count - (count % TILE);
    for (let first = 0; first < rows; first += PANEL) {
      const [panel, scale] = [weightsAt + first * columns, scalesAt + 4 * first];
      for (let row = 0; row < count; row += row < tiled ? TILE : 1) {
        const input = roundedAt + row * rowBytes;
        const output = outputs + 4 * (row * rows + first);
        if (row < tiled) tall(input, panel, scale, output);
        else if (first % (TILE * PANEL) === 0) wide(input, panel, scale, output);
      }
    }
  }

  return (count, inputs, outputs) => {
    for (let from = 0; from < count; from += MOST_INPUTS) {
      const some = Math.min(MOST_INPUTS, count - from);
      for (let i = 0; i < some; i++) {
        const input = inputs + 4 * (from + i) * given;
        // The kernel reads whole vectors, so it must find zeros after the row, and not the next row.
        if (given < columns) heap.floats.copyWithin(paddedAt / 4, input / 4, input / 4 + given);
        round(given < columns ? paddedAt : input, roundedAt + i * rowBytes);
      }
      multiply(some, outputs + 4 * from * rows);
    }
  };
}
