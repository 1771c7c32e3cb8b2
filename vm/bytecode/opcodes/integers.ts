import type { OpcodeGroup } from "./definition.ts";

const unary = { pops: ["integer"], pushes: ["integer"] } as const;
const binary = { pops: ["integer", "integer"], pushes: ["integer"] } as const;
const checked = { ...binary, operands: ["target"], flow: "guard" } as const;
const guard = { ...unary, operands: ["target"], flow: "guard" } as const;
const load = { operands: ["format"], pops: ["address"], pushes: ["integer"], access: "read" } as const;
const store = { operands: ["format"], pops: ["integer", "address"], access: "write" } as const;

/** Codes 0x40 to 0x5f: scaled 64-bit integers. Items here have 18 digits at most, or are binary. */
export const INTEGER_OPCODES = {
  Integer: { code: 0x40, operands: ["integer"], pushes: ["integer"], doc: "A constant." },
  LoadZoned: { code: 0x41, ...load, doc: "The stored integer of a zoned item." },
  LoadPacked: { code: 0x42, ...load, doc: "The stored integer of a packed item." },
  LoadBinary: { code: 0x43, ...load, doc: "The stored integer of a binary item." },
  StoreZoned: { code: 0x44, ...store, doc: "Stores in a zoned item the digits and sign it has room for." },
  StorePacked: { code: 0x45, ...store, doc: "Stores in a packed item the digits and sign it has room for." },
  StoreBinary: { code: 0x46, ...store, doc: "Stores in a binary item the digits or bits it has room for." },
  Add: { code: 0x47, ...binary, doc: "a + b." },
  Subtract: { code: 0x48, ...binary, doc: "a − b." },
  Multiply: { code: 0x49, ...binary, doc: "a × b." },
  Divide: { code: 0x4a, ...binary, operands: ["rounding"], doc: "a ÷ b, rounded. b must not be zero." },
  Remainder: { code: 0x4b, ...binary, doc: "The remainder of a ÷ b, with the sign of a." },
  Modulo: { code: 0x4c, ...binary, doc: "The remainder of a ÷ b, with the sign of b." },
  Negate: { code: 0x4d, ...unary, doc: "−a." },
  Absolute: { code: 0x4e, ...unary, doc: "The magnitude of a." },
  Minimum: { code: 0x4f, ...binary, doc: "The lesser of a and b." },
  Maximum: { code: 0x50, ...binary, doc: "The greater of a and b." },
  AddChecked: { code: 0x51, ...checked, doc: "a + b; jumps if its magnitude needs more than 63 bits." },
  SubtractChecked: { code: 0x52, ...checked, doc: "a − b; jumps if its magnitude needs more than 63 bits." },
  MultiplyChecked: {
    code: 0x53,
    ...checked,
    doc: "a × b; jumps if its magnitude may need more than 63 bits.",
  },
  GuardNonZero: { code: 0x54, ...guard, doc: "Jumps if the value is zero." },
  GuardNonNegative: { code: 0x55, ...guard, doc: "Jumps if the value is negative." },
  GuardFits: {
    code: 0x56,
    ...guard,
    operands: ["target", "format"],
    doc: "Jumps if storing the value in an item of that format would be a size error.",
  },
  Drop: { code: 0x57, pops: ["integer"], doc: "Discards a value." },
} as const satisfies OpcodeGroup;
