/** The entries of a model's file, as a stage writes and reads them. */

import { strFromU8, strToU8 } from "fflate";
import * as v from "valibot";
import { damaged } from "../../../models/container/archive.js";
import { type TableShape, weightCount } from "../../../models/kernels/weight-table.js";
import { type Tables, tableFrom } from "../../../models/linear/tables.js";
import { shareableCopy } from "../../../models/neural/tensor.js";

const JSON_TEXT = v.pipe(v.string(), v.parseJson());

export function formatPairs(pairs: ReadonlyMap<string, string>): string {
  return [...pairs].map(([key, value]) => `${key}\t${value}\n`).join("");
}

/** Writes the entries of a model's file. Their names should begin with the stage's. */
export class EntryWriter {
  /** @internal */
  readonly entries = new Map<string, Uint8Array>();

  bytes(name: string, content: Uint8Array): void {
    this.entries.set(name, content);
  }

  text(name: string, content: string): void {
    this.bytes(name, strToU8(content));
  }

  /** Writes JSON. If the entry exists, the object is merged into it, so that stages can share an entry. */
  json(name: string, value: unknown): void {
    const shared = this.entries.get(name);
    this.text(name, JSON.stringify(shared ? Object.assign(JSON.parse(strFromU8(shared)), value) : value));
  }

  /** @internal */
  tables(folder: string, tables: Tables): void {
    for (const [section, table] of Object.entries(tables))
      this.bytes(`${folder}/${section}.int8`, new Uint8Array(table.memory.buffer, 0, weightCount(table)));
  }
}

/** Reads the entries of a model's file. A missing or malformed entry throws an `InputError`. */
export class EntryReader {
  private readonly entries: Map<string, Uint8Array>;
  private readonly parsed = new Map<Uint8Array, v.SafeParseResult<typeof JSON_TEXT>>();
  /** The model's name in error messages. */
  readonly file: string;

  /** @internal */
  constructor(entries: Map<string, Uint8Array>, file: string) {
    this.entries = entries;
    this.file = file;
  }

  has(name: string): boolean {
    return this.entries.has(name);
  }

  bytes(name: string, length?: number): Uint8Array {
    const content = this.entries.get(name);
    if (content && content.length === (length ?? content.length)) return content;
    throw damaged(this.file, `${name} is ${content ? "of the wrong length" : "missing"}`);
  }

  text(name: string): string {
    return strFromU8(this.bytes(name));
  }

  /** Reads JSON, and checks it against a Valibot `schema` if one is given. */
  json<Value>(name: string, schema: v.GenericSchema<unknown, Value> = v.any()): Value {
    // Stages may share an entry's bytes, and a large one takes long to parse.
    const bytes = this.bytes(name);
    if (!this.parsed.has(bytes)) this.parsed.set(bytes, v.safeParse(JSON_TEXT, strFromU8(bytes)));
    const json = this.parsed.get(bytes);
    const checked = json?.success ? v.safeParse(schema, json.output) : undefined;
    if (checked?.success) return checked.output;
    throw damaged(this.file, `${name} is unreadable`);
  }

  /** @internal Returns shareable copies of the entries whose names begin with `prefix`, keyed by the rest of their names. */
  folder(prefix: string): Map<string, Uint8Array> {
    const inside = [...this.entries].filter(([name]) => name.startsWith(prefix));
    return new Map(inside.map(([name, bytes]) => [name.slice(prefix.length), shareableCopy(bytes)]));
  }

  /** @internal */
  pairs(name: string): Map<string, string> {
    const pairs = new Map<string, string>();
    for (const [, key, value] of this.text(name).matchAll(/([^\t\n]*)\t([^\n]*)\n/g)) pairs.set(key, value);
    return pairs;
  }

  /** @internal */
  tables(folder: string, shapes: Record<string, TableShape>): Tables {
    const read = ([section, shape]: [string, TableShape]): [string, Tables[string]] => [
      section,
      tableFrom(shape, this.bytes(`${folder}/${section}.int8`, weightCount(shape))),
    ];
    return Object.fromEntries(Object.entries(shapes).map(read));
  }
}
