/** The files that options name. */
import { displayName } from "../files/input.js";
import { readText } from "../files/text.js";
import type { Option, Options, OptionTable, WrittenOptions } from "./option.js";

/** Applies `change` to each option that is a file's path. Bundled names are left as they are. */
export function mapFiles<Given extends object>(
  table: OptionTable,
  options: Given,
  change: (name: string, path: string) => string,
): Given {
  function mapped(name: string, declared: Option | undefined, value: unknown): unknown {
    if (declared?.type === "list")
      return Array.isArray(value)
        ? value.map((item) => mapped(name, declared.item, item))
        : mapped(name, declared.item, value);
    const isPath =
      declared?.type === "file" && typeof value === "string" && !declared.bundled.includes(value);
    return isPath ? change(name, value) : value;
  }
  const entries = Object.entries(options).map(([name, value]) => [name, mapped(name, table[name], value)]);
  return Object.fromEntries(entries);
}

/** Each option that names a file, with its path. */
export function namedFiles(table: OptionTable, options: object): [name: string, path: string][] {
  const files: [string, string][] = [];
  mapFiles(table, options, (name, path) => {
    files.push([name, path]);
    return path;
  });
  return files;
}

export function namedPaths(table: OptionTable, options: object): string[] {
  return namedFiles(table, options).map(([, path]) => path);
}

/** Reads and parses the files of `parsedFile` options, since a program passes their content and not their paths. */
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
