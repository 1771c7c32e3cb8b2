// The routines that work on the bits and characters of their arguments.

import type { Parameters } from "./parameters.ts";
import type { VendorRoutine } from "./routine.ts";

/** USING source, target, BY VALUE length. */
function bitwise(operation: (source: number, target: number) => number): VendorRoutine {
  return (parameters) => {
    const length = parameters.integer(2);
    const source = parameters.bytes(0, length);
    const target = parameters.bytes(1, length);
    for (const [index, byte] of target.entries()) target[index] = operation(source[index]!, byte);
  };
}

function complement(parameters: Parameters): void {
  const target = parameters.bytes(0, parameters.integer(1));
  target.set(target.map((byte) => ~byte));
}

/** Changes each byte by way of its Latin-1 character. */
function translate(parameters: Parameters, target: Uint8Array, change: (code: number) => number): void {
  const { toLatin1, fromLatin1 } = parameters.context.charset;
  target.set(target.map((byte) => fromLatin1[change(toLatin1[byte]!)]!));
}

const CASE_BIT = 0x20;
const LETTERS = 26;

/** USING text, BY VALUE length. */
function changeCase(from: "a" | "A"): VendorRoutine {
  const first = from.charCodeAt(0);
  const change = (code: number): number => (code >= first && code < first + LETTERS ? code ^ CASE_BIT : code);
  return (parameters) => translate(parameters, parameters.bytes(0, parameters.integer(1)), change);
}

/** USING text, and optionally the character that stands for those which do not print. */
function makePrintable(parameters: Parameters): void {
  const substitute = parameters.has(1) ? parameters.bytes(1, 1)[0]! : parameters.byteOf(".");
  const code = parameters.context.charset.toLatin1[substitute]!;
  translate(parameters, parameters.bytes(0), (other) => (other >= 0x20 && other < 0x7f ? other : code));
}

/** USING text, and optionally "L", "C" or "R", which is the default. */
function justify(parameters: Parameters): void {
  const space = parameters.byteOf(" ");
  const text = parameters.bytes(0);
  const start = text.findIndex((byte) => byte !== space);
  if (start < 0) return;
  const content = text.slice(start, text.findLastIndex((byte) => byte !== space) + 1);
  const slack = text.length - content.length;
  const side = parameters.has(1) ? parameters.text(1)[0] : "R";
  text.fill(space).set(content, side === "L" ? 0 : side === "C" ? slack >> 1 : slack);
}

/** USING a byte, and eight bytes whose lowest bits are its bits, the highest first. */
function packByte(parameters: Parameters): void {
  parameters.bytes(0, 1)[0] = parameters.bytes(1, 8).reduce((packed, byte) => (packed << 1) | (byte & 1), 0);
}

function unpackByte(parameters: Parameters): void {
  const packed = parameters.bytes(0, 1)[0]!;
  const bits = parameters.bytes(1, 8);
  bits.set(bits.map((_, index) => (packed >> (7 - index)) & 1));
}

export const byteRoutines = {
  CBL_AND: bitwise((source, target) => source & target),
  CBL_OR: bitwise((source, target) => source | target),
  CBL_XOR: bitwise((source, target) => source ^ target),
  CBL_NOR: bitwise((source, target) => ~(source | target)),
  CBL_EQ: bitwise((source, target) => ~(source ^ target)),
  CBL_IMP: bitwise((source, target) => ~source | target),
  CBL_NIMP: bitwise((source, target) => source & ~target),
  CBL_NOT: complement,
  CBL_TOUPPER: changeCase("a"),
  CBL_TOLOWER: changeCase("A"),
  C$TOUPPER: changeCase("a"),
  C$TOLOWER: changeCase("A"),
  CBL_GC_PRINTABLE: makePrintable,
  C$PRINTABLE: makePrintable,
  C$JUSTIFY: justify,
  'X"F4"': packByte,
  'X"F5"': unpackByte,
};
