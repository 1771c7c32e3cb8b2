import { Register } from "./bytecode/machine.ts";
import type { Module } from "./bytecode/module.ts";
import { type CoreEnvironment, type CoreExports, coreBytes, instantiateCore } from "./core.ts";
import type { Charset } from "./data/charset.ts";
import type { RuntimeError } from "./errors.ts";
import { callStackOf } from "./faults.ts";
import { Libraries } from "./libraries.ts";
import { charsetOf, codeRoomFor, Linker } from "./linker.ts";
import { LinearMemory } from "./memory.ts";
import { OperandStack } from "./operand-stack.ts";
import type { RunUnitOptions } from "./run-options.ts";
import { Marks, withSharedMemory } from "./sampling.ts";
import { Services } from "./services.ts";

/** One instance of the core, with the parts of the host that serve it. */
export interface Machine {
  readonly core: CoreExports;
  readonly environment: CoreEnvironment;
  readonly memory: LinearMemory;
  readonly charset: Charset;
  readonly stack: OperandStack;
  readonly libraries: Libraries;
  readonly services: Services;
  readonly linker: Linker;
  readonly caught: { error?: RuntimeError };
  /** Present in a sampled run. */
  readonly marks: Marks | undefined;
}

export const DEFAULT_CALL_DEPTH = 10_000;

export async function createMachine(modules: readonly Module[], options: RunUnitOptions): Promise<Machine> {
  const main = modules[0]!;
  const charset = charsetOf(main);
  const memory = new LinearMemory(codeRoomFor(modules), options.limits?.memory, options.sampled);
  const table = new WebAssembly.Table({ element: "anyfunc", initial: 1 });
  const environment = { memory: memory.wasm, table, service: (id: number) => services.call(id) };
  const marks = options.sampled ? new Marks() : undefined;
  const compiled = marks ? await WebAssembly.compile(withSharedMemory(coreBytes())) : options.core;
  const core = await instantiateCore(environment, compiled);
  memory.install(charset);
  memory.setWord(Register.callsLeft, Math.min(options.limits?.callDepth ?? DEFAULT_CALL_DEPTH, 2 ** 30));

  const callableAt = (pointer: number) => linker.callableAt(pointer);
  const caught = {};
  const callingProgram = () => callStackOf(machine).find(({ kind }) => kind === "call")?.program;
  const context = {
    caught,
    callableAt,
    callingProgram,
    charset,
    options: main.options,
    memory,
    kernels: core,
  };
  const stack = new OperandStack(memory);
  const libraries = new Libraries(options.libraries, context);
  const services: Services = new Services(libraries, context, stack);
  const linker: Linker = new Linker(memory, charset, (declaration) => services.link(declaration));
  for (const module of modules) await linker.link(module);
  const machine: Machine = {
    core,
    environment,
    memory,
    charset,
    stack,
    libraries,
    services,
    caught,
    linker,
    marks,
  };
  return machine;
}
