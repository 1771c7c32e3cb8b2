import type { Severity } from "./diagnostic.ts";

/** An entry of the catalogue. `Args` are the values that its text needs. */
export interface Message<Args extends unknown[]> {
  readonly code: string;
  readonly severity: Severity;
  readonly text: (...args: Args) => string;
}

type Template<Args extends unknown[]> = string | ((...args: Args) => string);

function define(severity: Severity) {
  return <Args extends unknown[] = []>(number: number, template: Template<Args>): Message<Args> => ({
    code: `CBO${number}`,
    severity,
    text: typeof template === "string" ? () => template : template,
  });
}

export const error = define("error");
export const warning = define("warning");
