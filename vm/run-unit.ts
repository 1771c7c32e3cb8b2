import { Halt, Register, TickState } from "./bytecode/machine.ts";
import type { Module, Program } from "./bytecode/module.ts";
import type { Charset } from "./data/charset.ts";
import { RuntimeError } from "./errors.ts";
import { Execution, RunStopped } from "./execution.ts";
import type { CallArgument, CallProgram, Memory } from "./host.ts";
import type { LinkedProgram } from "./linked-module.ts";
import type { Location } from "./linker.ts";
import { createMachine, type Machine } from "./machine.ts";
import type { NativeTier } from "./native/tier.ts";
import { programNotFound, Resolver } from "./resolver.ts";
import type { RunUnitOptions } from "./run-options.ts";
import { Mark } from "./sampling.ts";
import { TimeSlices } from "./time-slices.ts";

/** How often a tick passes before it is compiled. Interpreting this much costs about as much as compiling. */
const HOT_THRESHOLDS = { on: 3000, eager: 0, off: 0x7fff_ffff } as const;

export interface CallOutcome {
  readonly returnCode: number;
  /** The call was ended by STOP RUN. */
  readonly stopped: boolean;
}

export interface ExecutionOptions {
  readonly signal?: AbortSignal;
}

/** Programs that are linked together and share one Wasm instance. It does one run or call at a time. */
export class RunUnit {
  readonly #machine: Machine;
  readonly #options: RunUnitOptions;
  readonly #resolver: Resolver;
  #nativeTier: NativeTier | undefined;

  /** The main program is the first of the first module. Modules must have been verified, or just compiled. */
  static async create(modules: readonly Module[], options: RunUnitOptions): Promise<RunUnit> {
    return new RunUnit(await createMachine(modules, options), options);
  }

  private constructor(machine: Machine, options: RunUnitOptions) {
    this.#machine = machine;
    this.#options = options;
    this.#resolver = new Resolver(machine, options);
    machine.memory.setWord(Register.hotThreshold, HOT_THRESHOLDS[options.nativeTier ?? "on"]);
  }

  get memory(): Memory {
    return this.#machine.memory;
  }

  /** For tools that watch a run. */
  get machine(): Machine {
    return this.#machine;
  }

  get charset(): Charset {
    return this.#machine.charset;
  }

  /** An outermost program that is linked already. */
  findProgram(name: string): Program | undefined {
    return this.#machine.linker.findProgram(name)?.program;
  }

  /** As `findProgram`, but one that is not yet linked is sought as a CALL would seek it. */
  async loadProgram(name: string): Promise<Program | undefined> {
    return (await this.#resolve(name))?.program;
  }

  /** The RETURNING item of a program that is linked, as it was when the program last returned. */
  resultOf(program: Program): Uint8Array | undefined {
    const { linker, memory } = this.#machine;
    const linked = linker.modules.find(({ module }) => module.programs.includes(program));
    const { result } = program;
    return result && linked && memory.view(linked.placement.storage + result.offset, result.layout.size);
  }

  /** Runs the main program, ends the run, and gives the return code. */
  async run(options: ExecutionOptions = {}): Promise<number> {
    const main = this.#machine.linker.modules[0]!.programs[0]!;
    if (main.program.role === "function")
      throw new RuntimeError(
        "EC-PROGRAM-NOT-FOUND",
        `there is no program to run: ${main.name} is a function`,
      );
    const { libraries } = this.#machine;
    const call: CallProgram = async (name, args) => (await this.call(name, args, options)).returnCode;
    let outcome: CallOutcome;
    try {
      outcome = await this.#execute(main, [], Halt.main, options).catch(async (error) => {
        // A program that has reached a limit gets no more turns. The first error is the one that is told.
        const mayGoOn = error instanceof RuntimeError && !error.code.startsWith("LIMIT-");
        if (mayGoOn) await libraries.beforeEndRun(call, error).catch(() => undefined);
        throw error;
      });
      await libraries.beforeEndRun(call);
    } catch (error) {
      throw await this.#endAfter(error);
    }
    await this.endRun();
    return outcome.returnCode;
  }

  /** Calls a program. The run goes on, however the call ends: storage keeps its values and files stay open. */
  async call(
    name: string,
    args: readonly CallArgument[],
    options: ExecutionOptions = {},
  ): Promise<CallOutcome> {
    const program = await this.#resolve(name);
    if (!program) throw programNotFound(name);
    return this.#execute(program, args, Halt.called, options);
  }

  /** Closes what the programs left open, and returns them to their initial state. */
  async endRun(): Promise<void> {
    try {
      await this.#machine.libraries.endRun();
    } finally {
      this.#machine.linker.resetStorage();
    }
  }

  /** Ends a run that has failed. If data is lost in doing so, the error tells of that too. */
  async #endAfter(error: unknown): Promise<unknown> {
    try {
      await this.endRun();
    } catch (failure) {
      const isOwn = error instanceof Error && error.name === "RuntimeError" && failure instanceof Error;
      if (!isOwn) return failure;
      if (failure.message !== error.message) error.message += `; and then ${failure.message}`;
    }
    return error;
  }

  async #resolve(name: string): Promise<LinkedProgram | undefined> {
    const found = this.#resolver.findLinked(name) ?? (await this.#resolver.load(name));
    return found?.kind === "program" ? found : undefined;
  }

  async #execute(
    program: LinkedProgram,
    args: readonly CallArgument[],
    halt: number,
    { signal }: ExecutionOptions,
  ): Promise<CallOutcome> {
    const execution = new Execution({
      machine: this.#machine,
      resolver: this.#resolver,
      slices: new TimeSlices(this.#machine.memory, this.#options.limits?.steps, signal),
      onHotTick: (location) => this.#compile(location),
    });
    try {
      return { returnCode: await execution.start(program, args, halt), stopped: false };
    } catch (error) {
      if (!(error instanceof RunStopped)) throw error;
      return { returnCode: error.returnCode, stopped: true };
    }
  }

  async #compile(location: Location): Promise<void> {
    if (this.#options.nativeTier === "off") {
      this.#machine.memory.setWord(location.linked.addressOf(location.index) + TickState.count, 0);
      return;
    }
    this.#machine.memory.setWord(Register.mark, Mark.compiling);
    this.#nativeTier ??= new (await import("./native/tier.ts")).NativeTier(this.#machine);
    this.#nativeTier.compile(location);
    this.#machine.memory.setWord(Register.mark, Mark.interpreting);
  }
}
