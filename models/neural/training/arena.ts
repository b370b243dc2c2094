/** The memory of a training step. Fresh arrays for each would cost more in page faults than the arithmetic does. */
import { UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { MAX_PAGES, PAGE_BYTES } from "../../kernels/memory.js";
import { compileKernels, type Kernels } from "../formulas.js";
import type { Matrix } from "../matrix.js";

/** The floats in a cache line. */
const LINE = 16;

export class Arena {
  private readonly memory = new WebAssembly.Memory({ initial: 0, maximum: MAX_PAGES });
  /** The kernels, which work only on this arena's arrays. */
  readonly kernels: Kernels = compileKernels(this.memory);
  private floats = new Float32Array();
  private used = 0;

  /** Takes back all that was handed out, and makes room for `floats`. Pages cost nothing until they are touched. */
  reset(floats: number): void {
    const { memory } = this;
    const lacking =
      Math.min(MAX_PAGES, Math.ceil((4 * floats) / PAGE_BYTES)) - memory.buffer.byteLength / PAGE_BYTES;
    if (lacking > 0) memory.grow(lacking);
    this.floats = new Float32Array(memory.buffer);
    this.used = 0;
  }

  /** Returns a matrix whose values are not cleared. */
  take(rows: number, columns: number): Matrix {
    const start = LINE * Math.ceil(this.used / LINE);
    this.used = start + rows * columns;
    if (this.used > this.floats.length)
      throw new UsageError(
        msg`a step of training would pass 2 GB; lower ${flag("hidden")}, ${flag("layers")} or ${flag("maxWords")}`,
      );
    return { rows, columns, values: this.floats.subarray(start, this.used) };
  }

  zeros(rows: number, columns: number): Matrix {
    const matrix = this.take(rows, columns);
    matrix.values.fill(0);
    return matrix;
  }
}
