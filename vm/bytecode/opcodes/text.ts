import type { OpcodeGroup } from "./definition.ts";

/** Codes 0x90 to 0xcf: moving, comparing and scanning characters. */
export const TEXT_OPCODES = {
  MoveText: {
    code: 0x90,
    pops: ["source", "target"],
    kernel: true,
    doc: "Moves characters to the left of the target, cut or padded with spaces.",
  },
  MoveJustified: {
    code: 0x91,
    pops: ["source", "target"],
    kernel: true,
    doc: "Moves characters to the right of the target, cut or padded with spaces.",
  },
  Fill: { code: 0x92, operands: ["count"], pops: ["target"], kernel: true, doc: "Fills with that byte." },
  FillPattern: {
    code: 0x93,
    pops: ["source", "target"],
    kernel: true,
    doc: "Fills with repeats of the source, which may be the start of the target itself.",
  },
  CompareText: {
    code: 0x94,
    pops: ["source", "source"],
    pushes: ["length"],
    kernel: true,
    doc: "Negative, 0 or positive as a is less than, equal to or greater than b, the shorter padded with spaces.",
  },
  ComparePattern: {
    code: 0x95,
    pops: ["source", "source"],
    pushes: ["length"],
    kernel: true,
    doc: "As CompareText, with b repeated to the length of a.",
  },
  CompareCollated: {
    code: 0x96,
    operands: ["count"],
    pops: ["source", "source", "source"],
    pushes: ["length"],
    kernel: true,
    doc: "As CompareText, or ComparePattern if the operand is 1, by a table of the rank of each byte.",
  },
  IsInClass: {
    code: 0x97,
    pops: ["source", "source"],
    pushes: ["length"],
    kernel: true,
    doc: "1 if every byte of a is in b, a set of 256 bits with the lowest first, or else 0.",
  },
  MoveTextToZoned: {
    code: 0x98,
    operands: ["format"],
    pops: ["source", "address"],
    kernel: true,
    access: "write",
    doc: "Moves an alphanumeric item to a zoned one.",
  },
} as const satisfies OpcodeGroup;
