import type { Awaitable, Library, Routine, RunContext } from "../../vm/host.ts";
import type { FileSystem } from "../files/file-system.ts";
import type { SystemHost } from "../system/index.ts";
import { Parameters } from "./parameters.ts";

/** Runs a command line of the operating system, and gives its exit status. */
export type Shell = (command: string, surroundings: ShellSurroundings) => number | Promise<number>;

export interface ShellSurroundings {
  /** The environment variables, with the changes that the programs have made. */
  readonly env: Readonly<Record<string, string>>;
  /** The current folder, if the runtime's file system has folders. */
  readonly cwd: string | undefined;
  /** Aborted when the run is. */
  readonly signal: AbortSignal | undefined;
}

/** All that the vendors' routines can reach. */
export interface RoutineHost extends SystemHost {
  fileSystem(): FileSystem | Promise<FileSystem>;
  readonly assignments: Readonly<Record<string, string>> | undefined;
  readonly shell: Shell | undefined;
  /** The signal of the run or call in progress. */
  signal(): AbortSignal | undefined;
}

export type VendorRoutine = (parameters: Parameters) => Awaitable<number | undefined> | Awaitable<void>;
export type Routines = Readonly<Record<string, VendorRoutine>>;

export function asRoutines(context: RunContext, routines: Routines): NonNullable<Library["routines"]> {
  const entries = Object.entries(routines).map(([name, routine]): [string, Routine] => [
    name,
    (call) => routine(new Parameters(name, call, context)),
  ]);
  return Object.fromEntries(entries);
}
