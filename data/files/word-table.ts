/**
 * Reads tables with one row per line, such as thesauri and clusters. The tables that Stemma writes start with their
 * version.
 */
import { unquotedRow } from "../conll/quoting.js";
import { InputError } from "../errors/errors.js";
import { displayName, openBytes } from "./input.js";
import { linesOf } from "./lines.js";

export interface TableFormat {
  name: string;
  version: number;
  /** A description of a row, for error messages. */
  row: string;
  mostRows: number;
}

export function headerOf({ name, version }: TableFormat): string {
  return `# stemma-${name} ${version}\n`;
}

/** Whether the row holds column titles. A data row with a damaged number must not be taken for titles. */
function isTitle(row: string): boolean {
  const [, second, ...rest] = row.split("\t");
  if (!second || rest.length === 0) return true;
  return rest[0] !== "" && !rest.some((cell) => /\p{N}|^#|^\W*(nan|inf|infinity|n\/?a)$/iu.test(cell));
}

/**
 * Passes each row's cells to `onRow`, which returns whether they are valid. An invalid first row may hold column
 * titles.
 */
export async function readWordTable(
  path: string,
  format: TableFormat,
  onRow: (cells: string[]) => boolean,
): Promise<void> {
  const file = displayName(path);
  let [rows, titles] = [0, 0];
  for await (const { first, lines } of linesOf(openBytes(path), file)) {
    for (const [i, line] of lines.entries()) {
      const place = { file, line: first + i };
      const [, name, version] = (line.startsWith("#") && /^# stemma-(\w+) (\d+)\s*$/.exec(line)) || [];
      if (name !== undefined && name !== format.name) {
        throw InputError.at(
          place,
          `this file is from \`stemma ${name}\`; give one from \`stemma ${format.name}\``,
        );
      }
      if (Number(version) > format.version) {
        throw InputError.at(
          place,
          `the file is from a newer Stemma (format version ${version}); upgrade Stemma`,
        );
      }
      if (name !== undefined || line.trim() === "") continue;
      const text = line.normalize();
      const cells = text.includes("\t")
        ? text.split("\t").map((cell) => cell.trim())
        : text.trim().split(/ +/);
      if (onRow(text.includes('"') ? unquotedRow(cells) : cells)) rows++;
      else if (rows + titles++ > 0 || !isTitle(text))
        throw InputError.at(place, `expected ${format.row}, with tabs between them`);
    }
    if (rows > format.mostRows)
      throw InputError.at(
        { file },
        `this has more rows than the limit of ${format.mostRows / 1e6} million; keep those of the commoner words`,
      );
  }
  if (rows === 0) throw InputError.at({ file }, `found no rows; each line should have ${format.row}`);
}
