/** A reusable buffer. For a pair of short sentences, allocating an array costs more than the work on it. */

export class Scratch<Values extends Float64Array | Int32Array> {
  private readonly kind: new (
    length: number,
  ) => Values;
  private values: Values;

  constructor(kind: new (length: number) => Values) {
    this.kind = kind;
    this.values = new kind(0);
  }

  /** Returns an array of at least this length, which may hold old values. */
  take(length: number): Values {
    if (this.values.length < length) this.values = new this.kind(Math.ceil(1.25 * length));
    return this.values;
  }
}

export const floats = (): Scratch<Float64Array> => new Scratch<Float64Array>(Float64Array);
export const integers = (): Scratch<Int32Array> => new Scratch<Int32Array>(Int32Array);
