/** Reads tensors, or single rows of them, from a safetensors file. It holds numbers alone, so nothing in it can run. */
import { fstatSync, openSync, readSync } from "node:fs";
import * as v from "valibot";
import { InputError } from "../../data/errors/errors.js";

const MAX_HEADER_BYTES = 2 ** 24;
const COUNT = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const TENSOR = v.object({ dtype: v.string(), shape: v.array(COUNT), data_offsets: v.tuple([COUNT, COUNT]) });
const HEADER = v.pipe(
  v.string(),
  v.parseJson(),
  v.objectWithRest({ __metadata__: v.optional(v.unknown()) }, TENSOR),
);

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

export class SafetensorsReader {
  private readonly path: string;
  private readonly descriptor: number;
  private readonly start: number;
  private readonly tensors: Map<string, v.InferOutput<typeof TENSOR>>;

  /** The file stays open. */
  constructor(path: string) {
    this.path = path;
    this.descriptor = openSync(path, "r");
    const length = Number(new BigUint64Array(this.bytes(0, 8))[0]);
    const text = length <= MAX_HEADER_BYTES && new TextDecoder().decode(this.bytes(8, length));
    const header = v.safeParse(HEADER, text);
    if (!header.success) throw this.damaged("it is not in the safetensors format");
    const { __metadata__: _, ...tensors } = header.output;
    this.start = 8 + length;
    this.tensors = new Map(Object.entries(tensors));
    const { size } = fstatSync(this.descriptor);
    if ([...this.tensors.values()].some(({ data_offsets: [, end] }) => this.start + end > size))
      throw this.damaged("it is cut short");
  }

  names(): string[] {
    return [...this.tensors.keys()];
  }

  shapeOf(name: string): number[] {
    const tensor = this.tensors.get(name);
    if (tensor) return tensor.shape;
    throw this.damaged(`it has no tensor ${name}`);
  }

  /** The whole tensor, which must have this shape, or one row of it. */
  read(name: string, shape: readonly number[], row?: number): Float32Array {
    if (String(this.shapeOf(name)) !== String(shape))
      throw this.damaged(`${name} does not have the shape that config.json gives it`);
    const { dtype, data_offsets: offsets } = this.tensors.get(name) as v.InferOutput<typeof TENSOR>;
    if (!Object.hasOwn(TYPES, dtype)) throw this.damaged(`${name} is ${dtype}, not F32, F16 or BF16`);
    const { bytes, decode } = TYPES[dtype];
    const whole = shape.reduce((product, size) => product * size, bytes);
    if (whole !== offsets[1] - offsets[0] || (row ?? 0) >= shape[0])
      throw this.damaged(`${name} is too short`);
    const length = row === undefined ? whole : whole / shape[0];
    return decode(this.bytes(this.start + offsets[0] + (row ?? 0) * length, length));
  }

  private bytes(position: number, length: number): ArrayBuffer {
    const bytes = new Uint8Array(length);
    for (let done = 0; done < length; ) {
      const count = readSync(this.descriptor, bytes, done, length - done, position + done);
      if (count === 0) throw this.damaged("it is cut short");
      done += count;
    }
    return bytes.buffer;
  }

  private damaged(cause: string): InputError {
    return InputError.at({ file: this.path }, `these weights cannot be used: ${cause}`);
  }
}
