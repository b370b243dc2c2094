/** The primitive values of a PGF file. */
import { InputError } from "../../errors/errors.js";

const UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const DEEPEST_NESTING = 1000;

export class ByteReader {
  private readonly bytes: Uint8Array;
  private readonly file: string;
  private at = 0;
  private depth = 0;
  /** The part of the file being read, for error messages. */
  part = "the header";

  constructor(bytes: Uint8Array, file: string) {
    this.bytes = bytes;
    this.file = file;
  }

  get isAtEnd(): boolean {
    return this.at === this.bytes.length;
  }

  damaged(cause: string): InputError {
    const message = `the grammar is damaged at byte ${this.at}, in ${this.part}: ${cause}; copy or compile it again`;
    return InputError.at({ file: this.file }, message);
  }

  private need(length: number): void {
    if (length < 0) throw this.damaged("a length is negative");
    if (length > this.bytes.length - this.at) throw this.damaged("the file ends too early");
  }

  private take(length: number): Uint8Array {
    this.need(length);
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  byte(): number {
    this.need(1);
    return this.bytes[this.at++];
  }

  /** Reads a LEB128 number, wrapped to 32 bits. A negative one takes five bytes, or ten in some versions of GF. */
  int(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.byte();
      if (shift < 32) value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
  }

  double(): number {
    const { buffer, byteOffset } = this.take(8);
    return new DataView(buffer, byteOffset).getFloat64(0);
  }

  /** Reads a name, whose length is given in bytes. Old files have names in Latin-1. */
  name(): string {
    const bytes = this.take(this.int());
    try {
      return UTF8.decode(bytes);
    } catch {
      return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
    }
  }

  /** Reads a string, whose length is given in code points. */
  string(): string {
    const length = this.int();
    this.need(length);
    const start = this.at;
    for (let i = 0; i < length; i++) {
      const first = this.byte();
      if (first >= 0x80) this.take(Math.clz32(~first << 24) - 1);
    }
    try {
      return UTF8.decode(this.bytes.subarray(start, this.at));
    } catch {
      throw this.damaged("a string is not UTF-8");
    }
  }

  list<Item>(read: () => Item): Item[] {
    const length = this.int();
    this.need(length);
    const items: Item[] = [];
    for (let i = 0; i < length; i++) items.push(this.nested(read));
    return items;
  }

  /** Reads a tag, and then what that alternative holds. */
  choice<Value>(what: string, alternatives: readonly (() => Value)[]): Value {
    const tag = this.byte();
    if (tag >= alternatives.length) throw this.damaged(`${tag} is not a known kind of ${what}`);
    return this.nested(alternatives[tag]);
  }

  /** Reads a number, and gives the item that it stands for. */
  reference<Item>(what: string, items: readonly Item[]): Item {
    const index = this.int();
    if (index in items) return items[index];
    throw this.damaged(`there is no ${what} ${index}`);
  }

  private nested<Value>(read: () => Value): Value {
    if (++this.depth > DEEPEST_NESTING) throw this.damaged(`it nests over ${DEEPEST_NESTING} deep`);
    const value = read();
    this.depth--;
    return value;
  }
}
