import { RecordError } from "./data-file.ts";
import type { DecimalMark } from "./flags.ts";

const MARKS: Readonly<Record<DecimalMark, string>> = { point: ".", comma: "," };

/** By the decimal mark: whole digits, which may be grouped in threes or in the Indian way, and a fraction. */
const FORMS: Readonly<Record<DecimalMark, RegExp>> = {
  point: /^(\d*|[1-9]\d{0,2}(?:[,\s'’]\d{2,3})*[,\s'’]\d{3})(?:\.(\d*))?$/,
  comma: /^(\d*|[1-9]\d{0,2}(?:[.\s'’]\d{3})+)(?:,(\d*))?$/,
};

/** Reads numbers as spreadsheets write them. One that could be read in two ways is refused, never guessed. */
export class NumberReader {
  private mark: DecimalMark | undefined;
  private readonly presumesPoint: boolean;

  /** Where commas part the cells, a point in doubt is a decimal point. */
  constructor(mark: DecimalMark | undefined, separator: string) {
    this.mark = mark;
    this.presumesPoint = separator === ",";
  }

  /** The number in plain form, such as "-1234.5". */
  read(cell: string, allowsExponent: boolean): string {
    const text = cell.normalize("NFKC").replace("\u2212", "-").trim();
    const signed = /^\((.*)\)$|^-(.*)$|^(.*)-$/.exec(text);
    const unsigned = signed ? (signed[1] ?? signed[2] ?? signed[3]!) : text.replace(/^\+/, "");
    const [, digits = unsigned, exponent = ""] = /^([\d.,]+)(e[+-]?\d+)$/i.exec(unsigned) ?? [];
    if (exponent && !allowsExponent) {
      throw new RecordError(
        `"${cell}" has been rounded by a spreadsheet; format the column to show all its digits`,
      );
    }
    return (signed ? "-" : "") + this.magnitude(digits.trim(), cell) + exponent;
  }

  private magnitude(digits: string, cell: string): string {
    const [byPoint, byComma] = [reading(digits, "point"), reading(digits, "comma")];
    if (byPoint === undefined && byComma === undefined) throw new RecordError(`"${cell}" is not a number`);
    if (byPoint === byComma) return byPoint!;
    if (byPoint === undefined || byComma === undefined)
      this.mark ??= byPoint === undefined ? "comma" : "point";
    else if (this.presumesPoint && digits.includes(".")) this.mark ??= "point";
    if (this.mark === undefined) {
      throw new RecordError(
        `"${cell}" may be ${byPoint} or ${byComma}; give --decimal point or --decimal comma`,
      );
    }
    const number = this.mark === "point" ? byPoint : byComma;
    if (number === undefined) {
      throw new RecordError(`"${cell}" is not a number where the decimal mark is "${MARKS[this.mark]}"`);
    }
    return number;
  }
}

function reading(digits: string, mark: DecimalMark): string | undefined {
  const [, whole, fraction] = FORMS[mark].exec(digits) ?? [];
  if (!whole && !fraction) return undefined;
  return (whole!.replace(/\D/g, "") || "0") + (fraction ? `.${fraction}` : "");
}
