// How the outcome of an ACCEPT is told to a program.

import { type Charset, encodeLatin1 } from "../../vm/data/charset.ts";
import { CrtStatus, KEY_CODE_STATUS_SIZE } from "../../vm/data/screen-statements.ts";
import type { ScreenPosition } from "./grid.ts";

const ENTER = 13;

/** Micro Focus's form: a digit for the kind of key, and two bytes that say which. */
const THREE_BYTE_STATUSES: Readonly<Record<number, readonly [kind: string, code: number]>> = {
  [CrtStatus.escape]: ["1", 0],
  [CrtStatus.pageUp]: ["1", 53],
  [CrtStatus.pageDown]: ["1", 54],
  [CrtStatus.left]: ["2", 3],
  [CrtStatus.right]: ["2", 4],
  [CrtStatus.up]: ["2", 5],
  [CrtStatus.down]: ["2", 6],
  [CrtStatus.tab]: ["2", 8],
  [CrtStatus.backTab]: ["2", 9],
  [CrtStatus.noField]: ["9", 0],
  [CrtStatus.timeOut]: ["9", 1],
};

export function threeByteStatus(status: number, charset: Charset): Uint8Array {
  const digit = (text: string): number => encodeLatin1(text, charset)[0]!;
  if (status === CrtStatus.ok) return Uint8Array.of(digit("0"), digit("0"), ENTER);
  const [kind, code] = THREE_BYTE_STATUSES[status] ?? ["1", status - CrtStatus.functionKey];
  return Uint8Array.of(digit(kind), code, 0);
}

/** Fills an item that is not numeric: one of three bytes in Micro Focus's form, any other with four digits. */
export function writeStatus(target: Uint8Array, status: number, charset: Charset): void {
  const digits = String(status).padStart(4, "0").padEnd(target.length).slice(0, target.length);
  target.set(
    target.length === KEY_CODE_STATUS_SIZE ? threeByteStatus(status, charset) : encodeLatin1(digits, charset),
  );
}

/** A line and a column make one number, with two digits for each, or three if the item has room for them. */
const radixOf = (digits: number): number => (digits > 4 ? 1000 : 100);

export function positionOf(locator: number, digits: number): ScreenPosition {
  const radix = radixOf(digits);
  return { line: Math.trunc(locator / radix), column: locator % radix };
}

export function locatorOf({ line, column }: ScreenPosition, digits: number): number {
  const radix = radixOf(digits);
  return Math.min(line, radix - 1) * radix + Math.min(column, radix - 1);
}
