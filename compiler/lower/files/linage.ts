import { type File, referenceTo } from "../../semantics/model/index.ts";
import type { Generator } from "../generator.ts";
import { pushInteger, storeInteger } from "../numbers/integers.ts";
import { controlField } from "./connector.ts";

const FIELDS = { lines: "pageLines", footing: "pageFooting", top: "pageTop", bottom: "pageBottom" } as const;

/** Gives the library the values of the LINAGE clause, of which only data items can change after the OPEN. */
export function passLinage(g: Generator, file: File, which: "all" | "items" = "all"): void {
  for (const phrase of Object.keys(FIELDS) as (keyof typeof FIELDS)[]) {
    const value = file.linage?.[phrase];
    if (!value || (which === "items" && value.kind === "number")) continue;
    pushInteger(g, value);
    storeInteger(g, controlField(g, file, FIELDS[phrase]));
  }
}

export function takeLinageCounter(g: Generator, file: File): void {
  if (!file.linage) return;
  pushInteger(g, controlField(g, file, "linageCounter"));
  storeInteger(g, referenceTo(file.linage.counter, file.span));
}
