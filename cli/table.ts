/** Rows as lines of text. `sides` has an "l" or an "r" for each column: the side that its cells keep to. */
export function tableOf(rows: readonly (readonly string[])[], sides: string): string {
  const widths = [...sides].map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const fit = (cell: string, column: number): string =>
    sides[column] === "r" ? cell.padStart(widths[column]!) : cell.padEnd(widths[column]!);
  return rows.map((row) => `${row.map(fit).join("  ").trimEnd()}\n`).join("");
}
