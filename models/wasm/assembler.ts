/** Just enough of a WebAssembly assembler for our kernels, so that building needs no toolchain. */

/** Bytes of the binary format, nested freely. */
export type Code = number | readonly Code[];

function flatten(code: Code): number[] {
  return typeof code === "number" ? [code] : code.flatMap(flatten);
}

/** Signed LEB128. For the small positive numbers used here, it is valid as unsigned too. */
function integer(value: number): number[] {
  const bytes: number[] = [];
  for (let rest = value; ; rest >>= 7) {
    if (rest >= -64 && rest < 64) return [...bytes, rest & 0x7f];
    bytes.push((rest & 0x7f) | 0x80);
  }
}

const vector = (items: readonly Code[]): Code => [integer(items.length), items];
const sized = (code: Code): Code => vector(flatten(code));
const name = (text: string): Code => sized([...new TextEncoder().encode(text)]);
const simd = (opcode: number): Code => [0xfd, opcode < 0x80 ? opcode : integer(opcode)];
const unaligned = (offset: number): Code => [0, integer(offset)];

export const TYPE = { i32: 0x7f, f32: 0x7d, v128: 0x7b } as const;

export const local = {
  get: (index: number): Code => [0x20, integer(index)],
  set: (index: number, value: Code): Code => [value, 0x21, integer(index)],
};

export const i32 = {
  const: (value: number): Code => [0x41, integer(value)],
  load: (address: Code): Code => [address, 0x28, unaligned(0)],
  lessThan: (a: Code, b: Code): Code => [a, b, 0x49],
  add: (a: Code, b: Code): Code => [a, b, 0x6a],
  and: (a: Code, b: Code): Code => [a, b, 0x71],
  shiftLeft: (a: Code, b: Code): Code => [a, b, 0x74],
};

export const v128 = {
  load: (address: Code, offset: number): Code => [address, simd(0x00), unaligned(offset)],
  /** Eight signed bytes, widened to 16 bits each. */
  loadBytes: (address: Code, offset: number): Code => [address, simd(0x01), unaligned(offset)],
  /** One float, and three zeros. */
  loadFirst: (address: Code, offset: number): Code => [address, simd(0x5c), unaligned(offset)],
  storeFirst: (address: Code, offset: number, value: Code): Code => [
    address,
    value,
    simd(0x5a),
    unaligned(offset),
    0,
  ],
  and: (a: Code, b: Code): Code => [a, b, simd(0x4e)],
  store: (address: Code, offset: number, value: Code): Code => [
    address,
    value,
    simd(0x0b),
    unaligned(offset),
  ],
};

export const i16x8 = {
  addSaturating: (a: Code, b: Code): Code => [a, b, simd(0x8f)],
  lowHalf: (a: Code): Code => [a, simd(0xa7)],
  highHalf: (a: Code): Code => [a, simd(0xa8)],
};

export const f32 = {
  add: (a: Code, b: Code): Code => [a, b, 0x92],
};

export const f32x4 = {
  const: (value: number): Code => [simd(0x0c), ...new Uint8Array(new Float32Array(4).fill(value).buffer)],
  lane: (a: Code, lane: number): Code => [a, simd(0x1f), lane],
  splat: (a: Code): Code => [a, simd(0x13)],
  add: (a: Code, b: Code): Code => [a, b, simd(0xe4)],
  multiply: (a: Code, b: Code): Code => [a, b, simd(0xe6)],
  subtract: (a: Code, b: Code): Code => [a, b, simd(0xe5)],
  divide: (a: Code, b: Code): Code => [a, b, simd(0xe7)],
  squareRoot: (a: Code): Code => [a, simd(0xe3)],
  /** The "pseudo" forms, which take one instruction, and differ only for NaN and signed zeros. */
  min: (a: Code, b: Code): Code => [a, b, simd(0xea)],
  max: (a: Code, b: Code): Code => [a, b, simd(0xeb)],
  greaterThan: (a: Code, b: Code): Code => [a, b, simd(0x44)],
  fromIntegers: (a: Code): Code => [a, simd(0xfa)],
};

export function whileTrue(condition: Code, body: Code): Code {
  const [ifThen, loop, noResult, branchIf, end] = [0x04, 0x03, 0x40, 0x0d, 0x0b];
  return [condition, ifThen, noResult, loop, noResult, body, condition, branchIf, 0, end, end];
}

export const PAGE_BYTES = 2 ** 16;
/** Addresses stay positive as 32-bit integers. */
export const MAX_PAGES = 2 ** 15;

export type Memory = WebAssembly.Memory | { buffer: ArrayBufferLike };

/** Zeros, with room to grow to `mostPages`. Shared with workers, if `mayShare` and the platform allows. */
export function allocate(
  bytes: number,
  mayShare: boolean,
  mostPages = Math.ceil(bytes / PAGE_BYTES),
): Memory {
  const shared = mayShare && typeof SharedArrayBuffer !== "undefined";
  try {
    return new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES), maximum: mostPages, shared });
  } catch {
    // WebAssembly is switched off, or `ulimit -v` denies it the address space that it reserves.
    return { buffer: shared ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes) };
  }
}

/** One function. The first three are lists of types. */
export interface Kernel {
  parameters: number[];
  results: number[];
  locals: number[];
  body: Code;
}

/** Throws where WebAssembly or its SIMD cannot be had. */
export function instantiate<Run>(kernel: Kernel, memory: Memory): Run {
  const module = new WebAssembly.Module(assemble(kernel, !(memory.buffer instanceof ArrayBuffer)));
  return new WebAssembly.Instance(module, { env: { memory: memory as WebAssembly.Memory } }).exports
    .run as Run;
}

/** A module that imports `env.memory` and exports the kernel as `run`. */
function assemble({ parameters, results, locals, body }: Kernel, isShared: boolean): Uint8Array<ArrayBuffer> {
  const section = (id: number, entry: Code): Code => [id, sized(vector([entry]))];
  const limits = [isShared ? 3 : 1, 0, integer(MAX_PAGES)];
  return Uint8Array.from(
    flatten([
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(1, [0x60, vector(parameters), vector(results)]),
      section(2, [name("env"), name("memory"), 0x02, limits]),
      section(3, 0),
      section(7, [name("run"), 0x00, 0]),
      section(10, sized([vector(locals.map((type) => [1, type])), body, 0x0b])),
    ]),
  );
}
