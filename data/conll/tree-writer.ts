/** Writes clean sentences with new trees, by copying their bytes. */

import { memoized } from "../text/memoized.js";
import type { Tree } from "../tree/tree.js";
import { ZERO } from "./ascii.js";
import { type CleanRows, COLUMN } from "./clean-rows.js";

const encoder = new TextEncoder();
const labelBytes = memoized((label) => encoder.encode(`\t${label}`));
/** Bytes are copied this many at a time, so a copy may run past its end. */
const STEP = 4;
const MOST_DIGITS = 9;

export class TreeWriter {
  private bytes = new Uint8Array(2 ** 17);
  private view = new DataView(this.bytes.buffer);
  private length = 0;

  /** Returns what was written, and empties the buffer. */
  take(): Uint8Array {
    const written = this.bytes.slice(0, this.length);
    this.length = 0;
    return written;
  }

  /** Writes the sentence that `rows` last read, which lies between the offsets `from` and `to`, with a new tree. */
  write(rows: CleanRows, from: number, to: number, { heads, labels }: Tree): void {
    let copied = from;
    for (let word = 0; word < rows.words; word++) {
      const label = labelBytes(labels[word + 1]);
      this.reserve(to - copied + MOST_DIGITS + label.length);
      this.copy(rows.view, copied, rows.start(word, COLUMN.head));
      this.writeNumber(heads[word + 1]);
      for (let i = 0; i < label.length; i++) this.bytes[this.length + i] = label[i];
      this.length += label.length;
      copied = rows.start(word, COLUMN.deps) - 1;
    }
    // The input may end here, and must not be read past its end.
    while (copied < to) this.bytes[this.length++] = rows.bytes[copied++];
  }

  private reserve(more: number): void {
    if (this.length + more + STEP <= this.bytes.length) return;
    const bytes = new Uint8Array(2 * (this.length + more + STEP));
    bytes.set(this.bytes);
    [this.bytes, this.view] = [bytes, new DataView(bytes.buffer)];
  }

  private copy(source: DataView, from: number, to: number): void {
    const { view, length } = this;
    for (let at = from; at < to; at += STEP)
      view.setInt32(length + at - from, source.getInt32(at, true), true);
    this.length += to - from;
  }

  private writeNumber(value: number): void {
    if (value > 9) this.writeNumber((value / 10) | 0);
    this.bytes[this.length++] = ZERO + (value % 10);
  }
}
