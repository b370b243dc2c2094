/** A network's weights as they are stored: floats, or bytes with a scale for each row. */
import type { Matrix } from "./matrix.js";

export interface QuantizedMatrix {
  rows: number;
  columns: number;
  values: Int8Array;
  /** What a stored 1 is worth in each row. */
  scales: Float32Array;
}

export type Tensor = Matrix | QuantizedMatrix;
export type Tensors = Record<string, Tensor>;

/** Returns shared memory, so that workers need no copy, or plain memory on a page that is not cross-origin isolated. */
export function shareableBuffer(bytes: number): ArrayBufferLike {
  return typeof SharedArrayBuffer === "undefined" ? new ArrayBuffer(bytes) : new SharedArrayBuffer(bytes);
}

export function shareableCopy(bytes: Uint8Array): Uint8Array {
  const copy = new Uint8Array(shareableBuffer(bytes.length));
  copy.set(bytes);
  return copy;
}

export function quantize({ rows, columns, values }: Matrix): QuantizedMatrix {
  const bytes = new Int8Array(shareableBuffer(values.length));
  const scales = new Float32Array(rows);
  for (let row = 0, start = 0; row < rows; row++, start += columns) {
    let largest = 0;
    for (let i = start; i < start + columns; i++) largest = Math.max(largest, Math.abs(values[i]));
    if (largest === 0) continue;
    scales[row] = largest / 127;
    for (let i = start; i < start + columns; i++) bytes[i] = Math.round(values[i] / scales[row]);
  }
  return { rows, columns, values: bytes, scales };
}

/** Adds `factor` times a row to `target`, from `start` on. */
export function addRow(target: Float32Array, start: number, tensor: Tensor, row: number, factor = 1): void {
  const { columns, values } = tensor;
  const scale = "scales" in tensor ? factor * tensor.scales[row] : factor;
  for (let i = 0; i < columns; i++) target[start + i] += scale * values[row * columns + i];
}

export function toFloats(tensor: Tensor): Matrix {
  if (!("scales" in tensor)) return tensor;
  const { rows, columns } = tensor;
  const values = new Float32Array(rows * columns);
  for (let row = 0; row < rows; row++) addRow(values, row * columns, tensor, row);
  return { rows, columns, values };
}
