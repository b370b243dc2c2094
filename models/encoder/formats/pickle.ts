/**
 * Reads a Python pickle as plain data. A call in the pickle is never made: it becomes a `Call`, which only records the name
 * and the arguments. Each opcode takes bounded work and nothing recurses, so time and memory grow with the bytes alone.
 */

/** A class or function that the pickle names, such as `torch.FloatStorage`. */
export class Global {
  readonly name: string;

  constructor(name: string) {
    this.name = name;
  }
}

export class Call {
  readonly name: string;
  readonly args: Value[];
  /** The items that the pickle later assigns to the call's result, as to a dictionary. */
  items: Map<Value, Value> | undefined;

  constructor(name: string, args: Value[]) {
    this.name = name;
    this.args = args;
  }
}

/** A reference to data outside the pickle. */
export class PersistentId {
  readonly id: Value;

  constructor(id: Value) {
    this.id = id;
  }
}

/** A value in a pickle. Tuples and lists are both arrays. */
export type Value =
  null | boolean | number | string | Value[] | Map<Value, Value> | Global | Call | PersistentId;

export interface PickleRules {
  /** The only globals that a pickle may name. */
  allowed: ReadonlySet<string>;
  refusal(cause: string): Error;
}

/** An encoder's pickle has about 30 opcodes for each of its few hundred tensors. */
const MAX_OPCODES = 1_000_000;
const STOP = 0x2e;

/** Reads the pickles that follow one another in some bytes. The opcodes have their names from Python's `pickletools`. */
export class PickleReader {
  /** How many bytes have been read. */
  position = 0;
  private readonly bytes: Buffer;
  private readonly rules: PickleRules;
  private stack: Value[] = [];
  /** The stacks that each open MARK has set aside. */
  private marked: Value[][] = [];
  private readonly memo = new Map<number, Value>();

  constructor(bytes: Buffer, rules: PickleRules) {
    this.bytes = bytes;
    this.rules = rules;
  }

  next(): Value {
    [this.stack, this.marked] = [[], []];
    this.memo.clear();
    for (let count = 0; count < MAX_OPCODES; count++) {
      const opcode = this.unsigned(1);
      if (opcode === STOP) return this.pop();
      const value = this.step(opcode);
      if (value !== undefined) this.stack.push(value);
    }
    throw this.rules.refusal("the file's pickle is too long for a list of tensors");
  }

  /** Carries out one opcode, and returns the value that it puts on the stack, if any. */
  private step(opcode: number): Value | undefined {
    switch (opcode) {
      case 0x80: // PROTO
        return void this.take(1);
      case 0x95: // FRAME
        return void this.take(8);
      case 0x28: // MARK
        this.marked.push(this.stack);
        this.stack = [];
        return undefined;
      case 0x4e: // NONE
        return null;
      case 0x88: // NEWTRUE
      case 0x89: // NEWFALSE
        return opcode === 0x88;
      case 0x4b: // BININT1
        return this.unsigned(1);
      case 0x4d: // BININT2
        return this.unsigned(2);
      case 0x4a: // BININT
        return this.take(4).readInt32LE();
      case 0x8a: // LONG1
        return this.long();
      case 0x47: // BINFLOAT
        return this.take(8).readDoubleBE();
      case 0x55: // SHORT_BINSTRING
      case 0x8c: // SHORT_BINUNICODE
        return this.take(this.unsigned(1)).toString();
      case 0x54: // BINSTRING
      case 0x58: // BINUNICODE
        return this.take(this.unsigned(4)).toString();
      case 0x29: // EMPTY_TUPLE
      case 0x5d: // EMPTY_LIST
        return [];
      case 0x85: // TUPLE1
      case 0x86: // TUPLE2
      case 0x87: // TUPLE3
        return this.popMany(opcode - 0x84);
      case 0x74: // TUPLE
        return this.popToMark();
      case 0x7d: // EMPTY_DICT
        return new Map();
      case 0x61: // APPEND
        return this.append(this.popMany(1));
      case 0x65: // APPENDS
        return this.append(this.popToMark());
      case 0x73: // SETITEM
        return this.assign(this.popMany(2));
      case 0x75: // SETITEMS
        return this.assign(this.popToMark());
      case 0x71: // BINPUT
        return this.remember(this.unsigned(1));
      case 0x72: // LONG_BINPUT
        return this.remember(this.unsigned(4));
      case 0x94: // MEMOIZE
        return this.remember(this.memo.size);
      case 0x68: // BINGET
        return this.present(this.memo.get(this.unsigned(1)));
      case 0x6a: // LONG_BINGET
        return this.present(this.memo.get(this.unsigned(4)));
      case 0x63: // GLOBAL
        return this.global([this.line(), this.line()]);
      case 0x93: // STACK_GLOBAL
        return this.global(this.popMany(2));
      case 0x52: // REDUCE
        return this.call(this.popMany(2));
      case 0x62: // BUILD sets attributes, which say nothing about tensors.
        return void this.pop();
      case 0x51: // BINPERSID
        return new PersistentId(this.pop());
      default:
        throw this.rules.refusal(
          `the file's pickle has the opcode 0x${opcode.toString(16)}, which no list of tensors needs`,
        );
    }
  }

  private take(length: number): Buffer {
    if (this.position + length > this.bytes.length)
      throw this.rules.refusal("the file's pickle is cut short");
    this.position += length;
    return this.bytes.subarray(this.position - length, this.position);
  }

  private unsigned(length: number): number {
    return this.take(length).readUIntLE(0, length);
  }

  /** Reads a long integer. One of over 53 bits is rounded. */
  private long(): number {
    const bytes = this.take(this.unsigned(1));
    const bits = bytes.reduceRight((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
    return Number(BigInt.asIntN(8 * bytes.length, bits));
  }

  private line(): string {
    const end = this.bytes.indexOf("\n", this.position);
    return this.take(end < 0 ? Infinity : end + 1 - this.position)
      .toString()
      .slice(0, -1);
  }

  private malformed(): Error {
    return this.rules.refusal("the file's pickle is damaged");
  }

  private present<Item>(item: Item | undefined): Item {
    if (item === undefined) throw this.malformed();
    return item;
  }

  private pop(): Value {
    return this.present(this.stack.pop());
  }

  private popMany(count: number): Value[] {
    if (this.stack.length < count) throw this.malformed();
    return this.stack.splice(-count);
  }

  private popToMark(): Value[] {
    const values = this.stack;
    this.stack = this.present(this.marked.pop());
    return values;
  }

  private remember(key: number): Value {
    const value = this.pop();
    this.memo.set(key, value);
    return value;
  }

  private append(values: Value[]): Value {
    const list = this.pop();
    if (!Array.isArray(list)) throw this.malformed();
    for (const value of values) list.push(value);
    return list;
  }

  private assign(keysAndValues: Value[]): Value {
    const target = this.pop();
    if (target instanceof Call) target.items ??= new Map();
    const items = target instanceof Call ? target.items : target;
    if (!(items instanceof Map) || keysAndValues.length % 2 !== 0) throw this.malformed();
    for (let i = 0; i < keysAndValues.length; i += 2) items.set(keysAndValues[i], keysAndValues[i + 1]);
    return target;
  }

  private global([module, member]: Value[]): Global {
    if (typeof module !== "string" || typeof member !== "string") throw this.malformed();
    const name = `${module}.${member}`;
    if (this.rules.allowed.has(name)) return new Global(name);
    const shown = name.slice(0, 80).replace(/[^ -~]/g, "?");
    throw this.rules.refusal(`the file's pickle names ${shown}, and Stemma reads nothing but tensors`);
  }

  private call([callee, args]: Value[]): Call {
    if (!(callee instanceof Global) || !Array.isArray(args)) throw this.malformed();
    return new Call(callee.name, args);
  }
}
