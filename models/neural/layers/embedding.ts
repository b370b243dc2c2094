/** Sums rows of a table. The gradient is sparse: it has only the rows that were read. */
import { addRow, type Tensor } from "../tensor.js";
import type { Tape, Variable } from "./tape.js";

export interface SparseGradient {
  rows: number[];
  /** The gradient of each of those rows, one after the other. */
  values: Float32Array;
}

/** Adds up gradients of rows that may come more than once. */
export class SparseSum {
  private readonly width: number;
  private readonly places = new Map<number, number>();
  private values = new Float32Array();

  constructor(width: number) {
    this.width = width;
  }

  add(row: number, source: Float32Array, start: number, factor = 1): void {
    const { width, places } = this;
    const place = places.get(row) ?? places.set(row, places.size).size - 1;
    if (place * width === this.values.length) {
      const larger = new Float32Array(2 * (place + 1) * width);
      larger.set(this.values);
      this.values = larger;
    }
    const { values } = this;
    for (let i = 0; i < width; i++) values[place * width + i] += factor * source[start + i];
  }

  total(): SparseGradient {
    return { rows: [...this.places.keys()], values: this.values.slice(0, this.places.size * this.width) };
  }
}

/** `ids` has the rows of each sentence's nodes. Dropout hides a node's whole embedding. */
export function embed(
  tape: Tape,
  table: Tensor,
  ids: readonly Int32Array[],
  dropout: number,
  gradient?: SparseSum,
): Variable {
  const { columns } = table;
  const output = tape.variable(columns);
  const mask = tape.mask(output.rows, dropout);
  function forEachRead(visit: (node: number, row: number) => void): void {
    tape.spans.forEach(({ start, size }, sentence) => {
      const slots = ids[sentence].length / size;
      ids[sentence].forEach((row, i) => {
        const node = start + Math.floor(i / slots);
        if (row !== 0 && mask[node] !== 0) visit(node, row);
      });
    });
  }
  output.values.fill(0);
  forEachRead((node, row) => addRow(output.values, node * columns, table, row, mask[node]));
  if (gradient)
    tape.record(() =>
      forEachRead((node, row) => gradient.add(row, output.gradient, node * columns, mask[node])),
    );
  return output;
}
