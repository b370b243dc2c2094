/** Users' text in a table must not move the cursor or colour the terminal. */
function printable(cell: string): string {
  return cell.replace(/\p{Cc}/gu, "\uFFFD");
}

/** Aligns rows in columns: the first `textColumns` to the left, and the rest, being numbers, to the right. */
export function formatTable(rows: readonly (readonly string[])[], textColumns = 1): string {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => {
      widths[column] = Math.max(widths[column] ?? 0, cell.length);
    });
  }
  const pad = (cell: string, column: number): string =>
    column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(printable).map(pad).join("  ").trimEnd()).join("\n");
}
