import type { Module } from "./bytecode/module.ts";
import type { Awaitable, LibraryProvider, Routine } from "./host.ts";

export interface RunUnitOptions {
  /** By the names under which modules declare their services. */
  readonly libraries: Readonly<Record<string, LibraryProvider>>;
  /** Routines of the host's own. Programs come before them, and the libraries' routines after. */
  readonly routines?: Readonly<Record<string, Routine>>;
  /** Asked for a module that holds a program which nothing else has answered to. */
  readonly findModule?: (program: string) => Awaitable<Module | undefined>;
  /** "on" compiles hot code, "eager" all code at once, and "off" leaves everything to the interpreter. */
  readonly nativeTier?: "on" | "eager" | "off";
  /** The compiled core, for a host that allows only precompiled Wasm. */
  readonly core?: WebAssembly.Module;
  readonly limits?: RunLimits;
  /** A profiler is to watch from another thread, so memory is shared. */
  readonly sampled?: boolean;
}

export interface RunLimits {
  /** Paragraphs entered and loop iterations, in one run or call. */
  readonly steps?: number;
  /** Bytes of program storage and buffers. */
  readonly memory?: number;
  /** Programs active at once. */
  readonly callDepth?: number;
}
