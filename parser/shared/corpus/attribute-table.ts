/** The values of attributes for the sentences of a corpus. */
import { closeSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import { UsageError } from "../../../data/errors/errors.js";
import {
  createNumberFile,
  type NumberFile,
  readNumbers,
  writeNumbers,
} from "../../../data/text/number-file.js";
import { type Access, type Attribute, type AttributeValues, checkAccess } from "../instance/attribute.js";

/** One attribute's values. It is plain data, and worker threads share its file. */
export interface AttributeTable {
  /**
   * The value for each sentence's address. For a large attribute, it is the value's start in the file and its length in
   * bytes.
   */
  values: Map<number, unknown>;
  file?: NumberFile;
}

/** The attributes of a corpus, as one stage may read them. */
export interface CorpusAttributes {
  tables: Record<string, AttributeTable>;
  access?: Access;
}

const numbersFor = (bytes: number): Int32Array => new Int32Array(Math.ceil(bytes / 4));

export function writeValue({ values, file }: AttributeTable, address: number, value: unknown): void {
  if (value === undefined) return;
  if (!file) return void values.set(address, value);
  const bytes = serialize(value);
  const numbers = numbersFor(bytes.length);
  new Uint8Array(numbers.buffer).set(bytes);
  values.set(address, [file.length, bytes.length]);
  writeNumbers(file, numbers);
}

export function readValue({ values, file }: AttributeTable, address: number): unknown {
  const stored = values.get(address);
  if (!file || stored === undefined) return stored;
  const [start, length] = stored as [number, number];
  return deserialize(Buffer.from(readNumbers(file, start, numbersFor(length)).buffer, 0, length));
}

/** Returns the attributes of one sentence. Each value is read only when it is asked for. */
export function valuesAt({ tables, access }: CorpusAttributes, address: number): AttributeValues {
  return {
    get(name): unknown {
      checkAccess(access, name, "readable");
      return Object.hasOwn(tables, name) ? readValue(tables[name], address) : undefined;
    },
    set(name): void {
      throw new UsageError(
        `the attribute "${name}" of a training example cannot be set; set it in the stage's annotator`,
      );
    },
  };
}

/** Makes the tables of one training run, and closes their files at its end. */
export class AttributeTables {
  private readonly files: NumberFile[] = [];

  create({ isLarge }: Attribute): AttributeTable {
    if (!isLarge) return { values: new Map() };
    const file = createNumberFile();
    this.files.push(file);
    return { values: new Map(), file };
  }

  close(): void {
    for (const { descriptor } of this.files.splice(0)) closeSync(descriptor);
  }
}
