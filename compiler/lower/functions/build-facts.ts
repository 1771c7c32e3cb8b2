import type { Generator } from "../generator.ts";

/** When the module was compiled, in UTC and in the form of CURRENT-DATE. */
export function compilationTime(g: Generator): string {
  const digits = new Date(g.options.compiledAt).toISOString().replace(/\D/g, "");
  return `${digits.slice(0, 16)}+0000`;
}
