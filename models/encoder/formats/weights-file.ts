/** Reads a weights file in parts, and describes where its tensors lie. */
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import * as v from "valibot";
import { InputError } from "../../../data/errors/errors.js";
import { explainFileError } from "../../../data/files/system-errors.js";

/** The most bytes that a file may spend on listing its tensors. A large encoder needs about 100 kB. */
export const MAX_INDEX_BYTES = 2 ** 24;

/** A size or an offset in a list of tensors. */
export const COUNT = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

export interface TensorLocation {
  /** The type of the tensor's numbers, as safetensors names it. */
  dtype: string;
  shape: number[];
  /** The step along each axis, in numbers. */
  strides: number[];
  /** The tensor's numbers lie within these bytes of the file, and the first is at `start`. */
  start: number;
  end: number;
}

/** The tensors of a file, by name. */
export type TensorIndex = Map<string, TensorLocation>;

export const countOf = (shape: readonly number[]): number => shape.reduce((count, size) => count * size, 1);

/** The strides of a tensor that is stored row after row. */
export const rowMajorStrides = (shape: readonly number[]): number[] =>
  shape.map((_, axis) => countOf(shape.slice(axis + 1)));

export class WeightsFile {
  readonly size: number;
  private readonly path: string;
  private readonly descriptor: number;

  constructor(path: string) {
    this.path = path;
    try {
      this.descriptor = openSync(path, "r");
    } catch (error) {
      throw explainFileError(error, path, "read");
    }
    this.size = fstatSync(this.descriptor).size;
  }

  /** Reads some bytes into an ArrayBuffer of their own. */
  bytes(position: number, length: number): Buffer<ArrayBuffer> {
    this.checkRange(position, length);
    const bytes = Buffer.from(new ArrayBuffer(length));
    for (let done = 0; done < length; ) {
      const count = this.readInto(bytes.subarray(done), position + done);
      if (count === 0) throw this.damaged("the file is cut short");
      done += count;
    }
    return bytes;
  }

  checkRange(position: number, length: number): void {
    if (!(position >= 0 && length >= 0 && position + length <= this.size))
      throw this.damaged("the file is cut short");
  }

  damaged(cause: string): InputError {
    return InputError.at({ file: this.path }, `these weights cannot be used: ${cause}`);
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private readInto(target: Buffer, position: number): number {
    try {
      return readSync(this.descriptor, target, 0, Math.min(target.length, 2 ** 30), position);
    } catch (error) {
      throw explainFileError(error, this.path, "read");
    }
  }
}
