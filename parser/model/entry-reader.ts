/** Takes the entries of a model's archive, and says which is missing or malformed. */
import { strFromU8 } from "fflate/browser";
import * as v from "valibot";
import { damaged } from "../../models/container/archive.js";

export class EntryReader {
  private readonly entries: Map<string, Uint8Array>;
  readonly file: string;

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

  json<Value>(name: string, schema: v.GenericSchema<unknown, Value>): Value {
    const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), schema), this.text(name));
    if (parsed.success) return parsed.output;
    throw damaged(this.file, `${name} is unreadable`);
  }

  pairs(name: string): Map<string, string> {
    const pairs = new Map<string, string>();
    for (const [, key, value] of this.text(name).matchAll(/([^\t\n]*)\t([^\n]*)\n/g)) pairs.set(key, value);
    return pairs;
  }
}
