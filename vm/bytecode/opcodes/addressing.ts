import type { OpcodeGroup } from "./definition.ts";

/** Codes 0x20 to 0x3f: finding an item's storage. */
export const ADDRESSING_OPCODES = {
  Storage: {
    code: 0x20,
    operands: ["storage"],
    pushes: ["address"],
    doc: "An address in the module's storage.",
  },
  Constant: { code: 0x21, operands: ["constant"], pushes: ["address"], doc: "The address of a constant." },
  External: {
    code: 0x22,
    operands: ["external", "count"],
    pushes: ["address"],
    doc: "An address at an offset into an EXTERNAL item.",
  },
  Based: {
    code: 0x23,
    operands: ["storage", "count"],
    pushes: ["address"],
    doc: "An address at an offset from a base, which must point into storage.",
  },
  GetBase: { code: 0x24, operands: ["storage"], pushes: ["address"], doc: "The value of a base, unchecked." },
  SetBase: { code: 0x25, operands: ["storage"], pops: ["integer"], doc: "Sets a base to a pointer." },
  Pointer: { code: 0x26, pops: ["address"], pushes: ["integer"], doc: "An address as a pointer." },
  Subscript: {
    code: 0x27,
    operands: ["count", "count"],
    pops: ["address", "integer"],
    pushes: ["address"],
    doc: "The address of an element, given the stride and the greatest subscript, which is checked.",
  },
  Offset: {
    code: 0x28,
    operands: ["count"],
    pops: ["address", "integer"],
    pushes: ["address"],
    doc: "The address of an element, given the stride, with no check.",
  },
  Slice: {
    code: 0x29,
    pops: ["address", "length", "integer", "integer"],
    pushes: ["address", "length"],
    doc: "Reference modification by a position and a length, which are checked.",
  },
  SliceToEnd: {
    code: 0x2a,
    pops: ["address", "length", "integer"],
    pushes: ["address", "length"],
    doc: "Reference modification from a position, which is checked, to the end.",
  },
  CheckRange: {
    code: 0x2b,
    operands: ["count", "count"],
    pops: ["integer"],
    pushes: ["integer"],
    doc: "Checks that the value of a DEPENDING ON item is within the table's bounds.",
  },
  CheckDigits: {
    code: 0x3f,
    operands: ["format"],
    pops: ["address"],
    pushes: ["address"],
    doc: "Checks that a numeric item holds valid digits and a valid sign.",
  },
  Length: { code: 0x2c, pops: ["address", "length"], pushes: ["length"], doc: "The length alone." },
} as const satisfies OpcodeGroup;
