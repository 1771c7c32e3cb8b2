// Writes the AssemblyScript that derives from the VM's tables, so that no number has two homes.

import * as machine from "../vm/bytecode/machine.ts";
import {
  kernelName,
  linkedOperandSize,
  linkedSize,
  OPCODES,
  type Opcode,
  type SlotKind,
  slotsOf,
} from "../vm/bytecode/opcodes/index.ts";
import { FORMAT_FIELDS, machineInteger, NO_FORMAT, packFormat, USAGES } from "../vm/data/format.ts";
import { LINKED_CODES } from "../vm/fusions.ts";

const capitalised = (name: string): string => name[0]!.toUpperCase() + name.slice(1);

function enumeration(name: string, members: Iterable<readonly [string, number]>): string {
  const lines = [...members].map(([member, value]) => `  ${member} = ${value},\n`);
  return `export const enum ${name} {\n${lines.join("")}}\n`;
}

export function machineSource(): string {
  const declarations = Object.entries(machine).flatMap(([name, value]) => {
    if (typeof value === "number") return [`export const ${name}: i32 = ${value};\n`];
    return Array.isArray(value) ? [] : [enumeration(name, Object.entries(value))];
  });
  const roundingModes = machine.ROUNDING_MODES.map((mode, index) => [mode, index] as const);
  const passingModes = machine.PASSING_MODES.map((mode, index) => [mode, index] as const);
  return [
    ...declarations,
    enumeration("Rounding", roundingModes),
    enumeration("PassingMode", passingModes),
  ].join("\n");
}

export function formatSource(): string {
  const accessors = Object.entries(FORMAT_FIELDS).map(([field, [shift, bits]]) => {
    const value = field === "scale" ? `format >> ${shift}` : `(format >>> ${shift}) & ${(1 << bits) - 1}`;
    return bits === 1
      ? `@inline export function is${capitalised(field)}(format: i32): bool { return (${value}) != 0; }\n`
      : `@inline export function ${field}Of(format: i32): i32 { return ${value}; }\n`;
  });
  const noFormat = `export const NO_FORMAT: i32 = ${NO_FORMAT};\n`;
  const maskOf = ([shift, bits]: readonly [number, number]): number => ((1 << bits) - 1) << shift;
  const mask = ~(maskOf(FORMAT_FIELDS.digits) | maskOf(FORMAT_FIELDS.scale));
  const test = `(format & ${mask}) == ${packFormat(machineInteger(4)) & mask}`;
  const machineWord = `@inline export function isMachineWord(format: i32): bool { return ${test}; }\n`;
  const setters = (["usage", "size"] as const).map((field) => {
    const [shift, bits] = FORMAT_FIELDS[field];
    const value = `(format & ~${((1 << bits) - 1) << shift}) | (value << ${shift})`;
    return `@inline export function with${capitalised(field)}(format: i32, value: i32): i32 { return ${value}; }\n`;
  });
  return [enumeration("Usage", Object.entries(USAGES)), noFormat, ...accessors, machineWord, ...setters].join(
    "\n",
  );
}

export function opcodeSource(): string {
  const opcodes = Object.values(OPCODES);
  const sizes = opcodes.map((opcode) => [opcode.name, linkedSize(opcode)] as const);
  return [enumeration("Op", LINKED_CODES), enumeration("Size", sizes)].join("\n");
}

const SLOT_TYPES: Record<SlotKind, string> = {
  integer: "i64",
  length: "i32",
  float: "f64",
  address: "usize",
};

function kernelCase(opcode: Opcode): string {
  const popped = slotsOf(opcode.pops);
  const [pushed] = slotsOf(opcode.pushes);
  const slot = (index: number): string => `sp - ${(popped.length - index) * machine.SLOT_SIZE}`;
  const values = popped.map((kind, index) => `load<${SLOT_TYPES[kind]}>(${slot(index)})`);
  let offset = 4;
  for (const kind of opcode.operands) {
    values.push(`load<${kind === "integer" ? "i64" : "i32"}>(pc, ${offset})`);
    offset += linkedOperandSize(kind);
  }
  const call = `${kernelName(opcode)}(${values.join(", ")})`;
  const type = pushed === "float" ? "f64" : "i64";
  const statement = pushed ? `store<${type}>(${slot(0)}, <${type}>${call})` : call;
  return `    case ${LINKED_CODES.get(opcode.name)}: ${statement}; return ${slot(pushed ? 1 : 0)};\n`;
}

export function dispatchSource(): string {
  const opcodes = Object.values(OPCODES).filter((opcode) => opcode.kernel);
  const sizes = new Array<number>(LINKED_CODES.size + 1).fill(0);
  for (const opcode of opcodes) sizes[LINKED_CODES.get(opcode.name)!] = linkedSize(opcode);
  return `import { ${opcodes.map(kernelName).join(", ")} } from "../kernels";

/** The linked size of each kernel instruction, by opcode. */
export const KERNEL_SIZES = memory.data<u8>([${sizes.join(", ")}]);

/** Carries out the kernel instruction at pc, and gives the new stack pointer. */
export function runKernel(pc: usize, sp: usize): usize {
  switch (load<i32>(pc)) {
${opcodes.map(kernelCase).join("")}  }
  return unreachable();
}
`;
}
