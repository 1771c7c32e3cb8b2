import type { OpcodeGroup } from "./definition.ts";

const unary = { pops: ["decimal"], pushes: ["decimal"], kernel: true } as const;
const binary = { pops: ["decimal", "decimal"], pushes: ["decimal"], kernel: true } as const;
const floatBinary = { pops: ["float", "float"], pushes: ["float"], kernel: true } as const;

/**
 * Codes 0x60 to 0x8f: decimals, floating point and editing. A decimal is exact and carries its own scale.
 * Division by zero and a result out of all range give the undefined decimal, which spreads through
 * arithmetic, fits no item and is never stored.
 */
export const DECIMAL_OPCODES = {
  DecimalFromInteger: {
    code: 0x60,
    operands: ["integer"],
    pops: ["integer"],
    pushes: ["decimal"],
    kernel: true,
    doc: "An integer at that scale, which may be negative.",
  },
  LoadDecimal: {
    code: 0x61,
    operands: ["format"],
    pops: ["address"],
    pushes: ["decimal"],
    kernel: true,
    access: "read",
    doc: "The value of a numeric item of any usage and size.",
  },
  StoreDecimal: {
    code: 0x62,
    operands: ["format"],
    pops: ["decimal", "address"],
    kernel: true,
    access: "write",
    doc: "Stores in a numeric item of any usage and size, truncating at both ends.",
  },
  DecimalToInteger: {
    code: 0x63,
    operands: ["integer"],
    pops: ["decimal"],
    pushes: ["integer"],
    kernel: true,
    doc: "Truncates to an integer at that scale, which stops at ±(2^63 − 1). Undefined gives 0.",
  },
  DecimalAdd: { code: 0x64, ...binary, doc: "a + b." },
  DecimalSubtract: { code: 0x65, ...binary, doc: "a − b." },
  DecimalMultiply: { code: 0x66, ...binary, doc: "a × b." },
  DecimalDivide: { code: 0x67, ...binary, doc: "a ÷ b, truncated 38 places past the scales of a and b." },
  DecimalDivideTo: {
    code: 0x68,
    ...binary,
    operands: ["integer", "rounding"],
    doc: "a ÷ b, rounded to that scale.",
  },
  DecimalPower: { code: 0x69, ...binary, doc: "a to the power of b, an integer." },
  DecimalNegate: { code: 0x6a, ...unary, doc: "−a." },
  DecimalAbsolute: { code: 0x6b, ...unary, doc: "The magnitude of a." },
  DecimalRound: { code: 0x6c, ...unary, operands: ["integer", "rounding"], doc: "Rounds to that scale." },
  DecimalCompare: {
    code: 0x6d,
    pops: ["decimal", "decimal"],
    pushes: ["length"],
    kernel: true,
    doc: "−1, 0 or 1 as a is less than, equal to or greater than b. Undefined counts as zero.",
  },
  DecimalFits: {
    code: 0x6e,
    operands: ["format"],
    pops: ["decimal"],
    pushes: ["decimal", "length"],
    kernel: true,
    doc: "Keeps the decimal, and gives 0 if storing it in that format would be a size error, or else 1.",
  },
  DecimalIsDefined: {
    code: 0x6f,
    pops: ["decimal"],
    pushes: ["decimal", "length"],
    kernel: true,
    doc: "Keeps the decimal, and gives 0 if it is undefined, or else 1.",
  },
  DecimalSave: {
    code: 0x70,
    operands: ["count"],
    pops: ["decimal"],
    kernel: true,
    doc: "Keeps a decimal, for the rest of the statement, in the register of that number modulo 4.",
  },
  DecimalRecall: {
    code: 0x71,
    operands: ["count"],
    pushes: ["decimal"],
    kernel: true,
    doc: "A copy of the decimal in that register.",
  },
  LoadFloat: {
    code: 0x72,
    operands: ["format"],
    pops: ["address"],
    pushes: ["float"],
    kernel: true,
    access: "read",
    doc: "The value of a floating-point item.",
  },
  StoreFloat: {
    code: 0x73,
    operands: ["format"],
    pops: ["float", "address"],
    kernel: true,
    access: "write",
    doc: "Stores in a floating-point item, unless the value is not finite at its size.",
  },
  FloatFromInteger: {
    code: 0x74,
    operands: ["integer"],
    pops: ["integer"],
    pushes: ["float"],
    kernel: true,
    doc: "An integer at that scale, as a float.",
  },
  FloatAdd: { code: 0x75, ...floatBinary, doc: "a + b." },
  FloatSubtract: { code: 0x76, ...floatBinary, doc: "a − b." },
  FloatMultiply: { code: 0x77, ...floatBinary, doc: "a × b." },
  FloatDivide: { code: 0x78, ...floatBinary, doc: "a ÷ b." },
  IsNumeric: {
    code: 0x79,
    operands: ["format"],
    pops: ["address"],
    pushes: ["length"],
    kernel: true,
    access: "read",
    doc: "1 if a numeric item holds valid digits and a valid sign, or else 0.",
  },
} as const satisfies OpcodeGroup;
