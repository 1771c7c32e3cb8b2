// ALLOCATE and FREE.

import type { ServiceDeclaration } from "../../../vm/bytecode/module.ts";
import type { AllocateStatement, FreeStatement, Operand, Reference } from "../../semantics/model/index.ts";
import { Label } from "../emitter.ts";
import { raiseIf } from "../exceptions/preconditions.ts";
import { raise } from "../exceptions/raising.ts";
import type { Generator } from "../generator.ts";
import { initializeArea } from "../initialize.ts";
import { assign } from "../numbers/assign.ts";
import { jumpIfInteger } from "../numbers/compare.ts";
import { pushInteger, storeInteger } from "../numbers/integers.ts";
import { termOf } from "../numbers/operands.ts";
import { is } from "../structured.ts";
import { INTEGER, SMALL_INTEGER } from "../temporaries.ts";
import { asAlphanumeric, pushText } from "../text.ts";
import { storePointer } from "./call.ts";

/** Each gives 0 if it fails. */
const service = (name: "allocate" | "free"): ServiceDeclaration => ({
  library: "storage",
  name,
  pops: ["integer"],
  pushes: ["integer"],
});

export function lowerAllocate(g: Generator, statement: AllocateStatement): void {
  const { record, returning, initialized, value } = statement;
  const size = g.temporaries.scratch(INTEGER);
  const pointer = g.temporaries.scratch(SMALL_INTEGER);
  const [failed, done] = [new Label(), new Label()];
  assign(g, termOf(g, statement.size), size, { rounding: "towardGreater" });
  pushInteger(g, size);
  g.emit("Service", service("allocate"));
  storeInteger(g, pointer);
  for (const target of [record, returning]) {
    if (!target) continue;
    pushInteger(g, pointer);
    storePointer(g, target);
  }

  pushInteger(g, pointer);
  jumpIfInteger(g, "=", 0, failed);
  if (value) fillWith(g, value, pointer, size);
  else if (record && initialized) initializeArea(g, record.operand.item.area);
  g.emit("Jump", done);
  g.code.bind(failed);
  raiseIf(g, { exception: "EC-STORAGE-NOT-AVAIL", condition: is(size, ">", 0) });
  g.code.bind(done);
}

function fillWith(g: Generator, value: Operand, pointer: Reference, size: Reference): void {
  pushText(g, asAlphanumeric(g, value));
  pushInteger(g, pointer);
  g.emit("SetBase", g.storage.spareBase);
  g.emit("Based", g.storage.spareBase, 0);
  pushInteger(g, size);
  g.emit(value.kind === "figurative" ? "FillPattern" : "MoveText");
}

/** A pointer to what was not allocated is left as it is. */
export function lowerFree(g: Generator, { targets }: FreeStatement): void {
  for (const target of targets) {
    const [failed, done] = [new Label(), new Label()];
    pushInteger(g, target);
    g.emit("Service", service("free"));
    jumpIfInteger(g, "=", 0, failed);
    g.emit("Integer", 0);
    storePointer(g, target);
    g.emit("Jump", done);
    g.code.bind(failed);
    raise(g, "EC-STORAGE-NOT-ALLOC");
    g.code.bind(done);
  }
}
