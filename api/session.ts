import type { FileSystem } from "../stdlib/files/file-system.ts";
import type { Device } from "../stdlib/screen/device.ts";
import { Console } from "../stdlib/system/console.ts";
import type { Module } from "../vm/bytecode/module.ts";
import { RuntimeError } from "../vm/errors.ts";
import type { Awaitable, Routine } from "../vm/host.ts";
import { RunUnit } from "../vm/run-unit.ts";
import { LINK } from "./domain/link.ts";
import { librariesOf } from "./libraries.ts";
import { clockOf } from "./options.ts";
import { eitherSignal, Queue } from "./queue.ts";
import { DEFAULT_OUTPUT_LIMIT, NO_OUTPUT, TextTerminal } from "./text-terminal.ts";
import type { Output, RunOptions, RunResult, RuntimeOptions } from "./types.ts";
import { utf8Terminal } from "./utf8-terminal.ts";

/** The options whose public forms cost something to load, in the forms that a session works with. */
export interface SessionParts {
  fileSystem(): Awaitable<FileSystem>;
  findModule(program: string): Awaitable<Module | undefined>;
  readonly routines?: Readonly<Record<string, Routine>>;
  readonly sampled?: boolean;
  readonly screen?: Device | undefined;
}

/** A run unit joined to its host: what the command and the API have in common. It does one job at a time. */
export class Session {
  readonly console: Console;
  /** The signal of the job in progress. */
  signal: AbortSignal | undefined;
  readonly #options: RuntimeOptions;
  readonly #text: TextTerminal;
  readonly #queue = new Queue();
  #unit: RunUnit | undefined;
  #args: readonly string[] | undefined;
  #closing: Promise<void> | undefined;

  static async open(modules: readonly Module[], options: RuntimeOptions, parts: SessionParts) {
    const main = modules[0]!;
    const session = new Session(main, options);
    const variables = Object.entries(options.env ?? {}).filter(([, value]) => value !== undefined);
    const link = options.domain?.[LINK]();
    const libraries = librariesOf({
      console: session.console,
      clock: clockOf(options.clock),
      environment: new Map(variables.map(([name, value]) => [name, String(value)])),
      commandLine: () => [main.programs[0]!.name, ...(session.#args ?? options.args ?? [])],
      fileSystem: link ? async () => link.files(await parts.fileSystem()) : parts.fileSystem,
      screen: () => parts.screen ?? options.screen ?? options.terminal?.screen?.(),
      assignments: options.assign,
      switches: new Map(),
      classes: options.classes,
      randomSeed: options.randomSeed,
      shell: options.shell,
      signal: () => session.signal,
    });
    const { nativeTier, core, limits } = options;
    const { routines, findModule, sampled } = parts;
    session.#unit = await RunUnit.create(modules, {
      libraries: { ...libraries, ...link?.libraries(session.console) },
      routines,
      findModule,
      nativeTier,
      core,
      limits,
      sampled,
    });
    return session;
  }

  private constructor(main: Module, options: RuntimeOptions) {
    const { terminal, limits } = options;
    this.#options = options;
    this.#text = new TextTerminal(main.options.encoding, options);
    const outputLimit = limits?.output ?? (terminal ? undefined : DEFAULT_OUTPUT_LIMIT);
    const converted = terminal?.utf8 ? utf8Terminal(terminal, main.options.encoding) : terminal;
    this.console = new Console(converted ?? this.#text, outputLimit);
  }

  get unit(): RunUnit {
    if (!this.#unit) throw new Error("the runtime is closed");
    return this.#unit;
  }

  run(options: RunOptions = {}): Promise<RunResult> {
    // Each run reads a given text from its start.
    const { input } = this.#options;
    const fresh = typeof input === "function" ? options : { ...options, input: options.input ?? input };
    return this.perform(fresh, async (signal) => ({ returnCode: await this.unit.run({ signal }) }));
  }

  /** Does a job when its turn comes, and adds what it displayed to its result. */
  async perform<Result extends object>(
    options: RunOptions,
    job: (signal: AbortSignal | undefined) => Promise<Result>,
  ): Promise<Result & Output> {
    if (this.#closing) throw new Error("the runtime is closed");
    if (options.input !== undefined && this.#options.terminal) {
      throw new TypeError("this runtime reads from its terminal, so it takes no other input");
    }
    const both = options.signal && this.#options.signal && eitherSignal(options.signal, this.#options.signal);
    const signal = both?.signal ?? options.signal ?? this.#options.signal;
    try {
      const turn = this.#queue.enter(signal);
      if (turn) await turn;
      return await this.#takeTurn(options, signal, job);
    } finally {
      both?.release();
    }
  }

  /** For a host that drives the run unit itself: passes on what has been displayed, and forgets it. */
  endJob(): void {
    this.#finishOutput();
  }

  /** Waits for the jobs that have been asked for, closes the programs' files, and lets go of the memory. */
  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  async #close(): Promise<void> {
    const turn = this.#queue.enter(undefined);
    if (turn) await turn;
    const { unit } = this;
    this.#unit = undefined;
    await unit.endRun();
    this.console.finish();
  }

  async #takeTurn<Result extends object>(
    { input, args }: RunOptions,
    signal: AbortSignal | undefined,
    job: (signal: AbortSignal | undefined) => Promise<Result>,
  ): Promise<Result & Output> {
    const ownInput = this.#text.input;
    if (input !== undefined) this.#replaceInput(input);
    this.signal = signal;
    this.#args = args;
    try {
      const result = await job(signal);
      return Object.assign(result, this.#finishOutput());
    } catch (error) {
      throw this.#withOutput(error);
    } finally {
      if (input !== undefined) this.#replaceInput(ownInput);
      this.#queue.leave();
    }
  }

  #replaceInput(input: RunOptions["input"]): void {
    this.console.discardInput();
    this.#text.input = input;
  }

  #finishOutput(): Output {
    this.console.finish();
    return this.#text.takeOutput();
  }

  #withOutput(error: unknown): unknown {
    let { output } = NO_OUTPUT;
    try {
      output = this.#finishOutput().output;
    } catch {
      // The terminal has failed too, but the first error is the one that explains the end of the run.
      this.#text.takeOutput();
    }
    if (error instanceof RuntimeError) error.output = output;
    return error;
  }
}
