// Fused instructions, which save the interpreter its dispatch between the commonest neighbours. The linker
// replaces only the first opcode of a run. The rest stay, to hold their operands and to be entered alone.

import type { Instruction } from "./bytecode/module.ts";
import { OPCODES, type OpcodeName } from "./bytecode/opcodes/index.ts";

/** Opcodes that fuse alike. */
const FAMILIES: { readonly [Name in OpcodeName]?: string } = {
  Constant: "Storage",
  LoadZoned: "Load",
  LoadPacked: "Load",
  LoadBinary: "Load",
  StoreZoned: "Store",
  StorePacked: "Store",
  StoreBinary: "Store",
  JumpIfEqual: "Compare",
  JumpIfNotEqual: "Compare",
  JumpIfLess: "Compare",
  JumpIfNotLess: "Compare",
  JumpIfGreater: "Compare",
  JumpIfNotGreater: "Compare",
};

const FUSIONS = {
  Field: "Storage Load",
  AddField: "Storage Load Add",
  SubtractField: "Storage Load Subtract",
  MultiplyField: "Storage Load Multiply",
  CompareField: "Storage Load Compare",
  SubscriptField: "Storage Load Subscript",
  CompareFieldWithInteger: "Storage Load Integer Compare",
  AddIntegerToField: "Storage Load Integer Add Storage Store",
  AddFields: "Storage Load Storage Load Add Storage Store",
  MoveField: "Storage Load Storage Store",
  Element: "Storage Storage Load Subscript",
  LoadElement: "Storage Storage Load Subscript Load",
  StoreElement: "Storage Storage Load Subscript Store",
  StoreField: "Storage Store",
  Text: "Storage Integer",
  TwoTexts: "Storage Integer Storage Integer",
  BasedField: "Based Load",
  CompareBasedWithInteger: "Based Load Integer Compare",
  AddInteger: "Integer Add",
  SubtractInteger: "Integer Subtract",
  MultiplyInteger: "Integer Multiply",
  DivideInteger: "Integer Divide",
  CompareInteger: "Integer Compare",
  StoreInteger: "Integer Storage Store",
} as const;

const opcodesThat = (areKernels: boolean): OpcodeName[] =>
  Object.values(OPCODES).flatMap(({ name, kernel = false }) => (kernel === areKernels ? [name] : []));

/**
 * The numbers of instructions in linked code, from 1. asc makes a jump table of a switch only if its cases
 * are dense, so those of the interpreter's come together, and then the kernels.
 */
export const LINKED_CODES: ReadonlyMap<string, number> = new Map(
  [...opcodesThat(false), ...Object.keys(FUSIONS), ...opcodesThat(true)].map((name, index) => [
    name,
    index + 1,
  ]),
);

interface Prefix {
  code?: number | undefined;
  readonly longer: Map<string, Prefix>;
}

const EMPTY: Prefix = { longer: new Map() };
for (const [name, run] of Object.entries(FUSIONS)) {
  let prefix = EMPTY;
  for (const family of run.split(" ")) {
    if (!prefix.longer.has(family)) prefix.longer.set(family, { longer: new Map() });
    prefix = prefix.longer.get(family)!;
  }
  prefix.code = LINKED_CODES.get(name);
}

/** The number of the longest fused instruction that starts at an index, or else of the opcode there. */
export function linkedOpcode(code: readonly Instruction[], index: number): number {
  let longest = LINKED_CODES.get(code[index]!.opcode.name)!;
  let prefix: Prefix | undefined = EMPTY;
  for (let next = index; prefix && next < code.length; next++) {
    const { name } = code[next]!.opcode;
    prefix = prefix.longer.get(FAMILIES[name] ?? name);
    longest = prefix?.code ?? longest;
  }
  return longest;
}
