// `cbo/node`: all of `cbo`, and what hands a runtime a part of the machine.

export { confinedFileSystem, realFileSystem } from "../stdlib/files/node/index.ts";
export * from "./index.ts";
export { type CompileFileOptions, compileFile, programsIn } from "./node/compile.ts";
export { type JoinOptions, joinDomain } from "./node/domain.ts";
export { copybooksIn } from "./node/search.ts";
export { systemShell } from "./node/shell.ts";
export { processTerminal } from "./node/terminal.ts";
