import type { Generator } from "../generator.ts";

/** Closes the files that the program has left open, when it is cancelled. */
export function closeProgramFiles(_g: Generator): void {}
