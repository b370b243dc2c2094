/** Dense matrices of floats. */

export interface Matrix {
  rows: number;
  columns: number;
  /** The elements, row after row. */
  values: Float32Array;
}

export function zeros(rows: number, columns: number): Matrix {
  return { rows, columns, values: new Float32Array(rows * columns) };
}

/** Returns a view of some rows, not a copy. */
export function sliceRows({ columns, values }: Matrix, start: number, rows: number): Matrix {
  return { rows, columns, values: values.subarray(start * columns, (start + rows) * columns) };
}

export function rowAt({ columns, values }: Matrix, row: number): Float32Array {
  return values.subarray(row * columns, (row + 1) * columns);
}

/** Returns the byte address of an element, for a kernel. */
export function at({ columns, values }: Matrix, row = 0, column = 0): number {
  return values.byteOffset + 4 * (row * columns + column);
}

export function totalColumns(parts: readonly { columns: number }[]): number {
  return parts.reduce((sum, { columns }) => sum + columns, 0);
}

/** Returns the dot product of `vector` and the stretch of `values` that begins at `start`. */
export function dot(vector: Float32Array, values: Float32Array, start: number): number {
  const { length } = vector;
  // There are two sums, so that one addition need not wait for the last.
  let even = length % 2 === 1 ? vector[length - 1] * values[start + length - 1] : 0;
  let odd = 0;
  for (let i = 1; i < length; i += 2) {
    even += vector[i - 1] * values[start + i - 1];
    odd += vector[i] * values[start + i];
  }
  return even + odd;
}
