import { ADDRESSING_OPCODES } from "./addressing.ts";
import { CONTROL_OPCODES } from "./control.ts";
import { DECIMAL_OPCODES } from "./decimals.ts";
import type { OpcodeDefinition, OperandKind, ValueKind } from "./definition.ts";
import { INTEGER_OPCODES } from "./integers.ts";
import { PASSING_OPCODES } from "./passing.ts";
import { RECORD_OPCODES } from "./records.ts";
import { SORTING_OPCODES } from "./sorting.ts";
import { TEXT_OPCODES } from "./text.ts";

export type { OperandKind, ValueKind };

/** The opcode table. The encoder, verifier, disassembler, linker and both tiers all derive from it. */
const TABLE = {
  ...CONTROL_OPCODES,
  ...PASSING_OPCODES,
  ...ADDRESSING_OPCODES,
  ...INTEGER_OPCODES,
  ...DECIMAL_OPCODES,
  ...TEXT_OPCODES,
  ...RECORD_OPCODES,
  ...SORTING_OPCODES,
};

export type OpcodeTable = typeof TABLE;
export type OpcodeName = keyof OpcodeTable;

export interface Opcode extends OpcodeDefinition {
  readonly name: OpcodeName;
  readonly operands: readonly OperandKind[];
  readonly pops: readonly ValueKind[];
  readonly pushes: readonly ValueKind[];
  readonly state: number;
}

function complete([name, row]: [string, OpcodeDefinition]): [string, Opcode] {
  return [name, { name: name as OpcodeName, operands: [], pops: [], pushes: [], state: 0, ...row }];
}

export const OPCODES = Object.fromEntries(Object.entries(TABLE).map(complete)) as Record<OpcodeName, Opcode>;

export const OPCODES_BY_CODE: ReadonlyMap<number, Opcode> = new Map(
  Object.values(OPCODES).map((opcode) => [opcode.code, opcode]),
);

/** The type of one slot of the operand stack. */
export type SlotKind = "integer" | "length" | "float" | "address";

/** The operand-stack slots that values occupy, deepest first. */
export function slotsOf(values: readonly ValueKind[]): SlotKind[] {
  return values.flatMap((kind): SlotKind[] => {
    if (kind === "decimal") return [];
    return kind === "source" || kind === "target" ? ["address", "length"] : [kind];
  });
}

/** The core's function for a kernel opcode. */
export function kernelName(opcode: Opcode): string {
  return opcode.name[0]!.toLowerCase() + opcode.name.slice(1);
}

/** The bytes that an operand takes in linked code. A list of targets takes 4 more for each. */
export function linkedOperandSize(kind: OperandKind): number {
  return kind === "integer" ? 8 : 4;
}

/** The bytes that an instruction takes in linked code, leaving out the entries of a list. */
export function linkedSize(opcode: Opcode): number {
  return opcode.operands.reduce((size, kind) => size + linkedOperandSize(kind), 4 + opcode.state * 4);
}
