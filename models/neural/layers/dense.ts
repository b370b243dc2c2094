/** The layers that treat each node on its own. */
import { at, type Loop } from "../elementwise.js";
import { gradientOf, type Tape, type Variable } from "./tape.js";

/** Sets the gradients of `weights` and `bias`, so each serves once on a tape. */
export async function affine(
  tape: Tape,
  input: Variable,
  weights: Variable,
  bias: Variable,
): Promise<Variable> {
  const { add } = tape.kernels;
  const output = tape.variable(weights.rows);
  const { rows, columns } = output;
  await tape.multiply(input, weights, true, output);
  for (let row = 0; row < rows; row++) add(columns, at(output.values, row * columns), at(bias.values));
  tape.record(async () => {
    const upstream = gradientOf(output);
    bias.gradient.fill(0);
    for (let row = 0; row < rows; row++) add(columns, at(bias.gradient), at(output.gradient, row * columns));
    await tape.backend.correlate(upstream, input, gradientOf(weights));
    const share = tape.arena.take(rows, input.columns);
    await tape.multiply(upstream, weights, false, share);
    add(share.values.length, at(input.gradient), at(share.values));
  });
  return output;
}

/** All the nodes of a sentence lose the same columns (Gal and Ghahramani 2016). */
export function dropout(tape: Tape, input: Variable, share: number): Variable {
  const { multiply, addProduct } = tape.kernels;
  const { columns } = input;
  const output = tape.variable(columns);
  const masks = tape.mask(tape.spans.length * columns, share);
  function applyMasks(kernel: Loop, target: Float32Array, source: Float32Array): void {
    tape.spans.forEach(({ start, size }, sentence) => {
      for (let row = start; row < start + size; row++)
        kernel(columns, at(target, row * columns), at(source, row * columns), at(masks, sentence * columns));
    });
  }
  applyMasks(multiply, output.values, input.values);
  tape.record(() => applyMasks(addProduct, input.gradient, output.gradient));
  return output;
}

export function leakyRectifier(tape: Tape, { columns, values, gradient }: Variable): Variable {
  const { rectify, rectifyBack } = tape.kernels;
  const output = tape.variable(columns);
  rectify(values.length, at(output.values), at(values));
  tape.record(() => rectifyBack(values.length, at(gradient), at(values), at(output.gradient)));
  return output;
}

/** A column of ones. */
export function ones(tape: Tape): Variable {
  const output = tape.variable(1);
  output.values.fill(1);
  return output;
}

/** Side by side. */
export function concatenate(tape: Tape, inputs: readonly Variable[]): Variable {
  const { copy, add } = tape.kernels;
  const width = inputs.reduce((sum, { columns }) => sum + columns, 0);
  const output = tape.variable(width);
  let offset = 0;
  for (const { rows, columns, values, gradient } of inputs) {
    const left = offset;
    for (let row = 0; row < rows; row++)
      copy(columns, at(output.values, row * width + left), at(values, row * columns));
    tape.record(() => {
      for (let row = 0; row < rows; row++)
        add(columns, at(gradient, row * columns), at(output.gradient, row * width + left));
    });
    offset += columns;
  }
  return output;
}
