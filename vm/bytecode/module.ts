import type { Layout } from "../data/layout.ts";
import type { Opcode, ValueKind } from "./opcodes/index.ts";

/** What a `.cbo` holds: programs that were compiled together, and share one storage and one code. */
export interface Module {
  readonly options: BuildOptions;
  /** The first is the main program. */
  readonly programs: readonly Program[];
  readonly code: readonly Instruction[];
  /** Innermost first. */
  readonly handlers: readonly Handler[];
  readonly constants: Uint8Array;
  /** The records of the module's storage, which follow one another from offset 0. It starts as zeros. */
  readonly records: readonly StorageRecord[];
  readonly externals: readonly External[];
  readonly services: readonly ServiceDeclaration[];
  readonly names: readonly string[];
  readonly symbols: Symbols | undefined;
}

export interface BuildOptions {
  readonly compilerVersion: string;
  readonly dialect: string;
  /** The character set of storage. */
  readonly charset: string;
  /** The encoding of the characters in literals, and so of what the programs display. */
  readonly encoding: string;
  readonly binaryLittleEndian: boolean;
  readonly pointerSize: number;
  readonly boundsChecks: boolean;
}

export const PROGRAM_ROLES = ["program", "function", "entry"] as const;

export interface Program {
  readonly name: string;
  /** An "entry" is another way into the program before it. */
  readonly role: (typeof PROGRAM_ROLES)[number];
  /** The index of the program that directly contains it. */
  readonly container: number | undefined;
  readonly common: boolean;
  readonly recursive: boolean;
  /** Its instructions run from here to the next program's entry. */
  readonly entry: number;
  /** Where CANCEL calls it. */
  readonly cancel: number;
  /** The records of the USING phrase. */
  readonly parameters: readonly Layout[];
  /** One for each parameter. */
  readonly passing: readonly Passing[];
  /** Its RETURNING item, and where in the module's storage it leaves that. */
  readonly result: { readonly offset: number; readonly layout: Layout } | undefined;
}

export interface Passing {
  readonly byValue: boolean;
  readonly optional: boolean;
  /** The size in its layout is then the greatest that it can be. */
  readonly anyLength: boolean;
}

/** An exception condition in the instructions from `start` to before `end` goes on at `target`, a Tick. */
export interface Handler {
  readonly start: number;
  readonly end: number;
  readonly target: number;
}

/** An "integer" operand is a bigint, and a list of targets is spread out at the end. */
export type Operand = number | bigint;

export interface Instruction {
  readonly opcode: Opcode;
  readonly operands: readonly Operand[];
}

/** A level-01 item with all that redefines it, or a temporary of the compiler's. */
export interface StorageRecord {
  readonly size: number;
  /** Its address is passed or taken somewhere, so that it may be reached through a base. */
  readonly escapes: boolean;
}

/** Storage that all the programs of a run unit share by name. */
export interface External {
  readonly name: string;
  readonly size: number;
}

/** A service of a host library that the code calls, and what it pops and pushes. */
export interface ServiceDeclaration {
  readonly library: string;
  readonly name: string;
  readonly pops: readonly ServiceParameter[];
  readonly pushes: readonly ServiceResult[];
}

export const SERVICE_PARAMETERS = ["integer", "source", "target", "decimal"] as const satisfies ValueKind[];
export type ServiceParameter = (typeof SERVICE_PARAMETERS)[number];

export const SERVICE_RESULTS = ["integer", "decimal"] as const satisfies ValueKind[];
export type ServiceResult = (typeof SERVICE_RESULTS)[number];

/** What error messages and tools need to speak of the source. Each list is in the order of the code. */
export interface Symbols {
  readonly files: readonly string[];
  /** Where each statement starts. */
  readonly lines: readonly { readonly at: number; readonly file: number; readonly line: number }[];
  /** Where each section and paragraph starts. */
  readonly procedures: readonly NamedInstruction[];
  /** The item that an instruction which can fail is about. */
  readonly items: readonly NamedInstruction[];
}

export interface NamedInstruction {
  readonly at: number;
  readonly name: string;
}

export function storageSize(module: Module): number {
  return module.records.reduce((size, record) => size + record.size, 0);
}

/** The kind of each operand of an instruction, with a list of targets spread out. */
export function operandKinds({ opcode, operands }: Instruction): Opcode["operands"] {
  return opcode.operands[0] === "targets" ? operands.map(() => "target") : opcode.operands;
}

/** What an instruction pops and pushes. */
export function stackEffect(
  module: Module,
  { opcode, operands }: Instruction,
): Pick<Opcode, "pops" | "pushes"> {
  return opcode.name === "Service" ? module.services[operands[0] as number]! : opcode;
}
