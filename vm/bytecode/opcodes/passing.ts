import type { OpcodeGroup } from "./definition.ts";

const fact = { pushes: ["length"], kernel: true } as const;

/** Codes 0x18 to 0x1e: arguments that are received by value or of any length, and results. */
export const PASSING_OPCODES = {
  ArgumentCount: { code: 0x18, ...fact, doc: "How many arguments the newest Call passed." },
  SelectArgument: {
    code: 0x19,
    ...fact,
    operands: ["count"],
    doc: "Selects the argument at that position, and gives a pointer to its value, or 0 if there is none.",
  },
  SelectResult: {
    code: 0x1a,
    ...fact,
    pops: ["integer"],
    doc: "Selects the result of a program that has returned, and gives a pointer to it, or 0 if there is none.",
  },
  SelectedLength: { code: 0x1b, ...fact, doc: "The length of what is selected." },
  SelectedMode: { code: 0x1c, ...fact, doc: "The passing mode of what is selected." },
  ReceiveNumber: {
    code: 0x1d,
    operands: ["format"],
    pops: ["source", "address"],
    kernel: true,
    access: "write",
    doc: "Moves what is selected, which is the source, to a numeric item. Text is read as by NUMVAL.",
  },
} as const satisfies OpcodeGroup;
