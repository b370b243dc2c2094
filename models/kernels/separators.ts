/** Finds the tabs and line feeds of a text, and any byte with a lower value: with WebAssembly SIMD, or in plain JavaScript. */
import { LINE_FEED } from "../../data/conll/ascii.js";
import type { SeparatorFinder } from "../../data/conll/clean-rows.js";
import {
  forRange,
  i8x16,
  i32,
  instantiate,
  type Kernel,
  v128,
  whileTrue,
  withFallback,
} from "./assembler.js";
import { allocate } from "./memory.js";

/** The kernel tests this many bytes at once, so it reads past the end of a text. */
const GROUP = 32;

export function plainSeparatorFinder(mostBytes: number): SeparatorFinder {
  const offsets = new Int32Array(1 + mostBytes);
  offsets[0] = -1;
  return (bytes) => {
    let count = 1;
    for (let at = 0; at < bytes.length; at++) if (bytes[at] <= LINE_FEED) offsets[count++] = at;
    return offsets.subarray(0, count);
  };
}

/** `run(length, out)` reads the text from address 0, writes offsets from the address `out` on, and returns the address after them. */
const KERNEL: Kernel = {
  parameters: ["i32", "i32"],
  result: "i32",
  body(declare, length, out) {
    const [at, found, highest] = [declare("i32"), declare("i32"), declare("v128")];
    const [low, high] = [0, 16].map((offset) => i8x16.bitmask(i8x16.atMost(v128.load(at, offset), highest)));
    return [
      highest.set(i8x16.splat(i32.const(LINE_FEED))),
      forRange(at, i32.const(0), length, GROUP, [
        found.set(i32.or(low, i32.shiftLeft(high, i32.const(16)))),
        whileTrue(found, [
          i32.store(out, 0, i32.add(at, i32.trailingZeros(found))),
          out.set(i32.add(out, i32.const(4))),
          found.set(i32.and(found, i32.add(found, i32.const(-1)))),
        ]),
      ]),
      out,
    ];
  },
};

/** The WebAssembly version. Throws if WebAssembly or its SIMD is unavailable. */
export function simdSeparatorFinder(mostBytes: number): SeparatorFinder {
  const offsetsAt = GROUP * Math.ceil(mostBytes / GROUP);
  const memory = allocate(offsetsAt + 4 * (1 + mostBytes), false);
  const run = instantiate(memory, KERNEL);
  const text = new Uint8Array(memory.buffer, 0, offsetsAt);
  const offsets = new Int32Array(memory.buffer, offsetsAt, 1 + mostBytes);
  offsets[0] = -1;
  return (bytes) => {
    text.set(bytes);
    // The rest of the last group may hold the separators of an earlier text.
    text.fill(0xff, bytes.length, bytes.length + GROUP);
    return offsets.subarray(0, (run(bytes.length, offsetsAt + 4) - offsetsAt) / 4);
  };
}

export const createSeparatorFinder = withFallback(simdSeparatorFinder, plainSeparatorFinder);
