/** The files that options name. */
import { displayName } from "../files/input.js";
import { readText } from "../files/text.js";
import type { Options, OptionTable, WrittenOptions } from "./option.js";

/** Each option that names a file, with its path. */
export function namedFiles(table: OptionTable, options: object): [name: string, path: string][] {
  return Object.entries(options).filter(([name, value]) => {
    const declared = table[name];
    return declared?.type === "file" && typeof value === "string" && !declared.bundled.includes(value);
  });
}

/** Turns options as they are written into those of a program, by reading the files that it takes parsed. */
export async function readParsedFiles<Table extends OptionTable, Written extends WrittenOptions<Table>>(
  table: Table,
  written: Written,
): Promise<Omit<Written, keyof Table> & Options<Table>> {
  const options: Record<string, unknown> = { ...written };
  for (const [name, path] of namedFiles(table, written)) {
    const declared = table[name];
    if (declared.type === "file" && declared.parse)
      options[name] = declared.parse(await readText(path), displayName(path));
  }
  return options as Omit<Written, keyof Table> & Options<Table>;
}
