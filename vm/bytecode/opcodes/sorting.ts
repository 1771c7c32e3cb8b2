import type { OpcodeGroup } from "./definition.ts";

/**
 * Codes 0xe0 to 0xef: sorting. Each takes a sort file's control block and record area, and uses the block
 * that the sort library has lent. It gives 1 if the statement is done, or 0, having changed nothing, if
 * the library's service must carry it out.
 */
export const SORTING_OPCODES = {
  ReleaseRecord: {
    code: 0xe0,
    pops: ["target", "source", "integer"],
    pushes: ["length"],
    kernel: true,
    doc: "Adds a record of a length to the block that is being filled, if it fits.",
  },
  ReturnRecord: {
    code: 0xe1,
    pops: ["target", "target"],
    pushes: ["length"],
    kernel: true,
    doc: "Moves the next record in order to the record area, if it is in the block at hand.",
  },
} as const satisfies OpcodeGroup;
