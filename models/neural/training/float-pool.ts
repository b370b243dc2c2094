/** Hands out arrays of zeros from one block, whose size need not be known beforehand. */
export class FloatPool {
  private block = new Float32Array();
  private used = 0;

  /** Takes back all that was handed out. */
  reset(): void {
    this.used = 0;
  }

  readonly take = (length: number): Float32Array => {
    this.used += length;
    // The arrays that were handed out keep the old block alive.
    if (this.used > this.block.length) this.block = new Float32Array(2 * this.used);
    return this.block.subarray(this.used - length, this.used).fill(0);
  };
}
