/** Lists too long for memory: they are written once to a temporary file, and read in order as often as needed. */
import { closeSync } from "node:fs";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { CHUNK_LENGTH, createNumberFile, readNumbers, writeNumbers } from "../text/number-file.js";

export class DiskNumberLists implements Iterable<Int32Array> {
  length = 0;
  private readonly file = createNumberFile();
  /** The length of each chunk on disk. A chunk holds whole records, each after its length. */
  private readonly chunks: number[] = [];
  private pending = new Int32Array(CHUNK_LENGTH);
  private used = 0;

  add(record: ArrayLike<number>): void {
    if (this.used + record.length >= this.pending.length) {
      writeNumbers(this.file, this.pending.subarray(0, this.used));
      this.chunks.push(this.used);
      this.used = 0;
      if (record.length >= this.pending.length) this.pending = new Int32Array(record.length + 1);
    }
    this.pending[this.used] = record.length;
    this.pending.set(record, this.used + 1);
    this.used += record.length + 1;
    this.length++;
  }

  *[Symbol.iterator](): Generator<Int32Array> {
    for (let [i, start] = [0, 0]; i <= this.chunks.length; start += this.chunks[i++]) {
      const chunk =
        i < this.chunks.length
          ? readNumbers(this.file, start, new Int32Array(this.chunks[i]))
          : this.pending.subarray(0, this.used);
      for (let at = 0; at < chunk.length; at += chunk[at] + 1)
        yield chunk.subarray(at + 1, at + 1 + chunk[at]);
    }
  }

  close(): void {
    closeSync(this.file.descriptor);
  }
}

const BATCH_CHARACTERS = 2 ** 19;

/** A list of values that can be written as JSON. */
export class DiskObjectList<Item> implements Iterable<Item> {
  length = 0;
  private readonly batches = new DiskNumberLists();
  private pending = "";

  add(item: Item): void {
    this.length++;
    this.pending += `${JSON.stringify(item)}\n`;
    if (this.pending.length < BATCH_CHARACTERS) return;
    // The padding to whole integers does no harm, as the stream marks its own end.
    const bytes = deflateRawSync(this.pending, { level: 1 });
    const record = new Int32Array(Math.ceil(bytes.length / 4));
    new Uint8Array(record.buffer).set(bytes);
    this.batches.add(record);
    this.pending = "";
  }

  [Symbol.iterator](): Generator<Item> {
    return this.select(() => true);
  }

  /** Yields only the wanted items, and does not parse the others. */
  *select(isWanted: (index: number) => boolean): Generator<Item> {
    let index = 0;
    function* itemsOf(text: string): Generator<Item> {
      for (const line of text.split("\n").slice(0, -1)) if (isWanted(index++)) yield JSON.parse(line);
    }
    for (const record of this.batches) yield* itemsOf(inflateRawSync(record).toString());
    yield* itemsOf(this.pending);
  }

  close(): void {
    this.batches.close();
  }
}
