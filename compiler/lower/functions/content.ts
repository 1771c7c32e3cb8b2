// CONTENT-OF and CONTENT-LENGTH: the characters that a pointer points to.

import { limits } from "../../limits.ts";
import { pushAddress } from "../addresses.ts";
import type { Generator } from "../generator.ts";
import { pushInteger } from "../numbers/integers.ts";
import { type Call, emitService } from "./calls.ts";

/** The content of NULL is empty, but still needs an address. */
export function pushContentAddress(g: Generator, { args }: Call): void {
  pushInteger(g, args[0]!);
  pushAddress(g, g.temporaries.scratch(1));
  g.emit("Pointer");
  emitService(g, "pointerOr", ["integer", "integer"], "integer");
  g.emit("SetBase", g.storage.spareBase);
  g.emit("Based", g.storage.spareBase, 0);
}

export function pushContentLength(g: Generator, call: Call): void {
  const [pointer, length] = call.args;
  pushContentAddress(g, call);
  pushInteger(g, pointer!);
  g.emit("Integer", limits.anyLengthBytes);
  emitService(g, "pointerReach", ["integer", "integer"], "integer");
  if (length) pushInteger(g, length);
  emitService(g, "contentLength", length ? ["source", "integer"] : ["source"], "integer");
}
