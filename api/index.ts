// `cbo`: the compiler and the runtime, for Node and the browser.

export {
  CompileError,
  type Diagnostic,
  formatDiagnostics,
  type Span,
} from "../compiler/diagnostics/index.ts";
export type { DialectName } from "../compiler/dialects.ts";
export { type CodecOptions, createCodec } from "./codec.ts";
export {
  type CompileOptions,
  type CompileResult,
  type CopybookFinder,
  check,
  compile,
  type Source,
  type SourceFile,
  type SourceOptions,
} from "./compile.ts";
export * from "./domain/index.ts";
export * from "./vm.ts";
