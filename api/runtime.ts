import type { FileSystem } from "../stdlib/files/file-system.ts";
import { MemoryFileSystem } from "../stdlib/files/memory.ts";
import type { Device } from "../stdlib/screen/device.ts";
import type { Module } from "../vm/bytecode/module.ts";
import type { CallArgument } from "../vm/host.ts";
import type { CallOutcome } from "../vm/run-unit.ts";
import { moduleOf } from "./bytecode.ts";
import { Calls } from "./calls.ts";
import { checkNames, checkRuntimeOptions } from "./options.ts";
import { Session } from "./session.ts";
import type {
  Arguments,
  Bytecode,
  CallOptions,
  CallResult,
  RunOptions,
  RunResult,
  RuntimeOptions,
  UntypedPrograms,
} from "./types.ts";

/** Programs that are loaded and ready. Runs and calls that overlap take turns. */
export interface Runtime<Programs = UntypedPrograms> {
  /** The files in memory. It throws if the runtime was given another kind of file system. */
  readonly files: MemoryFileSystem;
  /** Runs the main program. When it ends, files are closed and all programs are in their initial state. */
  run(options?: RunOptions): Promise<RunResult>;
  /** Calls a program. Storage and open files last from call to call, until STOP RUN or an error. */
  call<Name extends keyof Programs & string>(
    program: Name,
    args?: Arguments<Programs[Name]>,
    options?: CallOptions,
  ): Promise<CallResult<Programs[Name]>>;
  /** Lets the runs and calls that were asked for finish, closes the programs' files and frees the memory. */
  close(): Promise<void>;
}

/** Loads one `.cbo`, or several that call one another. The main program is the first of the first. */
export function createRuntime<Programs = UntypedPrograms>(
  bytecode: Bytecode | readonly Bytecode[],
  options: RuntimeOptions = {},
): Promise<Runtime<Programs>> {
  return createRuntimeWith(bytecode, options, undefined);
}

export async function createRuntimeWith<Programs = UntypedPrograms>(
  bytecode: Bytecode | readonly Bytecode[],
  options: RuntimeOptions,
  screen: Device | undefined,
): Promise<Runtime<Programs>> {
  checkRuntimeOptions(options);
  const modules = (Array.isArray(bytecode) ? bytecode : [bytecode]).map(moduleOf);
  if (!modules[0]) throw new TypeError("a runtime needs some bytecode, but the array is empty");

  const { session, calls, fileSystem } = await openSession(modules, options, screen);
  return {
    get files() {
      if (fileSystem instanceof MemoryFileSystem) return fileSystem;
      throw new TypeError("this runtime's files are not in memory");
    },
    async run(runOptions = {}) {
      checkNames("option", runOptions, { signal: true, input: true, args: true });
      return session.run(runOptions);
    },
    async call(name, given = {}, callOptions = {}) {
      checkNames("option", callOptions, { signal: true, input: true });
      const prepared = calls.prepare(name, given);
      return session.perform(callOptions, async () => {
        const { outcome, args, result } = await prepared((passed) => enter(session, name, passed));
        return {
          returnCode: outcome.returnCode,
          args: args as Programs[typeof name],
          stopped: outcome.stopped,
          ...(!outcome.stopped && result()),
        };
      });
    },
    close: () => session.close(),
  };
}

/** A session with the options in their public forms. */
export async function openSession(modules: readonly Module[], options: RuntimeOptions, screen?: Device) {
  const { files = {}, findProgram } = options;
  const fileSystem = isFileSystem(files) ? files : new MemoryFileSystem(files);
  const calls: Calls = new Calls(() => session, modules[0]!, options);
  const routines = Object.entries(options.routines ?? {});
  const session: Session = await Session.open(modules, options, {
    fileSystem: () => fileSystem,
    screen,
    routines: Object.fromEntries(routines.map(([name, routine]) => [name, calls.routine(name, routine)])),
    async findModule(name) {
      const found = await findProgram?.(name);
      return found ? moduleOf(found) : undefined;
    },
  });
  return { session, calls, fileSystem };
}

/** What would end a COBOL process ends the run, so that no later call meets work left half done. */
async function enter(session: Session, name: string, passed: readonly CallArgument[]): Promise<CallOutcome> {
  const { unit, signal } = session;
  let outcome: CallOutcome;
  try {
    outcome = await unit.call(name, passed, { signal });
  } catch (error) {
    await unit.endRun();
    throw error;
  }
  if (outcome.stopped) await unit.endRun();
  return outcome;
}

export function isFileSystem(files: NonNullable<RuntimeOptions["files"]>): files is FileSystem {
  if (typeof files !== "object" || files instanceof Map) {
    throw new TypeError(
      "files must be a file system, or an object with the content of each file by its name",
    );
  }
  return typeof files.open === "function";
}
