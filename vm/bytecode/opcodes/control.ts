import type { OpcodeGroup } from "./definition.ts";

const comparison = { operands: ["target"], pops: ["integer", "integer"], flow: "branch" } as const;

/** Codes 0x00 to 0x17, and 0x1f: the flow of control within and between programs. */
export const CONTROL_OPCODES = {
  Tick: {
    code: 0x01,
    state: 2,
    doc: "Counts one step. Every loop passes one, and time slices end and native code starts only here.",
  },
  Jump: { code: 0x02, operands: ["target"], flow: "end", doc: "Continues at the target." },
  JumpIfEqual: { code: 0x03, ...comparison, doc: "Jumps if a = b." },
  JumpIfNotEqual: { code: 0x04, ...comparison, doc: "Jumps if a ≠ b." },
  JumpIfLess: { code: 0x05, ...comparison, doc: "Jumps if a < b." },
  JumpIfNotLess: { code: 0x06, ...comparison, doc: "Jumps if a ≥ b." },
  JumpIfGreater: { code: 0x07, ...comparison, doc: "Jumps if a > b." },
  JumpIfNotGreater: { code: 0x08, ...comparison, doc: "Jumps if a ≤ b." },
  Switch: {
    code: 0x09,
    operands: ["targets"],
    pops: ["integer"],
    flow: "branch",
    doc: "Jumps to the target of that number, counted from 1, if there is one.",
  },
  Perform: {
    code: 0x0a,
    operands: ["target", "target"],
    flow: "transfer",
    doc: "Runs from the first target until the second, an EndProcedure, is reached.",
  },
  EndProcedure: {
    code: 0x0b,
    flow: "transfer",
    doc: "Returns from the newest PERFORM if it ends here.",
  },
  Program: {
    code: 0x0c,
    operands: ["name"],
    state: 1,
    pushes: ["integer"],
    doc: "Finds the program of that name, or gives 0.",
  },
  FindProgram: {
    code: 0x0d,
    pops: ["source"],
    pushes: ["integer"],
    doc: "Finds the program that the text names, or gives 0.",
  },
  Argument: {
    code: 0x0e,
    operands: ["count", "count", "format"],
    pops: ["address", "length"],
    doc: "Sets an argument of the next Call; the operands are its position, passing mode and format.",
  },
  Call: {
    code: 0x0f,
    operands: ["count"],
    state: 1,
    pops: ["integer"],
    flow: "transfer",
    doc: "Calls a program with so many arguments.",
  },
  Parameter: {
    code: 0x10,
    operands: ["count", "storage"],
    doc: "Sets a base to the address of the argument at that position, or to null if there is none.",
  },
  Return: {
    code: 0x11,
    pops: ["integer"],
    flow: "end",
    doc: "Ends the newest Call, and the PERFORMs in it, with a return code.",
  },
  Result: { code: 0x12, pushes: ["integer"], doc: "The return code of the Call that has just ended." },
  IsCalled: { code: 0x13, pushes: ["integer"], doc: "0 in the main program of a run, and otherwise 1." },
  Cancel: {
    code: 0x14,
    pops: ["source"],
    flow: "transfer",
    doc: "Returns the program that the text names to its initial state.",
  },
  StopRun: { code: 0x15, pops: ["integer"], flow: "end", doc: "Ends the run with a return code." },
  Service: {
    code: 0x16,
    operands: ["service"],
    doc: "Calls a service of a host library, which pops and pushes as its declaration says.",
  },
  Fail: { code: 0x17, operands: ["name"], flow: "end", doc: "Ends the run with that error message." },
  Unwind: {
    code: 0x1f,
    operands: ["target"],
    flow: "end",
    doc: "Abandons the PERFORMs within the newest one that ends at the target, an EndProcedure, and goes there.",
  },
} as const satisfies OpcodeGroup;
