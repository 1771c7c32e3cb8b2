import { printError } from "../output.ts";
import type { Table } from "./columns.ts";

const SHOWN_NAMES = 8;

export const warn = (text: string): void => printError(`cbo: warning: ${text}\n`);

/** `given` has the indexes of the columns that the input has. */
export function warnOfMissing(input: string, table: Table, given: ReadonlySet<number | undefined>): void {
  const missing = table.columns.filter(({ item, filler }, index) => item && !filler && !given.has(index));
  if (missing.length === 0) return;
  const names = missing.slice(0, SHOWN_NAMES).map(({ name }) => name);
  if (missing.length > SHOWN_NAMES) names.push("...");
  warn(`${input} does not have these items, which are left as spaces or zero: ${names.join(", ")}`);
}
