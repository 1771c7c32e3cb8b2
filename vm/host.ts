// The host interface: all that a library may know of the VM.

import type { PassingMode } from "./bytecode/machine.ts";
import type { BuildOptions, Program } from "./bytecode/module.ts";
import type { Charset } from "./data/charset.ts";
import type { NumericFormat } from "./data/format.ts";
import { RuntimeError } from "./errors.ts";

export { RuntimeError };

export type Awaitable<T> = T | Promise<T>;

/** A host library. One is made for each run unit that needs it, so run units share no state. */
export interface Library {
  /** What compiled statements call, by the names that the compiler declares. */
  readonly services?: Readonly<Record<string, Service>>;
  /** What programs may CALL. */
  readonly routines?: Readonly<Record<string, Routine>>;
  /** Called when the main program has ended or failed, while programs can still be called. */
  beforeEndRun?(call: CallProgram, error: RuntimeError | undefined): Promise<void>;
  /** Called when a run ends in any way. It flushes and closes what the programs left open. */
  endRun?(): Awaitable<void>;
}

/** Calls a program, and gives its return code. */
export type CallProgram = (program: string, args: readonly CallArgument[]) => Promise<number>;

export interface LibraryProvider {
  /**
   * The routines that the library has, so that it is loaded only when one is called. A name in upper case
   * is found in any case. Any other is found only as it is, and only if no program has that name.
   */
  readonly routines?: readonly string[];
  load(context: RunContext): Awaitable<Library>;
}

/** The run unit, as a library sees it. */
export interface RunContext {
  readonly charset: Charset;
  /** How the main program was built. */
  readonly options: BuildOptions;
  readonly memory: Memory;
  /** The exports of the core, for a library that has kernels of its own there. */
  readonly kernels: WebAssembly.Exports;
  /** The error that a handler of the program was last entered for. */
  readonly caught: { readonly error?: RuntimeError };
  /** The name of the program that called the one that is running, if one did. */
  callingProgram(): string | undefined;
  /** What a PROGRAM-POINTER points to, if anything. A routine of the host's has no `program`. */
  callableAt(pointer: number): { readonly name: string; readonly program?: Program } | undefined;
}

/** Linear memory. A view is good until memory next grows, so keep none across `allocate` or an await. */
export interface Memory {
  readonly bytes: Uint8Array;
  readonly data: DataView;
  /** The bytes at an address, which must lie in storage or among the constants. */
  view(address: number, length: number): Uint8Array;
  /** Zeroed storage, aligned to 16 bytes. Throws a `RuntimeError` past the run unit's memory limit. */
  allocate(size: number): number;
  free(address: number): void;
}

/**
 * A service returns an integer (a number or bigint) or a decimal (a string such as "-1.25" or "1e-40",
 * or undefined for the undefined decimal), if its declaration pushes one. It may throw a `RuntimeError`,
 * to which the run unit adds the place. It touches no program storage but that of its parameters.
 */
export type Service = (call: ServiceCall) => Awaitable<ServiceValue> | Awaitable<void>;
export type ServiceValue = number | bigint | string | undefined;

/** The parameters of a service, by position. They stay valid while the service waits. */
export interface ServiceCall {
  readonly count: number;
  /** An integer parameter, exact up to 2^53. */
  integer(position: number): number;
  /** A decimal parameter, as a service would return it. */
  decimal(position: number): string | undefined;
  /** A source or target parameter. */
  bytes(position: number): Uint8Array;
  address(position: number): number;
  length(position: number): number;
}

/**
 * A host routine. What it returns becomes the caller's RETURN-CODE, with nothing standing for 0.
 * Bytes are text for the RETURNING item of the CALL.
 */
export type Routine = (call: RoutineCall) => Awaitable<number | Uint8Array | undefined> | Awaitable<void>;

export interface RoutineCall {
  readonly arguments: readonly CallArgument[];
  /** The calling program, and how it was built. */
  readonly caller: {
    readonly name: string;
    readonly options: BuildOptions;
    /** The name of the program that called it in turn, if one did. */
    calledBy(): string | undefined;
  };
  /** Calls a program at once, while the caller stays suspended, and gives its return code. */
  call(program: string, args: readonly CallArgument[]): Promise<number>;
}

export interface CallArgument {
  /** Zero when the argument is OMITTED. */
  readonly address: number;
  readonly length: number;
  /** Undefined when the argument is not numeric. */
  readonly format: NumericFormat | undefined;
  readonly mode: PassingMode;
}
