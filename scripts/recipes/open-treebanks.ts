/** The openly licensed samples of UD, as the table in their README lists them. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Source } from "../../parser/shared/contract/manifest.js";

export interface OpenTreebank {
  /** The treebank's code, such as `de_gsd`. */
  name: string;
  language: string;
  folder: string;
  source: Source;
}

const ROW = /^\| `(([a-z]+)_\w+)` \| (\S+) r([\d.]+) \| (CC BY-SA [\d.]+) \| ([^|]+) \|/gm;

export function openTreebanks(data: string): OpenTreebank[] {
  const table = readFileSync(join(data, "ud-open", "README.md"), "utf8");
  return Array.from(table.matchAll(ROW), ([, name, language, treebank, release, licence, credit]) => ({
    name,
    language,
    folder: join(data, "ud-open", name),
    source: { treebank, release, licence, credit },
  }));
}
