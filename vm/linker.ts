import { writeEntry } from "./arguments.ts";
import { Halt, ProgramRecord } from "./bytecode/machine.ts";
import {
  type External,
  type Module,
  operandKinds,
  type ServiceDeclaration,
  storageSize,
} from "./bytecode/module.ts";
import type { Charset } from "./data/charset.ts";
import { findCharset } from "./data/code-pages.ts";
import { unpackFormat } from "./data/format.ts";
import { BytecodeError, RuntimeError } from "./errors.ts";
import { linkedOpcode } from "./fusions.ts";
import type { Routine } from "./host.ts";
import { LinkedModule, type LinkedProgram, linkedCodeSize } from "./linked-module.ts";
import type { LinearMemory } from "./memory.ts";

export interface LinkedRoutine {
  readonly kind: "routine";
  readonly name: string;
  readonly record: number;
  readonly routine: Routine;
}

export type Callable = LinkedProgram | LinkedRoutine;

/** A place in linked code. */
export interface Location {
  readonly linked: LinkedModule;
  readonly index: number;
}

/**
 * The room for code that is found at run time, beyond what the first modules take. A new memory of 32 MB
 * would set off V8's garbage collector, which adds a tenth to the time of a short run.
 */
const SPARE_CODE_SIZE = 24 << 20;

const UNLIMITED = 0x7fff_ffff;

export function codeRoomFor(modules: readonly Module[]): number {
  const sizes = modules.map((module) => linkedCodeSize(module) + module.constants.length);
  return sizes.reduce((total, size) => total + size, SPARE_CODE_SIZE);
}

export function charsetOf({ options }: Module): Charset {
  const charset = findCharset(options.charset);
  if (!charset) throw new BytecodeError(`this cbo does not have the character set ${options.charset}`);
  return charset;
}

/** Of things with that name, the one spelt exactly so, or else one that differs only in case. */
export function findNamed<T extends { readonly name: string }>(
  all: readonly T[],
  name: string,
): T | undefined {
  const upperCase = name.toUpperCase();
  return all.find((one) => one.name === name) ?? all.find((one) => one.name.toUpperCase() === upperCase);
}

/** Puts modules in memory, and knows what is there by name and by address. */
export class Linker {
  readonly modules: LinkedModule[] = [];
  readonly #memory: LinearMemory;
  readonly #charset: Charset;
  readonly #linkService: (declaration: ServiceDeclaration) => Promise<number>;
  readonly #externals = new Map<string, { readonly address: number; readonly size: number }>();
  readonly #outermost: LinkedProgram[] = [];
  readonly #byRecord = new Map<number, Callable>();
  #codeEnd = Halt.called + 4;

  constructor(
    memory: LinearMemory,
    charset: Charset,
    linkService: (declaration: ServiceDeclaration) => Promise<number>,
  ) {
    this.#memory = memory;
    this.#charset = charset;
    this.#linkService = linkService;
  }

  async link(module: Module): Promise<void> {
    if (charsetOf(module).name !== this.#charset.name) {
      const name = module.programs[0]!.name;
      throw new BytecodeError(
        `${name} is built for ${module.options.charset}, and the run for ${this.#charset.name}`,
      );
    }
    const services: number[] = [];
    for (const declaration of module.services) services.push(await this.#linkService(declaration));
    const linked = new LinkedModule(module, {
      services,
      externals: module.externals.map((external) => this.#externalAddress(external)),
      records: module.programs.map(() => this.#reserve(ProgramRecord.size)),
      constants: this.#reserve(module.constants.length),
      code: this.#reserve(linkedCodeSize(module)),
      storage: this.#memory.allocate(storageSize(module)),
    });
    this.#memory.bytes.set(module.constants, linked.placement.constants);
    this.#writeCode(linked);
    for (const program of linked.programs) this.#register(program);
    this.modules.push(linked);
  }

  linkRoutine(name: string, routine: Routine): LinkedRoutine {
    const linked = { kind: "routine", name, routine, record: this.#reserve(ProgramRecord.size) } as const;
    this.#byRecord.set(linked.record, linked);
    return linked;
  }

  callableAt(record: number): Callable | undefined {
    return this.#byRecord.get(record);
  }

  locate(address: number): Location | undefined {
    const linked = this.modules.find((candidate) => candidate.contains(address));
    return linked && { linked, index: linked.indexAt(address) };
  }

  /**
   * A program may call those that it directly contains, the COMMON ones that its containers directly
   * contain, and every outermost program.
   */
  findProgram(name: string, caller?: LinkedProgram): LinkedProgram | undefined {
    for (let scope = caller; scope; scope = containerOf(scope)) {
      const visible = scope.linked.programs.filter(
        (candidate) => containerOf(candidate) === scope && (scope === caller || candidate.program.common),
      );
      const found = findNamed(visible, name);
      if (found) return found;
    }
    return findNamed(this.#outermost, name);
  }

  isActive({ record, program }: LinkedProgram): boolean {
    return this.#memory.word(record + ProgramRecord.vacancies) < (program.recursive ? UNLIMITED : 1);
  }

  /** Zeroes all storage, which puts every program in its initial state. */
  resetStorage(): void {
    const { bytes } = this.#memory;
    for (const { module, placement } of this.modules) {
      bytes.fill(0, placement.storage, placement.storage + storageSize(module));
    }
    for (const { address, size } of this.#externals.values()) bytes.fill(0, address, address + size);
  }

  #register(linked: LinkedProgram): void {
    const { record, program } = linked;
    this.#memory.setWord(record + ProgramRecord.entry, linked.linked.addressOf(program.entry));
    this.#memory.setWord(record + ProgramRecord.vacancies, program.recursive ? UNLIMITED : 1);
    if (program.result) {
      const { offset, layout } = program.result;
      const address = linked.linked.placement.storage + offset;
      const result = {
        address,
        length: layout.size,
        format: unpackFormat(layout.format),
        mode: "value",
      } as const;
      writeEntry(this.#memory, record + ProgramRecord.result, result);
    }
    this.#byRecord.set(record, linked);
    if (program.container === undefined) this.#outermost.push(linked);
  }

  #reserve(size: number): number {
    const address = this.#codeEnd;
    const end = address + Math.ceil(size / 8) * 8;
    if (end > this.#memory.storageStart) {
      const limit = `${SPARE_CODE_SIZE >> 20} MB`;
      throw new RuntimeError(
        "LIMIT-CODE",
        `the programs found at run time exceed ${limit}; name them at the start`,
      );
    }
    this.#codeEnd = end;
    return address;
  }

  #externalAddress({ name, size }: External): number {
    const known = this.#externals.get(name) ?? { address: this.#memory.allocate(size), size };
    if (size > known.size) {
      const message = `EXTERNAL ${name} has ${size} bytes here, but ${known.size} where it was first declared`;
      throw new RuntimeError("EC-EXTERNAL-FORMAT-CONFLICT", message);
    }
    this.#externals.set(name, known);
    return known.address;
  }

  #writeCode(linked: LinkedModule): void {
    const { data } = this.#memory;
    linked.module.code.forEach((instruction, index) => {
      let address = linked.addressOf(index);
      const writeWord = (word: number): void => {
        data.setInt32(address, word, true);
        address += 4;
      };
      writeWord(linkedOpcode(linked.module.code, index));
      if (instruction.opcode.operands[0] === "targets") writeWord(instruction.operands.length);
      operandKinds(instruction).forEach((kind, position) => {
        const operand = instruction.operands[position]!;
        if (typeof operand === "number") {
          writeWord(linked.relocate(kind, operand));
        } else {
          writeWord(Number(BigInt.asIntN(32, operand)));
          writeWord(Number(operand >> 32n));
        }
      });
    });
  }
}

function containerOf({ linked, program }: LinkedProgram): LinkedProgram | undefined {
  return program.container === undefined ? undefined : linked.programs[program.container];
}
