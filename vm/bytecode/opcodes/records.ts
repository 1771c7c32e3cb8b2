import type { OpcodeGroup } from "./definition.ts";

/** Codes 0xd0 to 0xdf: records on their way to and from files. */
export const RECORD_OPCODES = {} as const satisfies OpcodeGroup;
