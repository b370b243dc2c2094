/**
 * The product of two matrices of 32-bit floats, for training. Both operands are first packed into strips, so that the
 * inner loop reads memory in order, whichever operand is transposed. Each sum is added up in the order of its terms.
 */
import type { Matrix } from "../neural/matrix.js";
import { addProduct, forRange, i32, instantiate, type Kernel, times, v128 } from "./assembler.js";
import { MAX_PAGES, PAGE_BYTES } from "./memory.js";

/**
 * Sets `product`, with one of the operands transposed if asked. `right` may be packed only once for consecutive calls
 * that pass the same object, so its values must not change between them.
 */
export type FloatProduct = (
  left: Matrix,
  right: Matrix,
  product: Matrix,
  transposed?: "left" | "right",
) => void;

/** The reference for the kernel. Both round in the same way. */
export const plainFloatProduct: FloatProduct = (left, right, { rows, columns, values }, transposed) => {
  const depth = transposed === "left" ? left.rows : left.columns;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      let sum = 0;
      for (let k = 0; k < depth; k++) {
        const a = left.values[transposed === "left" ? k * rows + row : row * depth + k];
        const b = right.values[transposed === "right" ? column * depth + k : k * columns + column];
        sum = Math.fround(sum + Math.fround(a * b));
      }
      values[row * columns + column] = sum;
    }
  }
};

/** The shape of a tile, whose sums stay in the sixteen registers of x64. It was faster than 3×8, 4×8, 3×12 and 2×16. */
const TILE_ROWS = 5;
const TILE_COLUMNS = 8;
/**
 * This many rows of the left operand stay in the second-level cache, while they are multiplied by each strip of the
 * right one.
 */
const BLOCK_ROWS = 16 * TILE_ROWS;

const roundUp = (count: number, unit: number): number => unit * Math.ceil(count / unit);

/**
 * `run(source, strip, depth, lineStride, stepStride)` packs `lines` rows or columns into a strip, which holds the first
 * element of each, then the second of each, and so on. Strides are in bytes.
 */
function packingKernel(lines: number): Kernel {
  return {
    parameters: ["i32", "i32", "i32", "i32", "i32"],
    body(declare, source, strip, depth, lineStride, stepStride) {
      const [cursor, element] = [declare("i32"), declare("i32")];
      return forRange(cursor, strip, i32.add(strip, i32.multiply(depth, i32.const(4 * lines))), 4 * lines, [
        element.set(source),
        times(lines, (line) => [
          i32.store(cursor, 4 * line, i32.load(element)),
          element.set(i32.add(element, lineStride)),
        ]),
        source.set(i32.add(source, stepStride)),
      ]);
    },
  };
}

/** `run(left, right, rightEnd, output, outputStride)` multiplies two strips into a tile of `rows` rows. */
function tileKernel(rows: number): Kernel {
  return {
    parameters: ["i32", "i32", "i32", "i32", "i32"],
    body(declare, left, right, rightEnd, output, outputStride) {
      const [cursor, factor] = [declare("i32"), declare("v128")];
      const terms = times(TILE_COLUMNS / 4, () => declare("v128"));
      const sums = times(rows, () => terms.map(() => declare("v128")));
      return [
        forRange(cursor, right, rightEnd, 4 * TILE_COLUMNS, [
          terms.map((term, i) => term.set(v128.load(cursor, 16 * i))),
          sums.map((own, row) => [
            factor.set(v128.loadSplat(left, 4 * row)),
            own.map((sum, i) => addProduct(sum, factor, terms[i])),
          ]),
          left.set(i32.add(left, i32.const(4 * TILE_ROWS))),
        ]),
        sums.map((own) => [
          own.map((sum, i) => v128.store(output, 16 * i, sum)),
          output.set(i32.add(output, outputStride)),
        ]),
      ];
    },
  };
}

/** The WebAssembly version. Throws if WebAssembly or its SIMD is unavailable. */
export function simdFloatProduct(): FloatProduct {
  const memory = new WebAssembly.Memory({ initial: 0, maximum: MAX_PAGES });
  const packLeft = instantiate(memory, packingKernel(TILE_ROWS));
  const packRight = instantiate(memory, packingKernel(TILE_COLUMNS));
  const tiles = times(TILE_ROWS, (i) => instantiate(memory, tileKernel(i + 1)));
  let floats = new Float32Array();
  let packed: { right: Matrix; isTransposed: boolean } | undefined;

  function reserve(bytes: number): void {
    if (bytes <= floats.byteLength) return;
    memory.grow(Math.ceil((bytes - floats.byteLength) / PAGE_BYTES));
    floats = new Float32Array(memory.buffer);
  }

  return (left, right, { rows, columns, values }, transposed) => {
    const depth = transposed === "left" ? left.rows : left.columns;
    const width = roundUp(columns, TILE_COLUMNS);
    const lineBytes = 4 * depth;
    // The memory holds the right strips, a block of left strips, a block of the product, and the operand being packed.
    const blockAt = width * lineBytes;
    const outputAt = blockAt + BLOCK_ROWS * lineBytes;
    const operandAt = outputAt + 4 * BLOCK_ROWS * width;
    // The last strip reads past its operand's end. Those values go only into sums that are dropped.
    reserve(operandAt + Math.max(width, roundUp(rows, TILE_ROWS)) * lineBytes);

    const isTransposed = transposed === "right";
    if (packed?.right !== right || packed.isTransposed !== isTransposed) {
      floats.set(right.values, operandAt / 4);
      const [lineStride, stepStride] = isTransposed ? [lineBytes, 4] : [4, 4 * columns];
      for (let column = 0; column < columns; column += TILE_COLUMNS)
        packRight(operandAt + column * lineStride, column * lineBytes, depth, lineStride, stepStride);
      packed = { right, isTransposed };
    }

    floats.set(left.values, operandAt / 4);
    const [lineStride, stepStride] = transposed === "left" ? [4, 4 * rows] : [lineBytes, 4];
    for (let top = 0; top < rows; top += BLOCK_ROWS) {
      const height = Math.min(BLOCK_ROWS, rows - top);
      for (let row = 0; row < height; row += TILE_ROWS)
        packLeft(
          operandAt + (top + row) * lineStride,
          blockAt + row * lineBytes,
          depth,
          lineStride,
          stepStride,
        );
      for (let column = 0; column < columns; column += TILE_COLUMNS) {
        const [strip, end] = [column * lineBytes, (column + TILE_COLUMNS) * lineBytes];
        for (let row = 0; row < height; row += TILE_ROWS) {
          const multiply = tiles[Math.min(TILE_ROWS, height - row) - 1];
          multiply(blockAt + row * lineBytes, strip, end, outputAt + 4 * (row * width + column), 4 * width);
        }
      }
      for (let row = 0, start = outputAt / 4; row < height; row++, start += width)
        values.set(floats.subarray(start, start + columns), (top + row) * columns);
    }
  };
}
