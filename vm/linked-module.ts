import type { Instruction, Module, NamedInstruction, Program } from "./bytecode/module.ts";
import { linkedSize, type OperandKind } from "./bytecode/opcodes/index.ts";
import type { Place } from "./errors.ts";

/** Where the linker has put a module's parts, and the numbers that it has given its services. */
export interface Placement {
  readonly code: number;
  readonly constants: number;
  readonly storage: number;
  readonly externals: readonly number[];
  readonly services: readonly number[];
  /** The `ProgramRecord` of each program. */
  readonly records: readonly number[];
}

export interface LinkedProgram {
  readonly kind: "program";
  readonly name: string;
  readonly record: number;
  readonly program: Program;
  readonly linked: LinkedModule;
}

function instructionSize({ opcode, operands }: Instruction): number {
  return linkedSize(opcode) + (opcode.operands[0] === "targets" ? 4 * operands.length : 0);
}

/** The bytes that a module's code takes once it is linked. */
export function linkedCodeSize(module: Module): number {
  return module.code.reduce((size, instruction) => size + instructionSize(instruction), 0);
}

/** The index of the last of `count` ascending values that is not above `value`, or −1. */
export function lastNotAbove(count: number, valueAt: (index: number) => number, value: number): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (valueAt(middle) <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

function covering<T extends { readonly at: number }>(entries: readonly T[], index: number): T | undefined {
  return entries[lastNotAbove(entries.length, (entry) => entries[entry]!.at, index)];
}

/** A module in memory: it maps between instructions, their addresses and their places in the source. */
export class LinkedModule {
  readonly module: Module;
  readonly placement: Placement;
  readonly programs: readonly LinkedProgram[];
  /** The address of each instruction, and then of the end of the code. */
  readonly #addresses: Int32Array;

  constructor(module: Module, placement: Placement) {
    this.module = module;
    this.placement = placement;
    this.programs = module.programs.map((program, index) => {
      return {
        kind: "program",
        name: program.name,
        record: placement.records[index]!,
        program,
        linked: this,
      };
    });
    this.#addresses = new Int32Array(module.code.length + 1);
    this.#addresses[0] = placement.code;
    module.code.forEach((instruction, index) => {
      this.#addresses[index + 1] = this.#addresses[index]! + instructionSize(instruction);
    });
  }

  addressOf(index: number): number {
    return this.#addresses[index]!;
  }

  /** The instruction that an address is within. */
  indexAt(address: number): number {
    return lastNotAbove(this.#addresses.length, (index) => this.#addresses[index]!, address);
  }

  contains(address: number): boolean {
    return address >= this.placement.code && address < this.#addresses.at(-1)!;
  }

  /** The word that stands for an operand in linked code. */
  relocate(kind: OperandKind, operand: number): number {
    switch (kind) {
      case "target":
        return this.addressOf(operand);
      case "storage":
        return this.placement.storage + operand;
      case "constant":
        return this.placement.constants + operand;
      case "external":
        return this.placement.externals[operand]!;
      case "service":
        return this.placement.services[operand]!;
      default:
        return operand;
    }
  }

  programAt(index: number): LinkedProgram {
    const { programs } = this;
    return programs[lastNotAbove(programs.length, (program) => programs[program]!.program.entry, index)]!;
  }

  placeOf(index: number): Place {
    const { name, program } = this.programAt(index);
    const { symbols } = this.module;
    const statement = symbols && covering(symbols.lines, index);
    if (!symbols || !statement) return { program: name };
    const procedure = covering<NamedInstruction>(symbols.procedures, index);
    return {
      program: name,
      ...(procedure && procedure.at >= program.entry && { procedure: procedure.name }),
      file: symbols.files[statement.file],
      line: statement.line,
    };
  }

  /** The item that an instruction is about, if the symbols say. */
  itemAt(index: number): string | undefined {
    const item = covering(this.module.symbols?.items ?? [], index);
    return item?.at === index ? item.name : undefined;
  }
}
