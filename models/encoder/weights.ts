/** Reads an encoder's tensors, or single rows of them, from a file in any of its formats. Nothing in the file can run. */
import { indexPyTorch } from "./formats/pytorch.js";
import { indexSafetensors } from "./formats/safetensors.js";
import {
  countOf,
  rowMajorStrides,
  type TensorIndex,
  type TensorLocation,
  WeightsFile,
} from "./formats/weights-file.js";

const FORMATS: Record<string, (file: WeightsFile) => TensorIndex> = {
  "model.safetensors": indexSafetensors,
  "pytorch_model.bin": indexPyTorch,
};

function fromHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const size =
    exponent === 0 ? fraction * 2 ** -24 : exponent === 31 ? NaN : (1024 + fraction) * 2 ** (exponent - 25);
  return bits >> 15 ? -size : size;
}

let halves: Float32Array | undefined;

const TYPES: Record<string, { bytes: number; decode(buffer: ArrayBuffer): Float32Array }> = {
  F32: { bytes: 4, decode: (buffer) => new Float32Array(buffer) },
  BF16: {
    bytes: 2,
    decode: (buffer) =>
      new Float32Array(new Uint32Array(new Uint16Array(buffer)).map((bits) => bits << 16).buffer),
  },
  F16: {
    bytes: 2,
    decode(buffer): Float32Array {
      halves ??= Float32Array.from({ length: 2 ** 16 }, (_, bits) => fromHalf(bits));
      const table = halves;
      return new Float32Array(new Uint16Array(buffer)).map((bits) => table[bits]);
    },
  },
};

/**
 * Copies a view's numbers into row-major order. Checkpoints that were converted from TensorFlow store their matrices
 * transposed.
 */
function gathered(stored: Float32Array, shape: readonly number[], strides: readonly number[]): Float32Array {
  if (String(strides) === String(rowMajorStrides(shape))) return stored;
  const values = new Float32Array(countOf(shape));
  let count = 0;
  function copy(axis: number, from: number): void {
    for (let i = 0; i < shape[axis]; i++, from += strides[axis]) {
      if (axis + 1 < shape.length) copy(axis + 1, from);
      else values[count++] = stored[from];
    }
  }
  copy(0, 0);
  return values;
}

export class Weights {
  private readonly file: WeightsFile;
  private readonly tensors: TensorIndex;

  /** `format` is one of `WEIGHT_FILES`. The file stays open. */
  constructor(path: string, format: string) {
    this.file = new WeightsFile(path);
    try {
      this.tensors = FORMATS[format](this.file);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  names(): string[] {
    return [...this.tensors.keys()];
  }

  has(name: string): boolean {
    return this.tensors.has(name);
  }

  shapeOf(name: string): number[] {
    return this.locate(name).shape;
  }

  /** Reads a tensor, which must have this shape, or one row of it. */
  read(name: string, shape: readonly number[], row?: number): Float32Array {
    const { dtype, strides, start, end, ...stored } = this.locate(name);
    if (String(stored.shape) !== String(shape))
      throw this.file.damaged(`${name} does not have the shape that config.json gives it`);
    if (!Object.hasOwn(TYPES, dtype))
      throw this.file.damaged(`${name} is ${dtype.slice(0, 20)}, not F32, F16 or BF16`);
    const { bytes, decode } = TYPES[dtype];
    const spanFrom = (axis: number): number =>
      shape.slice(axis).reduce((span, size, i) => span + (size - 1) * strides[axis + i], 1);
    // The count matters too, since a stride of 0 would let a few bytes ask for any amount of memory.
    if (Math.max(spanFrom(0), countOf(shape)) * bytes > end - start || (row ?? 0) >= shape[0])
      throw this.file.damaged(`${name} is too short`);
    const axis = row === undefined ? 0 : 1;
    const { buffer } = this.file.bytes(start + (row ?? 0) * strides[0] * bytes, spanFrom(axis) * bytes);
    return gathered(decode(buffer), shape.slice(axis), strides.slice(axis));
  }

  close(): void {
    this.file.close();
  }

  private locate(name: string): TensorLocation {
    const tensor = this.tensors.get(name);
    if (tensor) return tensor;
    throw this.file.damaged(`the file has no tensor ${name}`);
  }
}

/** Throws an `InputError` if the file is cut short, or is not in the format that the name `file` says. */
export function checkWeights(path: string, file: string): void {
  new Weights(path, file).close();
}
