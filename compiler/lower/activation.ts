// The storage that each activation of a RECURSIVE program has to itself: its LOCAL-STORAGE, the
// compiler's local items, and the bases of the activation before it, which it puts back when it ends.

import type { ServiceDeclaration } from "../../vm/bytecode/module.ts";
import type { Reference } from "../semantics/model/index.ts";
import type { Generator } from "./generator.ts";
import { pushInteger, storeInteger } from "./numbers/integers.ts";
import { SMALL_INTEGER } from "./temporaries.ts";

const ALLOCATE: ServiceDeclaration = {
  library: "storage",
  name: "allocate",
  pops: ["integer"],
  pushes: ["integer"],
};
const FREE: ServiceDeclaration = { library: "storage", name: "free", pops: ["integer"], pushes: [] };

function saveBase(g: Generator, base: number, item: Reference): void {
  g.emit("GetBase", base);
  g.emit("Pointer");
  storeInteger(g, item);
}

/** Emits the start of an activation, and gives the function that emits its end. */
export function beginActivation(g: Generator): () => void {
  const activation = g.storage.activationOf(g.program);
  const linkage = g.program.areas
    .filter(({ kind }) => kind === "linkage")
    .map((area) => g.storage.baseOf(area));
  const saved = new Map(linkage.map((base) => [base, g.temporaries.local(SMALL_INTEGER)]));
  const previous = g.temporaries.local(SMALL_INTEGER);

  g.emit("GetBase", activation.base);
  g.emit("Pointer");
  g.emit("Integer", () => activation.size);
  g.emit("Service", ALLOCATE);
  g.emit("SetBase", activation.base);
  storeInteger(g, previous);
  for (const [base, item] of saved) saveBase(g, base, item);

  return () => {
    for (const [base, item] of saved) {
      pushInteger(g, item);
      g.emit("SetBase", base);
    }
    pushInteger(g, previous);
    g.emit("GetBase", activation.base);
    g.emit("Pointer");
    g.emit("Service", FREE);
    g.emit("SetBase", activation.base);
  };
}
