// Checks what both tiers take for granted: operands are in range, values have the types that are asked
// for, the stacks are empty wherever control flows together, and every loop passes a Tick.

import { findEncoding } from "../data/encoding.ts";
import { isDecimalFloat, MAX_INTEGER_DIGITS, NO_FORMAT, type Usage, unpackFormat } from "../data/format.ts";
import { malformed } from "./bytes.ts";
import { MAX_ARGUMENTS, MAX_DECIMALS, MAX_OPERANDS, POINTER_BY_VALUE, ROUNDING_MODES } from "./machine.ts";
import { type Instruction, type Module, operandKinds, stackEffect, storageSize } from "./module.ts";
import type { OpcodeName, OperandKind, ValueKind } from "./opcodes/index.ts";

/** The usage that each typed load and store is for. */
const USAGE_OF: Partial<Record<OpcodeName, Usage>> = {
  LoadZoned: "zoned",
  StoreZoned: "zoned",
  LoadPacked: "packed",
  StorePacked: "packed",
  LoadBinary: "binary",
  StoreBinary: "binary",
  LoadFloat: "float",
  StoreFloat: "float",
};

export function verify(module: Module): void {
  verifyOptions(module);
  verifyPrograms(module);
  verifyStacks(module, verifyOperands(module));
}

function refuse(index: number, { opcode }: Instruction, reason: string): never {
  throw malformed(`instruction ${index} (${opcode.name}) ${reason}`);
}

function verifyOptions({ options: { encoding, pointerSize } }: Module): void {
  if (pointerSize !== 4 && pointerSize !== 8) throw malformed(`no pointer has ${pointerSize} bytes`);
  try {
    findEncoding(encoding);
  } catch {
    throw malformed(`its text is in ${JSON.stringify(encoding)}, an encoding that is not known here`);
  }
}

function verifyPrograms(module: Module): void {
  const { programs, code } = module;
  if (programs[0]?.entry !== 0) throw malformed("it has no main program");
  if (code.at(-1)?.opcode.flow !== "end") throw malformed("control runs off the end of the code");
  if (module.handlers.some(({ target }) => code[target]?.opcode.name !== "Tick"))
    throw malformed("a handler does not lead to a Tick");
  programs.forEach(({ name, container, entry, cancel, parameters, passing, result }, index) => {
    const inOrder = (container ?? -1) < index && entry > (programs[index - 1]?.entry ?? -1);
    const startsAtTicks = [entry, cancel].every((at) => code[at]?.opcode.name === "Tick");
    const resultFits = !result || result.offset + result.layout.size <= storageSize(module);
    if (!inOrder || !startsAtTicks || !resultFits || passing.length !== parameters.length)
      throw malformed(`program ${name} is described wrongly`);
  });
}

/** Gives the instructions that are jumped to. */
function verifyOperands(module: Module): Set<number> {
  const { code } = module;
  const limits: Partial<Record<OperandKind, number>> = {
    rounding: ROUNDING_MODES.length,
    target: code.length,
    storage: storageSize(module) + 1,
    constant: module.constants.length + 1,
    external: module.externals.length,
    name: module.names.length,
    service: module.services.length,
  };
  const targets = new Set<number>();
  const checkedFormats = new Map<number, Set<OpcodeName>>();

  code.forEach((instruction, index) => {
    const { name } = instruction.opcode;
    operandKinds(instruction).forEach((kind, position) => {
      const operand = instruction.operands[position] as number;
      const limit = limits[kind];
      if (limit !== undefined && (operand < 0 || operand >= limit)) {
        refuse(index, instruction, `has a ${kind} operand out of range`);
      }
      if (kind === "format" && !checkedFormats.get(operand)?.has(name)) {
        if (!suitsFormat(name, operand)) refuse(index, instruction, "has a format that does not suit it");
        checkedFormats.set(operand, (checkedFormats.get(operand) ?? new Set<OpcodeName>()).add(name));
      }
      if (kind !== "target") return;
      targets.add(operand);
      const required = requiredTarget(name, position, operand <= index);
      if (required && code[operand]!.opcode.name !== required)
        refuse(index, instruction, `must lead to a ${required}`);
    });
    if (!argumentsInRange(instruction)) refuse(index, instruction, "is about an argument that cannot be");
  });
  return targets;
}

function requiredTarget(name: OpcodeName, position: number, backward: boolean): OpcodeName | undefined {
  if (name === "Perform") return position === 0 ? "Tick" : "EndProcedure";
  if (name === "Unwind" && !backward) return "EndProcedure";
  return backward ? "Tick" : undefined;
}

function suitsFormat(name: OpcodeName, word: number): boolean {
  const format = unpackFormat(word);
  if (!format) return name === "Argument" && word === NO_FORMAT;
  const usage = USAGE_OF[name];
  if (usage !== undefined && usage !== format.usage) return false;
  if (usage === "float" && isDecimalFloat(format)) return false;
  const isInteger = name === "GuardFits" || (usage !== undefined && usage !== "float");
  return !isInteger || (format.fullRange ? format.size <= 8 : format.digits <= MAX_INTEGER_DIGITS);
}

function argumentsInRange({ opcode, operands }: Instruction): boolean {
  if (opcode.name === "Argument") return operands[0]! < MAX_ARGUMENTS && operands[1]! <= POINTER_BY_VALUE;
  if (opcode.name === "Parameter" || opcode.name === "SelectArgument") return operands[0]! < MAX_ARGUMENTS;
  return opcode.name !== "Call" || operands[0]! <= MAX_ARGUMENTS;
}

type Type = "integer" | "float" | "address";

const TYPES: Record<Exclude<ValueKind, "decimal">, readonly Type[]> = {
  integer: ["integer"],
  length: ["integer"],
  float: ["float"],
  address: ["address"],
  source: ["address", "integer"],
  target: ["address", "integer"],
};

/** Since the stacks are empty at every target, one pass in order sees every state that they can be in. */
function verifyStacks(module: Module, targets: ReadonlySet<number>): void {
  const stack: Type[] = [];
  let decimals = 0;

  module.code.forEach((instruction, index) => {
    const { name, flow } = instruction.opcode;
    if ((targets.has(index) || name === "Tick") && stack.length + decimals > 0) {
      refuse(index, instruction, "is reached with values on the stack");
    }
    const { pops, pushes } = stackEffect(module, instruction);
    for (let position = pops.length - 1; position >= 0; position--) {
      const kind = pops[position]!;
      const found = kind === "decimal" ? decimals-- > 0 : popsTypes(stack, TYPES[kind]);
      if (!found) refuse(index, instruction, `finds no ${kind} on the stack`);
    }
    for (const kind of pushes) {
      if (kind === "decimal") decimals++;
      else stack.push(...TYPES[kind]);
    }
    if (stack.length > MAX_OPERANDS || decimals > MAX_DECIMALS)
      refuse(index, instruction, "overflows the stack");
    if (flow !== undefined && flow !== "guard" && stack.length + decimals > 0) {
      refuse(index, instruction, "leaves values on the stack");
    }
  });
}

function popsTypes(stack: Type[], types: readonly Type[]): boolean {
  for (let position = types.length - 1; position >= 0; position--) {
    if (stack.pop() !== types[position]) return false;
  }
  return true;
}
