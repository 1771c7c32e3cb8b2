import type { StringStatement } from "../semantics/model/index.ts";
import { identifyOnce, knownLength, pushReference } from "./addresses.ts";
import { lowerOverflow, pushPointer } from "./counters.ts";
import type { Generator } from "./generator.ts";
import { storeInteger } from "./numbers/integers.ts";
import { pushText } from "./text.ts";

export function lowerString(g: Generator, statement: StringStatement): void {
  const { sources, pointer } = statement;
  const into = identifyOnce(g, statement.into);
  const length = knownLength(into, "receiving");
  pushPointer(g, pointer);
  if (length === undefined) {
    pushReference(g, into, "receiving");
    g.emit("Length");
  } else {
    g.emit("Integer", length);
  }
  g.emit("StringStart");

  for (const { source, delimiter } of sources) {
    pushText(g, source);
    if (delimiter) pushText(g, delimiter);
    pushReference(g, into, "receiving");
    g.emit(delimiter ? "StringDelimited" : "StringAppend");
  }

  if (pointer) {
    g.emit("StringPointer");
    storeInteger(g, pointer);
  }
  lowerOverflow(g, "StringOverflow", statement);
}
