// The description and the layout of national, double-byte and boolean items.

import { storageEncoding } from "../../../vm/data/encoding.ts";
import { hasDoubleBytes, WIDE } from "../../../vm/data/national.ts";
import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import type * as ast from "../../syntax/ast/index.ts";
import type { Draft } from "../draft.ts";
import { type DataItem, extentOf, itemsIn, nameOf, type Picture, type WideCoding } from "../model/index.ts";
import type { Analysis, Scope } from "../scope.ts";

/** A format has room for 63 bytes. */
const MOST_NATIONAL_DIGITS = 31;

const BYTE = 8;

/** What N or G stands for. Where storage has no double-byte characters, both are national. */
export function codingOfSymbol(analysis: Analysis, symbol: "N" | "G"): WideCoding {
  const doubleByte =
    symbol === "G" || (analysis.dialect.doubleByteNational && analysis.charset.family === "ascii");
  return doubleByte && hasDoubleBytes(analysis) ? "dbcs" : "national";
}

export function isCodedItem({ usage }: DataItem, { category }: Picture): boolean {
  return (
    usage === "national" || usage === "display1" || usage === "bit" || /^(national|boolean)/.test(category)
  );
}

/** Describes an item for which `isCodedItem` holds. Gives false once it has reported an error. */
export function describeCoded(
  scope: Scope,
  item: Draft<DataItem>,
  picture: Picture,
  sign?: ast.SignClause,
): boolean {
  const { usage } = item;
  const category = picture.category === "numeric" && item.blankWhenZero ? "numeric-edited" : picture.category;
  const isNational = category.startsWith("national");
  const suits = {
    display: true,
    display1: isNational,
    bit: category === "boolean",
    national: !category.startsWith("alpha"),
  };
  if (!suits[usage as keyof typeof suits]) {
    scope.report(dataMessages.usageAgainstPicture, item.span, nameOf(item), picture.text);
    return false;
  }

  item.category = category;
  if (usage === "bit") {
    placeBits(item, 0, picture.size);
  } else if (usage === "display" && !isNational) {
    item.size = picture.size;
  } else {
    const symbol = usage === "display1" || /G/i.test(picture.text.replace(/\(.*?\)/g, "")) ? "G" : "N";
    item.coding = usage === "national" ? usage : codingOfSymbol(scope.analysis, symbol);
    item.size = (picture.size - extraCurrencyBytes(scope, picture)) * WIDE;
  }
  return category !== "numeric" || describeNationalNumber(scope, item, picture, sign);
}

function extraCurrencyBytes({ analysis }: Scope, { runs, currency }: Picture): number {
  if (!runs.some(({ symbol }) => symbol === "$")) return 0;
  return currency.length - storageEncoding(analysis.encoding, analysis.charset).decode(currency).length;
}

function describeNationalNumber(
  scope: Scope,
  item: Draft<DataItem>,
  { digits, scale, signed }: Picture,
  sign: ast.SignClause | undefined,
): boolean {
  const positions = digits + Number(signed);
  if ((signed && !sign?.separate) || positions > MOST_NATIONAL_DIGITS) {
    const needed = `SIGN SEPARATE if it is signed, and ${MOST_NATIONAL_DIGITS} positions at most`;
    scope.report(dataMessages.clauseNeeds, item.span, "a number of USAGE NATIONAL", needed);
    return false;
  }
  item.size = positions * WIDE;
  const signLeading = signed && sign?.position === "leading";
  item.format = {
    usage: "national",
    size: item.size,
    digits,
    scale,
    signed,
    signLeading,
    signSeparate: signed,
  };
  return true;
}

function placeBits(item: Draft<DataItem>, offset: number, length: number): void {
  item.coding = "bit";
  item.bits = { offset, length };
  item.size = Math.ceil((offset + length) / BYTE);
}

/** The bit just past a bit item, counted from the start of its area. */
function endBitOf({ offset, bits, occurs }: DataItem): number {
  return offset * BYTE + bits!.offset + bits!.length * (occurs?.max ?? 1);
}

/** An elementary bit item starts at the next bit after one that comes just before it in its group. */
export function packBits(item: Draft<DataItem>): void {
  const before = item.parent?.children.at(-2);
  const previous = item.redefines ?? before?.redefines ?? before;
  if (!item.bits || !previous?.bits) return;
  const start = item.redefines ? previous.offset * BYTE + previous.bits.offset : endBitOf(previous);
  item.offset = Math.floor(start / BYTE);
  placeBits(item, start % BYTE, item.bits.length);
}

/** GROUP-USAGE makes a group one national or boolean item, wherever its parts are not named. */
export function applyGroupUsage(scope: Scope, group: Draft<DataItem>, usage: "national" | "bit"): void {
  const clause = `GROUP-USAGE ${usage.toUpperCase()}`;
  const parts = itemsIn(group).filter(
    (part) => part.children.length === 0 && !scope.analysis.faulty.has(part),
  );
  if (group.children.length === 0 || parts.some(({ coding }) => coding !== usage)) {
    scope.report(dataMessages.clauseNeeds, group.span, clause, `a group whose items all have that USAGE`);
  } else if (usage === "national") {
    group.coding = usage;
  } else {
    const bitChildren = group.children.filter(({ bits }) => bits);
    const length =
      bitChildren.reduce((end, child) => Math.max(end, endBitOf(child)), 0) - group.offset * BYTE;
    placeBits(group, 0, length);
    // A group is addressed by the byte, so it cannot start within one.
    const before = group.parent?.children.at(-2);
    const isMisaligned = before?.bits && !group.redefines && endBitOf(before) % BYTE !== 0;
    if (isMisaligned || (extentOf(group) > group.size && length % BYTE !== 0)) {
      scope.report(
        dataMessages.clauseNeeds,
        group.span,
        clause,
        "a group that starts, each time it occurs, on a byte",
      );
    }
  }
}
