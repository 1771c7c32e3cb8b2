// What the page and its worker say to each other.

import type { Diagnostic, DialectName, OutputStream } from "../api/index.ts";

export type Files = ReadonlyMap<string, Uint8Array>;

export const SCREEN_SIZE = { lines: 25, columns: 80 } as const;

export interface Project {
  readonly name: string;
  readonly source: string;
  readonly dialect: DialectName;
  readonly files: Files;
}

export type Request =
  | { readonly kind: "build" | "run"; readonly project: Project }
  | { readonly kind: "input"; readonly line: string | undefined }
  | { readonly kind: "keys"; readonly keys: string }
  | { readonly kind: "stop" };

export interface Build {
  readonly kind: "built";
  /** The text that was compiled, which the editor may since have left behind. */
  readonly source: string;
  readonly diagnostics: readonly Diagnostic[];
  /** Missing if there are errors. */
  readonly program?: { readonly bytecode: Uint8Array; readonly listing: string };
}

export type Ending =
  | { readonly how: "returned"; readonly returnCode: number; readonly milliseconds: number }
  | { readonly how: "failed"; readonly message: string }
  | { readonly how: "stopped" };

export type Reply =
  | Build
  | { readonly kind: "output"; readonly text: string; readonly stream: OutputStream }
  | { readonly kind: "wantsInput" }
  /** A screen takes over the terminal, or gives it back. */
  | { readonly kind: "screen"; readonly on: boolean }
  /** `changes` has the files that the run wrote, and undefined for those that it deleted. */
  | {
      readonly kind: "ended";
      readonly ending: Ending;
      readonly changes: Map<string, Uint8Array | undefined>;
    };
