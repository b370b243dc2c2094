/** Just enough of a WebAssembly assembler for our kernels, so that building needs no toolchain. */
import { MAX_PAGES, type Memory } from "./memory.js";

/** Bytes of the binary format, nested freely. */
export type Code = number | readonly Code[];

function flatten(code: Code, bytes: number[] = []): number[] {
  if (typeof code === "number") bytes.push(code);
  else for (const part of code) flatten(part, bytes);
  return bytes;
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

const unary =
  (opcode: Code) =>
  (a: Code): Code => [a, opcode];
const binary =
  (opcode: Code) =>
  (a: Code, b: Code): Code => [a, b, opcode];
const load =
  (opcode: Code) =>
  (address: Code, offset = 0): Code => [address, opcode, 0, integer(offset)];
const store =
  (opcode: Code, ...lane: number[]) =>
  (address: Code, offset: number, value: Code): Code => [address, value, opcode, 0, integer(offset), lane];

export const i32 = {
  const: (value: number): Code => [0x41, integer(value)],
  load: load(0x28),
  store: store(0x36),
  lessThan: binary(0x49),
  trailingZeros: unary(0x68),
  add: binary(0x6a),
  multiply: binary(0x6c),
  and: binary(0x71),
  or: binary(0x72),
  shiftLeft: binary(0x74),
};

export const f32 = {
  store: store(0x38),
  add: binary(0x92),
};

export const v128 = {
  load: load(simd(0x00)),
  /** Loads eight signed bytes, and widens each to 16 bits. */
  loadBytes: load(simd(0x01)),
  /** Loads four bytes into all four lanes. */
  loadSplat: load(simd(0x09)),
  /** Loads one float, and sets the other three lanes to zero. */
  loadFirst: load(simd(0x5c)),
  store: store(simd(0x0b)),
  storeFirst: store(simd(0x5a), 0),
  and: binary(simd(0x4e)),
};

export const i8x16 = {
  splat: unary(simd(0x0f)),
  /** Compares the lanes as unsigned. */
  atMost: binary(simd(0x2a)),
  /** Gathers the highest bit of each lane into an integer. */
  bitmask: unary(simd(0x64)),
};

export const i16x8 = {
  addSaturating: binary(simd(0x8f)),
  lowHalf: unary(simd(0xa7)),
  highHalf: unary(simd(0xa8)),
  /** Takes the low 16 bits of each 32-bit lane of both operands. */
  lowHalves: binary([simd(0x0d), [0, 1, 2, 3, 4, 5, 6, 7].map((lane) => [4 * lane, 4 * lane + 1])]),
};

export const i32x4 = {
  add: binary(simd(0xae)),
  /** Multiplies 16-bit lanes, and adds adjacent pairs of products. */
  dotPairs: binary(simd(0xba)),
};

export const f32x4 = {
  const: (value: number): Code => [simd(0x0c), ...new Uint8Array(new Float32Array(4).fill(value).buffer)],
  lane: (a: Code, lane: number): Code => [a, simd(0x1f), lane],
  splat: unary(simd(0x13)),
  add: binary(simd(0xe4)),
  multiply: binary(simd(0xe6)),
  subtract: binary(simd(0xe5)),
  divide: binary(simd(0xe7)),
  abs: unary(simd(0xe0)),
  squareRoot: unary(simd(0xe3)),
  /** The "pseudo" forms, which take one instruction, and differ only for NaN and signed zeros. */
  min: binary(simd(0xea)),
  max: binary(simd(0xeb)),
  greaterThan: binary(simd(0x44)),
  fromIntegers: unary(simd(0xfa)),
};

const TYPES = { i32: 0x7f, f32: 0x7d, v128: 0x7b };
export type Type = keyof typeof TYPES;

/** A local variable, which starts at zero. Used as code, it stands for its value. */
export type Local = readonly Code[] & { set(value: Code): Code };

export function sumOfLanes(sums: Local): Code {
  return [0, 1, 2, 3].map((lane) => f32x4.lane(sums, lane)).reduce(f32.add);
}

export function addProduct(sum: Local, a: Code, b: Code): Code {
  return sum.set(f32x4.add(sum, f32x4.multiply(a, b)));
}

export function whileTrue(condition: Code, body: Code): Code {
  const [ifThen, loop, noResult, branchIf, end] = [0x04, 0x03, 0x40, 0x0d, 0x0b];
  return [condition, ifThen, noResult, loop, noResult, body, condition, branchIf, 0, end, end];
}

/** Runs `body` with `counter` at `from`, and then in steps up to, but not including, `to`. */
export function forRange(counter: Local, from: Code, to: Code, step: number, body: Code): Code {
  const advance = counter.set(i32.add(counter, i32.const(step)));
  return [counter.set(from), whileTrue(i32.lessThan(counter, to), [body, advance])];
}

/** Unrolls a loop. */
export function times<Item>(count: number, item: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => item(index));
}

/** One WebAssembly function. `body` may declare variables, and gets one for each parameter. */
export interface Kernel {
  parameters: Type[];
  result?: Type;
  body(declare: (type: Type) => Local, ...parameters: Local[]): Code;
}

/** A module that imports `env.memory` and exports the kernel as `run`. */
function assemble({ parameters, result, body }: Kernel, isShared: boolean): Uint8Array<ArrayBuffer> {
  const types: number[] = [];
  function declare(type: Type): Local {
    const index = integer(types.push(TYPES[type]) - 1);
    return Object.assign([0x20, index], { set: (value: Code): Code => [value, 0x21, index] });
  }
  const code = body(declare, ...parameters.map(declare));
  const locals = types.splice(parameters.length).map((type) => [1, type]);
  const section = (id: number, entry: Code): Code => [id, sized(vector([entry]))];
  const limits = [isShared ? 3 : 1, 0, integer(MAX_PAGES)];
  return Uint8Array.from(
    flatten([
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(1, [0x60, vector(types), vector(result ? [TYPES[result]] : [])]),
      section(2, [name("env"), name("memory"), 0x02, limits]),
      section(3, 0),
      section(7, [name("run"), 0x00, 0]),
      section(10, sized([vector(locals), code, 0x0b])),
    ]),
  );
}

/** Compiles a kernel. Throws if WebAssembly or its SIMD is unavailable. */
export function instantiate(memory: Memory, kernel: Kernel): (...parameters: number[]) => number {
  const module = new WebAssembly.Module(assemble(kernel, !(memory.buffer instanceof ArrayBuffer)));
  const { exports } = new WebAssembly.Instance(module, { env: { memory: memory as WebAssembly.Memory } });
  return exports.run as (...parameters: number[]) => number;
}

/** Makes the kernel in WebAssembly where it can, and otherwise its plain reference. */
export function withFallback<Settings extends unknown[], Result>(
  fast: (...settings: Settings) => Result,
  plain: (...settings: Settings) => Result,
): (...settings: Settings) => Result {
  return (...settings) => {
    try {
      return fast(...settings);
    } catch {
      return plain(...settings);
    }
  };
}
