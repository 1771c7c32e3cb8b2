import type { Generator } from "../generator.ts";

/** When the module was compiled, in UTC and in the form of CURRENT-DATE. */
export function compilationTime(g: Generator): string {
  const digits = new Date(g.options.compiledAt).toISOString().replace(/\D/g, "");
  return `${digits.slice(0, 16)}+0000`;
}

/** The same, as "Feb 09 2026 13:04:05". */
export function formattedCompilationTime(g: Generator): string {
  const [, day, month, year, time] = new Date(g.options.compiledAt).toUTCString().split(" ");
  return `${month} ${day} ${year} ${time}`;
}
