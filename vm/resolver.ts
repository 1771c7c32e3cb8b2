import { BytecodeError, RuntimeError } from "./errors.ts";
import type { LinkedProgram } from "./linked-module.ts";
import { type Callable, findNamed, type LinkedRoutine } from "./linker.ts";
import type { Machine } from "./machine.ts";
import type { RunUnitOptions } from "./run-options.ts";

export function programNotFound(name: string): RuntimeError {
  return new RuntimeError("EC-PROGRAM-NOT-FOUND", `there is no program named "${name}"`);
}

/** Answers the name in a CALL: with a linked program, a host's routine, a library's, or a module found now. */
export class Resolver {
  readonly #machine: Machine;
  readonly #findModule: RunUnitOptions["findModule"];
  readonly #routines: LinkedRoutine[];

  constructor(machine: Machine, { routines = {}, findModule }: RunUnitOptions) {
    this.#machine = machine;
    this.#findModule = findModule;
    this.#routines = Object.entries(routines).map(([name, routine]) =>
      machine.linker.linkRoutine(name, routine),
    );
  }

  /** What answers to a name without anything being loaded. */
  findLinked(name: string, caller?: LinkedProgram): Callable | undefined {
    return this.#machine.linker.findProgram(name, caller) ?? findNamed(this.#routines, name);
  }

  async load(name: string): Promise<Callable | undefined> {
    const { linker } = this.#machine;
    const routine = await this.#loadRoutine(name, name.toUpperCase());
    if (routine) return routine;
    try {
      const module = await this.#findModule?.(name);
      const outermost = module?.programs.filter((program) => program.container === undefined) ?? [];
      if (module && findNamed(outermost, name)) await linker.link(module);
    } catch (error) {
      if (!(error instanceof BytecodeError)) throw error;
      throw new RuntimeError("EC-PROGRAM", `${name} cannot be loaded: ${error.message}`, { cause: error });
    }
    return linker.findProgram(name) ?? this.#loadRoutine(name, name);
  }

  async #loadRoutine(name: string, spelling: string): Promise<Callable | undefined> {
    const { linker, libraries } = this.#machine;
    const routine = await libraries.findRoutine(spelling);
    if (!routine) return undefined;
    this.#routines.push(linker.linkRoutine(name, routine));
    return this.#routines.at(-1);
  }
}
