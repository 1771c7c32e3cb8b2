import type { OpcodeGroup } from "./definition.ts";

/**
 * Codes 0xd0 to 0xdf: records on their way to and from files. Each takes a file's control block and record
 * area, and uses the block buffer that the file library has lent. It gives 1 if the statement is done,
 * or 0, having changed nothing, if the library's service must carry it out.
 */
export const RECORD_OPCODES = {
  ReadRecord: {
    code: 0xd0,
    pops: ["target", "target"],
    pushes: ["length"],
    kernel: true,
    doc: "Moves the next record of a sequential file to the record area, if it is in the block buffer.",
  },
  WriteRecord: {
    code: 0xd1,
    operands: ["count"],
    pops: ["target", "source", "integer", "integer"],
    pushes: ["length"],
    kernel: true,
    doc: "Adds a record of a length to the block buffer, if it fits, advancing so many lines as the operand says.",
  },
} as const satisfies OpcodeGroup;
