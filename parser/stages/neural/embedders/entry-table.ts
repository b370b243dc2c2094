/** The vocabulary of an embedding table, and the ids by which a network looks its rows up. */

/** Stored models and exports depend on these two rows. The entries of a vocabulary follow them. */
const ROOT_ROW = 1;
export const FIRST_ENTRY_ROW = 2;

/** An entry must occur this often to get a row. Rarer ones teach the network how to treat unknown words. */
const MIN_COUNT = 2;

/** Existing entries keep their rows. New ones follow, the commonest first. */
export function extendedEntries(
  entries: readonly string[],
  counts: ReadonlyMap<string, number>,
  maxEntries?: number,
): string[] {
  const common = [...counts]
    .filter(([, count]) => count >= MIN_COUNT)
    .sort(([, a], [, b]) => b - a)
    .slice(0, maxEntries);
  return [...new Set([...entries, ...common.map(([entry]) => entry)])];
}

export class EntryTable {
  private readonly entries: readonly string[];
  private rows: Map<string, number> | undefined;

  constructor(entries: readonly string[]) {
    this.entries = entries;
  }

  /** Returns the rows of those entries that the table has. */
  rowsOf(entries: readonly string[]): number[] {
    const rows = this.rowsByEntry();
    return entries.flatMap((entry) => rows.get(entry) ?? []);
  }

  /** Lays out the rows of the root and of each word, padded to one length. */
  idsOf(rows: readonly (readonly number[])[]): Int32Array {
    const slots = rows.reduce((most, { length }) => Math.max(most, length), 1);
    const ids = new Int32Array((rows.length + 1) * slots);
    ids[0] = ROOT_ROW;
    for (const [word, own] of rows.entries()) ids.set(own, (word + 1) * slots);
    return ids;
  }

  describe(): object {
    return { root: ROOT_ROW, ids: Object.fromEntries(this.rowsByEntry()) };
  }

  private rowsByEntry(): Map<string, number> {
    this.rows ??= new Map(this.entries.map((entry, i) => [entry, FIRST_ENTRY_ROW + i]));
    return this.rows;
  }
}
