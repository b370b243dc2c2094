/** A WebAssembly memory that is handed out from its start, and grows as needed. Growing moves no address. */
import { MAX_PAGES, PAGE_BYTES } from "./memory.js";

const CACHE_LINE = 64;
/** A kernel may read and write back this many bytes past the end of its output. */
const SLACK = 128;

export class Heap {
  readonly memory = new WebAssembly.Memory({ initial: 0, maximum: MAX_PAGES });
  /** A view of the whole memory. `take` may replace it. */
  floats = new Float32Array();
  /** The address of the first free byte. Lowering it frees what was taken since. */
  top = 0;

  /** Returns the address of some bytes, which are zeros if they were never handed out before. */
  take(bytes: number): number {
    const address = this.top;
    this.top += CACHE_LINE * Math.ceil((bytes + SLACK) / CACHE_LINE);
    const lacking = this.top - this.floats.byteLength;
    if (lacking > 0) {
      this.memory.grow(Math.ceil(lacking / PAGE_BYTES));
      this.floats = new Float32Array(this.memory.buffer);
    }
    return address;
  }
}
