import type { Diagnostics, Message, Span } from "../diagnostics/index.ts";

/** Ends the reading of a source file at once. The reason has been reported. */
export class Abandoned extends Error {}

/** For a limit, past which reading on would only cost time or memory. */
export function abandon<Args extends unknown[]>(
  diagnostics: Diagnostics,
  message: Message<Args>,
  span: Span,
  ...args: Args
): never {
  diagnostics.report(message, span, ...args);
  throw new Abandoned();
}
