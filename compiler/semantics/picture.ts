import { MAX_DIGITS } from "../../vm/data/format.ts";
import { limits } from "../limits.ts";
import type { Picture, PictureRun, PictureSymbol, SpecialNames } from "./model/index.ts";

export interface PictureContext extends Omit<SpecialNames, "collatingSequence"> {
  /** The value of a constant that is named as a repetition count. */
  readonly constant?: (name: string) => number | undefined;
}

/** Why a character-string is not a picture. */
export interface PictureFault {
  readonly fault: string;
}

type Runs = readonly PictureRun[];
type Meaning = Pick<Picture, "category" | "digits" | "scale" | "signed">;

const PLAIN_SYMBOLS = "AXN19SVPZ*B0/,.+-";
/** A significand that has no suppression, then the sign and the digits of an exponent. */
const FLOATING_POINT = /^([+-]?(?:[9V.,B0/]|\(\d+\))+)E(\+(?:9{1,4}|9\(0*[1-4]\)))$/;

export function parsePicture(text: string, context: PictureContext): Picture | PictureFault {
  const [, significand, exponent] = FLOATING_POINT.exec(text.toUpperCase()) ?? [];
  if (significand && exponent)
    return floatingPicture(text, parsePicture(significand, context), parsePicture(exponent, context));
  const runs = readRuns(text.toUpperCase(), context);
  if ("fault" in runs) return runs;
  const meaning = count(runs, "A", "X", "N", "1") > 0 ? classifyText(runs) : classifyNumber(runs);
  if ("fault" in meaning) return meaning;

  const { currency, decimalPointIsComma } = context;
  const extra = count(runs, "CR", "DB") + (count(runs, "$") > 0 ? currency.length - 1 : 0);
  const size = runs.reduce((sum, run) => sum + run.count, 0) - count(runs, "S", "V", "P") + extra;
  if (meaning.category.endsWith("edited") && size > limits.editedBytes)
    return { fault: `an edited item has at most ${limits.editedBytes} positions` };
  return { text, runs, size, currency, decimalPointIsComma, ...meaning };
}

function floatingPicture(
  text: string,
  significand: Picture | PictureFault,
  exponent: Picture | PictureFault,
): Picture | PictureFault {
  if ("fault" in significand) return significand;
  if ("fault" in exponent) return exponent;
  const size = significand.size + 1 + exponent.size;
  return { ...significand, text, category: "numeric-edited", size, floatingPoint: { significand, exponent } };
}

function readRuns(text: string, context: PictureContext): Runs | PictureFault {
  const runs: { symbol: PictureSymbol; count: number }[] = [];
  for (const [, written, repetition] of text.matchAll(/(CR|DB|.)(?:\(([^()]*)\))?/gsu)) {
    const symbol = symbolFor(written!, context);
    if (symbol === undefined) return { fault: describeStray(written!) };
    const count = repetition === undefined ? 1 : repetitionCount(repetition, context);
    if (!(count > 0)) return { fault: `(${repetition}) is not a positive integer` };
    const last = runs.at(-1);
    if (last?.symbol === symbol) last.count += count;
    else runs.push({ symbol, count });
  }
  return runs;
}

function repetitionCount(text: string, context: PictureContext): number {
  return /^\d+$/.test(text) ? Number(text) : (context.constant?.(text) ?? 0);
}

function symbolFor(written: string, context: PictureContext): PictureSymbol | undefined {
  if (written === context.currencySymbol.toUpperCase()) return "$";
  if (written === "G") return "N";
  if (context.decimalPointIsComma && written === ",") return ".";
  if (context.decimalPointIsComma && written === ".") return ",";
  return (written.length === 2 && /CR|DB/.test(written)) || PLAIN_SYMBOLS.includes(written)
    ? (written as PictureSymbol)
    : undefined;
}

function describeStray(character: string): string {
  if (character === "(" || character === ")")
    return "a repetition count must follow a symbol, in parentheses";
  if (character === "E")
    return "a floating-point picture has the form +9.99E+99, with one to four digits after the E";
  return `${character} is not a picture symbol`;
}

function count(runs: Runs, ...symbols: PictureSymbol[]): number {
  return runs.reduce((sum, run) => (symbols.includes(run.symbol) ? sum + run.count : sum), 0);
}

function hasOnly(runs: Runs, ...symbols: PictureSymbol[]): boolean {
  return runs.every(({ symbol }) => symbols.includes(symbol));
}

function classifyText(runs: Runs): Meaning | PictureFault {
  const plain = { digits: 0, scale: 0, signed: false };
  if (hasOnly(runs, "A")) return { ...plain, category: "alphabetic" };
  if (hasOnly(runs, "A", "X", "9")) return { ...plain, category: "alphanumeric" };
  if (hasOnly(runs, "A", "X", "9", "B", "0", "/")) return { ...plain, category: "alphanumeric-edited" };
  if (hasOnly(runs, "1")) return { ...plain, category: "boolean" };
  if (hasOnly(runs, "N")) return { ...plain, category: "national" };
  if (hasOnly(runs, "N", "B", "0", "/")) return { ...plain, category: "national-edited" };
  if (count(runs, "1") > 0) return { fault: "1 cannot be combined with another symbol" };
  if (count(runs, "N") > 0) return { fault: "N and G can be combined only with B, 0 and /" };
  return { fault: "A and X can be combined only with 9, B, 0 and /" };
}

/*
 * The order of the symbols is checked on an outline of the picture, which has a letter for each run
 * but the simple insertions: F for zero suppression or floating insertion, s for a fixed + or -,
 * c for CR or DB, and a period for either kind of decimal point.
 */
const NUMERIC_OUTLINE = /^S?(9*\.?9*|9+P+\.?|\.?P+9+)$/;
const EDITED_OUTLINE = /^(s?\$?|\$s)(F*9*(P+\.?|\.9*)?|F*\.F+|F?\.?P+F+|\.?P+9+)\$?[sc]?$/;

function classifyNumber(runs: Runs): Meaning | PictureFault {
  const edited = !hasOnly(runs, "9", "S", "V", "P");
  const floating = (["+", "-", "$"] as const).find((symbol) => count(runs, symbol) > 1);
  const fault = findConflict(runs, edited, floating);
  if (fault) return { fault };

  const outline = runs.map(({ symbol }) => outlineLetter(symbol, floating)).join("");
  if (!(edited ? EDITED_OUTLINE : NUMERIC_OUTLINE).test(outline)) {
    return { fault: describeDisorder(outline) };
  }
  const { digits, scale } = measure(runs, floating);
  if (digits === 0) return { fault: "it has no character or digit position" };
  if (digits + count(runs, "P") > MAX_DIGITS)
    return { fault: `it has more than ${MAX_DIGITS} digit positions` };
  const signed = count(runs, "S", "+", "-", "CR", "DB") > 0;
  return { category: edited ? "numeric-edited" : "numeric", digits, scale, signed };
}

function findConflict(runs: Runs, edited: boolean, floating: PictureSymbol | undefined): string | undefined {
  const kinds = (...symbols: (PictureSymbol | undefined)[]) =>
    symbols.filter((symbol) => symbol && count(runs, symbol) > 0).length;
  if (count(runs, "V", ".") > 1) return "it has more than one decimal point";
  if (edited && count(runs, "S") > 0) return "an edited picture shows its sign with +, -, CR or DB, not S";
  if (kinds("+", "-", "CR", "DB") > 1 || count(runs, "S", "CR", "DB") > 1) return "it has more than one sign";
  if (kinds("Z", "*", floating) > 1 || (floating !== "$" && count(runs, "$") > 1)) {
    return "it has more than one kind of zero suppression or floating insertion";
  }
  return undefined;
}

function outlineLetter(symbol: PictureSymbol, floating: PictureSymbol | undefined): string {
  if (symbol === floating || symbol === "Z" || symbol === "*") return "F";
  if (symbol === "+" || symbol === "-") return "s";
  if (symbol === "CR" || symbol === "DB") return "c";
  if (symbol === "V") return ".";
  return "B0/,".includes(symbol) ? "" : symbol;
}

function describeDisorder(outline: string): string {
  if (outline.lastIndexOf("S") > 0) return "S must come first";
  if (/9.*F/.test(outline)) return "zero suppression and floating insertion must come before every 9";
  if (/\..*F.*9/.test(outline)) return "suppression that passes the decimal point must take in every digit";
  if (/c./.test(outline)) return "CR or DB must come last";
  if (outline.includes("P")) return "P must be at one end of the digits, with the decimal point beyond it";
  return "a sign or currency symbol must be at one end";
}

function measure(runs: Runs, floating: PictureSymbol | undefined): { digits: number; scale: number } {
  let digits = 0;
  let scale = 0;
  let inFraction = false;
  let floatingSeen = false;
  for (const { symbol, count } of runs) {
    if (symbol === "V" || symbol === ".") {
      inFraction = true;
    } else if (symbol === "P") {
      inFraction ||= digits === 0;
      scale += inFraction ? count : -count;
    } else if (symbol === "9" || symbol === "Z" || symbol === "*" || symbol === floating) {
      // The first floating symbol only makes room for itself.
      const positions = symbol === floating && !floatingSeen ? count - 1 : count;
      floatingSeen ||= symbol === floating;
      digits += positions;
      if (inFraction) scale += positions;
    }
  }
  return { digits, scale };
}
