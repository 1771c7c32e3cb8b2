import type { OpcodeGroup } from "./definition.ts";

/** Codes 0xe0 to 0xef: sorting. */
export const SORTING_OPCODES = {} as const satisfies OpcodeGroup;
