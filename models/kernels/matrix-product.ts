/** The product of rows of inputs with fixed weights, as in a layer of a network. */
import {
  addProduct,
  forRange,
  i32,
  instantiate,
  type Kernel,
  times,
  v128,
  withFallback,
} from "./assembler.js";
import { allocate } from "./memory.js";

/** Adds to each row of `outputs` the product of the weights and that row of `inputs`. */
export type Product = (inputs: Float32Array, outputs: Float32Array) => void;

/** `weights` has a row of `columns` for each output. */
export function plainProduct(weights: Float32Array, columns: number): Product {
  const width = weights.length / columns;
  return (inputs, outputs) => {
    for (let at = 0; at < outputs.length; at++) {
      const [input, row] = [Math.floor(at / width) * columns, (at % width) * columns];
      let sum = outputs[at];
      for (let i = 0; i < columns; i++) sum += inputs[input + i] * weights[row + i];
      outputs[at] = sum;
    }
  };
}

/** The weights of so many outputs lie side by side, column after column. */
const PANEL = 8;
/** A tile is so many inputs by one panel, or one input by so many panels. Its eight sums stay in registers. */
const TILE = 4;
/** The inputs that are worked through while one panel is in the cache. */
const MOST_INPUTS = 32;

/** `run(input, panel, output)` takes the addresses of a tile's corners. */
function tileKernel(rows: number, panels: number, columns: number, width: number): Kernel {
  const vectors = (panels * PANEL) / 4;
  const offsetOf = (vector: number): number => 4 * PANEL * columns * (vector >> 1) + 16 * (vector & 1);
  return {
    parameters: ["i32", "i32", "i32"],
    body(declare, input, panel, output) {
      const [cursor, x] = [declare("i32"), declare("v128")];
      const sums = times(rows, () => times(vectors, () => declare("v128")));
      return [
        sums.map((own, row) => own.map((sum, i) => sum.set(v128.load(output, 4 * width * row + 16 * i)))),
        forRange(cursor, input, i32.add(input, i32.const(4 * columns)), 4, [
          sums.map((own, row) => [
            x.set(v128.loadSplat(cursor, 4 * columns * row)),
            own.map((sum, i) => addProduct(sum, x, v128.load(panel, offsetOf(i)))),
          ]),
          panel.set(i32.add(panel, i32.const(4 * PANEL))),
        ]),
        sums.map((own, row) => own.map((sum, i) => v128.store(output, 4 * width * row + 16 * i, sum))),
      ];
    },
  };
}

/** Throws where WebAssembly or its SIMD cannot be had. */
export function simdProduct(weights: Float32Array, columns: number): Product {
  const width = weights.length / columns;
  const padded = TILE * PANEL * Math.ceil(width / (TILE * PANEL));
  const [inputsAt, outputsAt] = [padded * columns, (padded + MOST_INPUTS) * columns];
  const memory = allocate(4 * (outputsAt + MOST_INPUTS * padded), false);
  const tall = instantiate(memory, tileKernel(TILE, 1, columns, padded));
  const wide = instantiate(memory, tileKernel(1, TILE, columns, padded));
  const floats = new Float32Array(memory.buffer);
  for (let row = 0; row < width; row++) {
    const start = (row - (row % PANEL)) * columns + (row % PANEL);
    for (let i = 0; i < columns; i++) floats[start + i * PANEL] = weights[row * columns + i];
  }

  function multiply(count: number): void {
    const tiled = count - (count % TILE);
    for (let first = 0; first < padded; first += PANEL) {
      for (let row = 0; row < count; row += row < tiled ? TILE : 1) {
        const [input, output] = [inputsAt + row * columns, outputsAt + row * padded + first];
        if (row < tiled) tall(4 * input, 4 * first * columns, 4 * output);
        else if (first % (TILE * PANEL) === 0) wide(4 * input, 4 * first * columns, 4 * output);
      }
    }
  }

  return (inputs, outputs) => {
    for (let from = 0; from * width < outputs.length; from += MOST_INPUTS) {
      const count = Math.min(MOST_INPUTS, outputs.length / width - from);
      const rows = times(count, (i) => outputs.subarray((from + i) * width, (from + i + 1) * width));
      floats.set(inputs.subarray(from * columns, (from + count) * columns), inputsAt);
      for (let i = 0; i < count; i++) floats.set(rows[i], outputsAt + i * padded);
      multiply(count);
      for (let i = 0, at = outputsAt; i < count; i++, at += padded)
        rows[i].set(floats.subarray(at, at + width));
    }
  };
}

export const createProduct = withFallback(simdProduct, plainProduct);
