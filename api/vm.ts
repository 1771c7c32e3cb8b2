// `cbo/vm`: the runtime, without the compiler.

export type { FileSystem } from "../stdlib/files/file-system.ts";
export { MemoryFileSystem } from "../stdlib/files/memory.ts";
export type { Shell } from "../stdlib/routines/routine.ts";
export type { ScreenTerminal } from "../stdlib/screen/device.ts";
export type { ScreenKey } from "../stdlib/screen/keys.ts";
export type { Clock } from "../stdlib/system/clock.ts";
export type { OutputStream, Terminal } from "../stdlib/system/console.ts";
export { DataError } from "../vm/data/codec/index.ts";
export { BytecodeError, formatRuntimeError, RuntimeError } from "../vm/errors.ts";
export type { Argument } from "./argument.ts";
export { disassemble } from "./bytecode.ts";
export { createRuntime, type Runtime } from "./runtime.ts";
export {
  driveScreen,
  type ScreenCell,
  type ScreenDriver,
  type ScreenDriverOptions,
} from "./screen-driver.ts";
export type * from "./types.ts";
