import type { FileSystem } from "../stdlib/files/file-system.ts";
import type { Shell } from "../stdlib/routines/routine.ts";
import type { ScreenTerminal } from "../stdlib/screen/device.ts";
import type { Clock } from "../stdlib/system/clock.ts";
import type { OutputStream, Terminal } from "../stdlib/system/console.ts";
import type { DecodeOptions } from "../vm/data/codec/index.ts";
import type { Awaitable } from "../vm/host.ts";
import type { RunLimits } from "../vm/run-options.ts";
import type { Argument } from "./argument.ts";
import type { Linkable } from "./domain/link.ts";

/** The bytes of a `.cbo`. */
export type Bytecode = Uint8Array | ArrayBuffer;

/** A value whose shape only the COBOL knows. `cbo generate types` writes the real types. */
// biome-ignore lint/suspicious/noExplicitAny: without generated types, `args.SALE.TOTAL` must still compile.
export type Untyped = any;

/** What may be given for a value of type T: any part of it, and a number in any exact form. */
export type Encodable<T> = unknown extends T
  ? unknown
  : EncodableOf<NonNullable<T>> | Uint8Array | Extract<T, null>;

type EncodableOf<T> = T extends number | `${number}`
  ? number | bigint | string
  : T extends readonly (infer Entry)[]
    ? readonly Encodable<Entry>[]
    : T extends object
      ? { readonly [Name in keyof T]?: Encodable<T[Name]> }
      : T;

/** Turns the bytes of one kind of record into plain values, and back. */
export interface RecordCodec<Shape = Untyped> {
  /** Bytes of the record at its longest. */
  readonly size: number;
  /** The bytes are one whole record. One that ends in a DEPENDING ON table may end with its last entry. */
  decode(bytes: Uint8Array): Shape;
  /** A new record, as long as its DEPENDING ON table makes it. Items left out are spaces or zero. */
  encode(value: Encodable<Shape>): Uint8Array;
  /** Changes the items that are given, in place. After an error the bytes are as they were. */
  update(bytes: Uint8Array, value: Encodable<Shape>): void;
}

/** A program's arguments, by name or in the order of its USING phrase. `null` is OMITTED. */
export type Arguments<Parameters> =
  { readonly [Name in keyof Parameters]?: Encodable<Parameters[Name]> | null } | readonly unknown[];

/** The parameters of each program, by its name. */
export type UntypedPrograms = Record<string, Record<string, Untyped>>;

/**
 * A function that programs may CALL. A number that it returns becomes the caller's RETURN-CODE, or goes to the
 * RETURNING item of the CALL. So does a string go there: text, or an exact decimal.
 */
export type HostRoutine = (this: RoutineContext, ...args: Argument[]) => unknown;

export interface RoutineContext {
  /** The name of the calling program. */
  readonly caller: string;
  /** Aborted when the run or call in progress is. */
  readonly signal: AbortSignal | undefined;
  /** Calls a program at once, while the caller stays suspended. */
  call(program: string, args?: Arguments<UntypedPrograms[string]>): Promise<ProgramResult>;
}

/** All the input at once, or a function that gives the next line, and nothing at the end. */
export type ProgramInput = string | Uint8Array | (() => Awaitable<string | null | undefined>);

export interface Limits extends RunLimits {
  /** Bytes displayed in one run or call. */
  readonly output?: number;
}

export interface RuntimeOptions extends DecodeOptions {
  readonly routines?: Readonly<Record<string, HostRoutine>>;
  /** What programs may name in a CLASS specifier and INVOKE: classes, or objects that have methods. */
  readonly classes?: Readonly<Record<string, object>>;
  /** Asked for the bytecode of a program that is called but not yet loaded. */
  readonly findProgram?: (name: string) => Awaitable<Bytecode | undefined>;
  /** A file system, or the files that a new one in memory starts with. */
  readonly files?: FileSystem | Readonly<Record<string, string | Uint8Array>>;
  /** The paths that names in ASSIGN clauses stand for. */
  readonly assign?: Readonly<Record<string, string>>;
  /** What ACCEPT reads. */
  readonly input?: ProgramInput;
  /** Called with what DISPLAY writes, soon after it does. A piece may hold several lines. */
  readonly onOutput?: (text: string, stream: OutputStream) => void;
  /** Takes over input and output, as bytes. Results then have no output, so none piles up. */
  readonly terminal?: Terminal;
  /** Where screens are shown. Without one they use the input and output, in escape sequences. */
  readonly screen?: ScreenTerminal;
  /** The command-line arguments. */
  readonly args?: readonly string[];
  /** The environment variables. They are copied. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Runs the commands of CALL "SYSTEM", which without it is an error. `cbo/node` has `systemShell`. */
  readonly shell?: Shell;
  /** A clock, or a time at which it stands still, such as "2030-01-31T09:00:00+01:00". */
  readonly clock?: Clock | Date | string | (() => Date | number);
  /** Where FUNCTION RANDOM starts if the program gives no seed. */
  readonly randomSeed?: number;
  /** The transaction monitor that the programs are clients of. */
  readonly domain?: Linkable;
  readonly limits?: Limits;
  /** Stops every run and call, now and later. */
  readonly signal?: AbortSignal;
  /** "on" compiles hot code to Wasm, "eager" all code, and "off" none. */
  readonly nativeTier?: "on" | "eager" | "off";
  /** `cbo/core.wasm`, compiled, for a host that allows only precompiled Wasm. */
  readonly core?: WebAssembly.Module;
}

export interface CallOptions {
  /** Stops this run or call, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
  /** Stands in for the runtime's input. */
  readonly input?: ProgramInput;
}

export interface RunOptions extends CallOptions {
  /** Stand in for the runtime's command-line arguments. */
  readonly args?: readonly string[];
}

export interface Output {
  readonly output: string;
  /** What was displayed UPON SYSERR. */
  readonly errorOutput: string;
}

export interface RunResult extends Output {
  readonly returnCode: number;
}

export interface ProgramResult<Parameters = UntypedPrograms[string]> {
  readonly returnCode: number;
  /** The arguments as the program left them. */
  readonly args: Parameters;
  /** The RETURNING item, if the program has one and has returned. */
  readonly returned?: Untyped;
}

export interface CallResult<Parameters = UntypedPrograms[string]> extends ProgramResult<Parameters>, Output {
  /** The program said STOP RUN, so files are closed and the next call starts afresh. */
  readonly stopped: boolean;
}
