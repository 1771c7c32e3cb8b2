export { CompileError, type Details, Diagnostics } from "./collector.ts";
export type { Diagnostic, Related, Severity, Span } from "./diagnostic.ts";
export { formatDiagnostic, formatDiagnostics, formatPlace } from "./format.ts";
export type { Message } from "./message.ts";
export { closest, didYouMean } from "./suggest.ts";
