import { disassemble as disassembleModule } from "../vm/bytecode/disassembler.ts";
import { readModule } from "../vm/bytecode/file.ts";
import type { Module } from "../vm/bytecode/module.ts";
import type { Bytecode } from "./types.ts";

/** Reads and verifies bytecode. The module shares no bytes with it, so the caller may reuse them. */
export function moduleOf(bytecode: Bytecode): Module {
  if (ArrayBuffer.isView(bytecode)) return readModule(Uint8Array.from(bytecode));
  if (bytecode instanceof ArrayBuffer) return readModule(new Uint8Array(bytecode.slice(0)));
  throw new TypeError("expected the bytes of a .cbo, such as compile(source).bytecode");
}

/** A listing of the programs and instructions in a `.cbo`. */
export function disassemble(bytecode: Bytecode): string {
  return disassembleModule(moduleOf(bytecode));
}
