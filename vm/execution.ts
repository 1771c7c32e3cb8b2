import { readArguments, writeArguments, writeRoutineResult } from "./arguments.ts";
import { Halt, Region, Register, Stop } from "./bytecode/machine.ts";
import { numberedRoutine } from "./data/routine-numbers.ts";
import { RuntimeError } from "./errors.ts";
import { callStackOf, describeFault, describeRefusedCall, describeTrap, placeError } from "./faults.ts";
import { enterHandler, unwind } from "./handlers.ts";
import type { Awaitable, CallArgument } from "./host.ts";
import type { LinkedProgram } from "./linked-module.ts";
import type { Callable, LinkedRoutine, Location } from "./linker.ts";
import type { Machine } from "./machine.ts";
import { programNotFound, type Resolver } from "./resolver.ts";
import { type RoutineOutcome, returnCodeIn, runRoutine } from "./routine-call.ts";
import type { TimeSlices } from "./time-slices.ts";

const UTF8 = new TextDecoder();

/** Thrown by STOP RUN, to end every program that is active. */
export class RunStopped extends Error {
  readonly returnCode: number;

  constructor(returnCode: number) {
    super("the run has been ended by STOP RUN");
    this.returnCode = returnCode;
  }
}

export interface ExecutionParts {
  readonly machine: Machine;
  readonly resolver: Resolver;
  readonly slices: TimeSlices;
  onHotTick(location: Location): Awaitable<void>;
}

/** One run or call from the host: it drives the interpreter, and does for it what only the host can. */
export class Execution {
  readonly #parts: ExecutionParts;
  readonly #machine: Machine;
  /** The name that was last sought in vain, for the Call that follows. */
  #missingProgram = "";
  #stopped: RunStopped | undefined;
  #ended = false;

  constructor(parts: ExecutionParts) {
    this.#parts = parts;
    this.#machine = parts.machine;
  }

  /** Runs a program until it returns to the host, and leaves no program active. */
  async start(program: LinkedProgram, args: readonly CallArgument[], halt: number): Promise<number> {
    this.#machine.memory.setWord(Register.frame, Region.frames);
    try {
      return await this.#activate(program, args, halt);
    } finally {
      this.#ended = true;
    }
  }

  async #activate(callee: LinkedProgram, args: readonly CallArgument[], halt: number): Promise<number> {
    const { core, memory } = this.#machine;
    const callerFrame = memory.word(Register.frame);
    writeArguments(memory, args);
    memory.setWord(Register.sp, Region.operands);
    this.#enter(callee, callee.program.entry, halt);
    try {
      await this.#interpret(halt);
      return memory.word(Register.result);
    } catch (caught) {
      const error = caught instanceof WebAssembly.RuntimeError ? describeTrap(caught) : caught;
      if (this.#ended) throw error;
      if (error instanceof RuntimeError && !error.place)
        placeError(this.#machine, error, memory.word(Register.pc));
      core.clearDecimals();
      while (memory.word(Register.frame) > callerFrame) core.leaveProgram();
      throw error;
    }
  }

  #enter(callee: LinkedProgram, at: number, returnAddress: number): void {
    const { core, memory } = this.#machine;
    if (!core.enterProgram(callee.record, returnAddress)) throw describeRefusedCall(this.#machine, callee);
    memory.setWord(Register.pc, callee.linked.addressOf(at));
  }

  async #interpret(halt: number): Promise<void> {
    const { core, memory, linker } = this.#machine;
    for (;;) {
      const stop = core.run();
      const pc = memory.word(Register.pc);
      if (pc === halt) return;
      try {
        const waiting = this.#attend(stop, () => linker.locate(pc)!);
        if (waiting) await waiting;
      } catch (error) {
        if (this.#ended || !enterHandler(this.#machine, error)) throw error;
      }
    }
  }

  #attend(stop: number, location: () => Location): Awaitable<void> {
    switch (stop) {
      case Stop.sliceEnded:
        return this.#parts.slices.next();
      case Stop.hotTick:
        return this.#parts.onHotTick(location());
      case Stop.servicePending:
        return this.#finishService();
      case Stop.hostInstruction:
        return this.#carryOut(location());
      default:
        throw describeFault(this.#machine, location());
    }
  }

  async #finishService(): Promise<void> {
    const { memory, services } = this.#machine;
    const next = memory.word(Register.pc);
    const { outcome, finish } = services.takePending();
    // Until it has finished, errors belong to the Service instruction.
    memory.setWord(Register.pc, next - 1);
    finish(await this.#parts.slices.wait(outcome));
    memory.setWord(Register.pc, next);
  }

  #carryOut(location: Location): Awaitable<void> {
    const { linked, index } = location;
    const { opcode, operands } = linked.module.code[index]!;
    switch (opcode.name) {
      case "Program":
        return this.#pushProgram(location, linked.module.names[Number(operands[0])]!);
      case "FindProgram":
        return this.#pushProgram(location, this.#popName());
      case "Call":
        return this.#callHost(location);
      case "Unwind":
        return unwind(this.#machine, location.linked.addressOf(Number(operands[0])));
      case "Cancel":
        return this.#cancel(location, this.#popName());
      default:
        this.#stopped = new RunStopped(this.#machine.stack.peek(0));
        throw this.#stopped;
    }
  }

  #advance({ linked, index }: Location): void {
    this.#machine.memory.setWord(Register.pc, linked.addressOf(index + 1));
  }

  #popName(): string {
    const { stack, charset } = this.#machine;
    const bytes = stack.popBytes();
    const numbered = numberedRoutine(bytes, charset);
    if (numbered) return numbered;
    const latin1 = bytes.map((byte) => charset.toLatin1[byte]!);
    return UTF8.decode(latin1).split("\0")[0]!.trim();
  }

  #pushProgram(location: Location, name: string): Awaitable<void> {
    const { resolver, slices } = this.#parts;
    const { linked, index } = location;
    const push = (found: Callable | undefined): void => {
      if (!found) this.#missingProgram = name;
      // A Program instruction keeps the answer in its last word, and does not ask again.
      if (found && linked.module.code[index]!.opcode.state > 0) {
        this.#machine.memory.setWord(linked.addressOf(index + 1) - 4, found.record);
      }
      this.#machine.stack.push(found?.record ?? 0);
      this.#advance(location);
    };
    const found = resolver.findLinked(name, linked.programAt(index));
    return found ? push(found) : slices.wait(resolver.load(name)).then(push);
  }

  #cancel(location: Location, name: string): void {
    const { linker } = this.#machine;
    const { linked, index } = location;
    const program = linker.findProgram(name, linked.programAt(index));
    if (program && linker.isActive(program)) {
      throw new RuntimeError("EC-PROGRAM-CANCEL-ACTIVE", `${name} cannot be cancelled while it is active`);
    }
    if (program) this.#enter(program, program.program.cancel, linked.addressOf(index + 1));
    else this.#advance(location);
  }

  #callHost(location: Location): Awaitable<void> {
    const { memory, linker, stack } = this.#machine;
    const callee = linker.callableAt(stack.peekWord(0));
    if (callee?.kind !== "routine") throw programNotFound(this.#missingProgram);
    const resume = (outcome: RoutineOutcome): void => {
      if (this.#stopped) throw this.#stopped;
      memory.setWord(Register.result, returnCodeIn(outcome));
      writeRoutineResult(memory, callee.record, typeof outcome === "number" ? undefined : outcome);
      memory.setWord(Register.sp, Region.operands);
      this.#advance(location);
    };
    const outcome = this.#runRoutine(
      callee,
      readArguments(memory),
      location.linked.programAt(location.index),
    );
    if (!(outcome instanceof Promise)) return resume(outcome);
    return this.#parts.slices.wait(outcome).then(resume, (error) => {
      memory.setWord(Register.pc, location.linked.addressOf(location.index));
      throw this.#stopped ?? error;
    });
  }

  #runRoutine(
    callee: LinkedRoutine,
    args: readonly CallArgument[],
    caller: LinkedProgram,
  ): Awaitable<RoutineOutcome> {
    const calledBy = () => callStackOf(this.#machine).find(({ kind }) => kind === "call")?.program;
    const about = { name: caller.name, options: caller.linked.module.options, calledBy };
    return runRoutine(callee, args, about, (name, passed) => this.#callFromRoutine(name, passed, caller));
  }

  async #callFromRoutine(
    name: string,
    args: readonly CallArgument[],
    caller: LinkedProgram,
  ): Promise<number> {
    const { resolver } = this.#parts;
    const callee = resolver.findLinked(name, caller) ?? (await resolver.load(name));
    if (this.#stopped) throw this.#stopped;
    if (this.#ended) throw new Error(`the run has ended, so ${name} cannot be called`);
    if (!callee) throw programNotFound(name);
    if (callee.kind === "routine") return returnCodeIn(await this.#runRoutine(callee, args, caller));
    return this.#activate(callee, args, Halt.called);
  }
}
