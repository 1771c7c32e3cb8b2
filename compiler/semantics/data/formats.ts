import { decimalFloat, machineInteger, type NumericFormat } from "../../../vm/data/format.ts";
import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import type { Dialect } from "../../dialects.ts";
import type * as ast from "../../syntax/ast/index.ts";
import type { Draft } from "../draft.ts";
import { constantInteger, type DataItem, nameOf, type Picture } from "../model/index.ts";
import { parsePicture } from "../picture.ts";
import type { Scope } from "../scope.ts";
import { describeCoded, isCodedItem } from "./codings.ts";

/** The clauses of an elementary item, with the USAGE and SIGN that it inherits. */
export type ElementaryClauses = Pick<ast.ItemClauses, "picture" | "usage" | "sign" | "value">;

/** Gives an elementary item its picture, category, format and size. */
export function describeElementary(scope: Scope, item: Draft<DataItem>, clauses: ElementaryClauses): void {
  const described = clauses.usage && formatOfUsage(scope.analysis.dialect, clauses.usage);
  if (described) {
    if (clauses.picture) scope.report(dataMessages.pictureNotAllowed, clauses.picture.span, nameOf(item));
    const isPointer = ["pointer", "programPointer", "objectReference"].includes(item.usage);
    setFormat(item, described, isPointer ? "pointer" : item.usage === "index" ? "index" : "numeric");
  } else if (!describeByPicture(scope, item, clauses)) {
    scope.analysis.faulty.add(item);
    item.category = "alphanumeric";
    item.size = 1;
    return;
  }
  if (item.justified && !["alphanumeric", "alphabetic", "national", "boolean"].includes(item.category)) {
    scope.report(
      dataMessages.clauseNeeds,
      item.span,
      "JUSTIFIED",
      "an alphabetic, alphanumeric, national or boolean item",
    );
  }
  if (item.blankWhenZero && (item.category !== "numeric-edited" || item.picture?.text.match(/^S/i))) {
    const needed = "a numeric or numeric-edited item of USAGE DISPLAY, without S";
    scope.report(dataMessages.clauseNeeds, item.span, "BLANK WHEN ZERO", needed);
  }
}

function setFormat(item: Draft<DataItem>, format: NumericFormat, category: DataItem["category"]): void {
  item.format = format;
  item.size = format.size;
  item.category = category;
}

/** The format of a usage that takes no PICTURE. */
function formatOfUsage(dialect: Dialect, { usage, unsigned }: ast.UsageClause): NumericFormat | undefined {
  switch (usage) {
    case "floatShort":
    case "floatLong": {
      const size = usage === "floatShort" ? 4 : 8;
      return { usage: "float", size, digits: 0, scale: 0, signed: true, littleEndian: true };
    }
    case "floatDecimal16":
      return decimalFloat(8);
    case "floatDecimal34":
      return decimalFloat(16);
    case "binaryChar":
      return machineInteger(1, !unsigned);
    case "binaryShort":
      return machineInteger(2, !unsigned);
    case "binaryLong":
      return machineInteger(4, !unsigned);
    case "binaryDouble":
      return machineInteger(8, !unsigned);
    case "index":
      return machineInteger(4);
    case "pointer":
    case "programPointer":
    case "objectReference":
      return machineInteger(dialect.pointerSize, false);
    default:
      return undefined;
  }
}

function describeByPicture(scope: Scope, item: Draft<DataItem>, clauses: ElementaryClauses): boolean {
  const picture = readPicture(scope, item, clauses);
  if (!picture) return false;
  item.picture = picture;
  if (isCodedItem(item, picture)) return describeCoded(scope, item, picture, clauses.sign);
  if (item.usage === "display" && (picture.category !== "numeric" || item.blankWhenZero)) {
    item.category = picture.category === "numeric" ? "numeric-edited" : picture.category;
    item.size = picture.size;
    return true;
  }
  const format = formatOfPicture(scope, item, picture, clauses.sign);
  if (format) setFormat(item, format, "numeric");
  return format !== undefined;
}

function readPicture(
  scope: Scope,
  item: DataItem,
  { picture, value }: ElementaryClauses,
): Picture | undefined {
  // An alphanumeric VALUE implies a picture of its own length.
  const implied = value?.kind === "alphanumeric" ? impliedPicture(value) : undefined;
  const text = picture?.text ?? implied;
  if (text === undefined) return scope.report(dataMessages.pictureNeeded, item.span, nameOf(item));
  const known = scope.pictures.get(text);
  if (known) return known;
  const span = picture?.span ?? item.span;
  const constant = (name: string) => {
    const entity = scope.find({ name, span })[0]?.entity;
    return entity?.kind === "constant" ? constantInteger(entity.value) : undefined;
  };
  const parsed = parsePicture(text, { ...scope.program.specialNames, constant });
  if ("fault" in parsed) return scope.report(dataMessages.badPicture, span, text, parsed.fault);
  scope.pictures.set(text, parsed);
  return parsed;
}

function impliedPicture({ symbol, text, bytes }: ast.AlphanumericLiteral): string {
  return symbol ? `${symbol === "B" ? "1" : symbol}(${text.length})` : `X(${bytes.length})`;
}

/** The digits that always fit in each number of bytes, from one. */
const DIGITS_IN_BYTES = [2, 4, 7, 9, 12, 14, 16, 18];
const EVERY_SIZE = Array.from({ length: 16 }, (_, index) => index + 1);

function formatOfPicture(
  scope: Scope,
  item: DataItem,
  picture: Picture,
  sign: ast.SignClause | undefined,
): NumericFormat | undefined {
  const { usage } = item;
  const { digits, scale, signed } = picture;
  // COMP-5 has the byte order of the machine that the program's data is from.
  const isLittleNative = usage === "comp5" && scope.analysis.charset.family === "ascii";
  if ((usage === "compX" || usage === "comp5") && picture.runs.every(({ symbol }) => symbol === "X")) {
    const held = DIGITS_IN_BYTES[picture.size - 1];
    if (!held)
      return scope.report(dataMessages.binaryTooLarge, item.span, nameOf(item), DIGITS_IN_BYTES.length);
    return {
      usage: "binary",
      size: picture.size,
      digits: held,
      scale,
      signed,
      littleEndian: isLittleNative,
      fullRange: true,
    };
  }
  if (picture.category !== "numeric")
    return scope.report(dataMessages.usageNeedsNumeric, item.span, nameOf(item));

  if (usage === "display") {
    const signSeparate = signed && sign?.separate === true;
    const signLeading = signed && sign?.position === "leading";
    return {
      usage: "zoned",
      size: digits + Number(signSeparate),
      digits,
      scale,
      signed,
      signLeading,
      signSeparate,
    };
  }
  if (usage === "packedDecimal" || usage === "comp6") {
    const signless = usage === "comp6" && !signed;
    return {
      usage: "packed",
      size: Math.ceil((digits + Number(!signless)) / 2),
      digits,
      scale,
      signed,
      signless,
    };
  }
  const { binarySizes, binaryByteOrder, binaryTruncation } = scope.analysis.dialect;
  const holds = (size: number) => 10n ** BigInt(digits) <= 1n << BigInt(size * 8 - Number(signed));
  return {
    usage: "binary",
    size: (usage === "compX" ? EVERY_SIZE : binarySizes).find(holds)!,
    digits,
    scale,
    signed,
    littleEndian: isLittleNative || (usage === "binary" && binaryByteOrder === "little"),
    fullRange: usage !== "binary" || !binaryTruncation,
  };
}

/** The boundary that SYNCHRONIZED puts an item on. */
export function alignmentOf({ format }: DataItem): number {
  const aligned = format?.usage === "binary" || format?.usage === "float";
  return aligned && [2, 4, 8].includes(format.size) ? format.size : 1;
}

export function takesSignClause({ format }: DataItem): boolean {
  return (format?.usage === "zoned" || format?.usage === "national") && format.signed;
}
