/** The matrix products of an encoder, in floats or in 8-bit integers. */
import type { Matrix } from "../../neural/matrix.js";
import type { ModelWriter } from "../../neural/onnx/model-writer.js";

/** `uint8` is slower than `int8`, and rounds a little differently. Models of format version 1 use it. */
export type Precision = "int8" | "uint8" | "float32";

/**
 * Prepares an input of some width, and returns a function that multiplies it by weights, which have a row for each
 * output.
 */
type Multiplier = (writer: ModelWriter, x: string, width: number) => (weights: Matrix) => string;

const BLOCK = 32;
const ZERO = 128;

/** The Walsh-Hadamard transform of each block, in place. Applying it twice multiplies the values by `BLOCK`. */
function rotate(values: Float32Array): Float32Array {
  for (let start = 0; start < values.length; start += BLOCK) {
    for (let half = 1; half < BLOCK; half *= 2) {
      // Every index of the block that lacks the bit `half`.
      for (let i = start; i < start + BLOCK; i = (i + half + 1) & ~half) {
        const sum = values[i] + values[i + half];
        values[i + half] = values[i] - values[i + half];
        values[i] = sum;
      }
    }
  }
  return values;
}

/** Returns the magnitude that a row of weights maps to 127. */
type Range = (weights: Float32Array) => number;

const largestWeight: Range = (weights) => {
  let largest = 1e-30;
  for (let i = 0; i < weights.length; i++) largest = Math.max(largest, Math.abs(weights[i]));
  return largest;
};

/** For signed weights, AVX2 adds the products of two neighbours in 16 bits, so their sum must fit in a byte too. */
const largestWeightOrPair: Range = (weights) => {
  let largest = largestWeight(weights);
  for (let i = 0; i < weights.length; i += 2)
    largest = Math.max(largest, Math.abs(weights[i] + weights[i + 1]));
  return largest;
};

/** Rotates the weights, quantizes them around `ZERO` with a scale for each row, and transposes them. */
function quantizeRotated(
  { rows, columns, values }: Matrix,
  rangeOf: Range,
): [bytes: Uint8Array, scales: Float32Array] {
  const [bytes, scales] = [new Uint8Array(values.length), new Float32Array(rows)];
  for (let row = 0; row < rows; row++) {
    const weights = rotate(values.subarray(row * columns, (row + 1) * columns));
    const largest = rangeOf(weights);
    scales[row] = largest / 127 / BLOCK;
    // Storing truncates, so adding 0.5 rounds.
    for (let i = 0, factor = 127 / largest; i < columns; i++)
      bytes[i * rows + row] = weights[i] * factor + ZERO + 0.5;
  }
  return [bytes, scales];
}

function signed(bytes: Uint8Array): Int8Array {
  for (let i = 0; i < bytes.length; i++) bytes[i] -= ZERO;
  return new Int8Array(bytes.buffer);
}

const float32: Multiplier =
  ({ node, constant }, x) =>
  ({ rows, columns, values }) =>
    node("MatMul", [x, node("Transpose", [constant(values, [rows, columns])])]);

/**
 * A few dimensions are tens of times larger than the rest, and would take a byte's whole range. Rotating the input and the
 * weights alike spreads them out, and leaves the product as it is (as in QuaRot). Each piece has its own scale, so its
 * batch changes nothing.
 */
const inBytes =
  (isSigned: boolean): Multiplier =>
  (writer, x, width) => {
    if (width % BLOCK !== 0) return float32(writer, x, width);
    const { node, constant, integers } = writer;
    const scalar = (value: number): string => constant(Float32Array.of(value), []);
    const [one, zero] = [scalar(1), constant(Uint8Array.of(ZERO), [])];
    const hadamard = constant(
      rotate(new Float32Array(BLOCK ** 2).map((_, i) => Number(i % (BLOCK + 1) === 0))),
      [BLOCK, BLOCK],
    );
    const blocks = node("Reshape", [x, integers([-1, BLOCK])]);
    const rotated = node("Reshape", [node("MatMul", [blocks, hadamard]), node("Shape", [x])]);
    const largest = node("ReduceMax", [node("Abs", [rotated])], { axes: [-1] });
    const step = node("Div", [node("Max", [largest, scalar(1e-30)]), scalar(127)]);
    const bytes = node("QuantizeLinear", [node("Div", [rotated, step]), one, zero]);
    return (weights) => {
      const [quantized, scales] = quantizeRotated(weights, isSigned ? largestWeightOrPair : largestWeight);
      const transposed = constant(isSigned ? signed(quantized) : quantized, [width, weights.rows]);
      const operands = [bytes, transposed, one, constant(scales, [weights.rows]), zero];
      if (!isSigned) operands.push(zero);
      return node("Mul", [node("com.microsoft.MatMulIntegerToFloat", operands), step]);
    };
  };

export const MULTIPLIERS: Record<Precision, Multiplier> = {
  int8: inBytes(true),
  uint8: inBytes(false),
  float32,
};
