// Turns the state of a stopped machine into an error that people can act on.

import { CALL_TAG, FRAME_SIZE, Frame, MAX_FRAMES, Region, Register } from "./bytecode/machine.ts";
import { type Charset, decodeLatin1 } from "./data/charset.ts";
import { unpackFormat } from "./data/format.ts";
import { type Place, RuntimeError, type StackEntry } from "./errors.ts";
import type { Callable, Location } from "./linker.ts";
import type { Machine } from "./machine.ts";

/** Why the instruction at a location cannot be carried out. Its operands are still on the stack. */
export function describeFault(machine: Machine, { linked, index }: Location): RuntimeError {
  const { stack, memory, linker } = machine;
  const { opcode, operands } = linked.module.code[index]!;
  const item = linked.itemAt(index) ?? "an item";
  switch (opcode.name) {
    case "Subscript":
      return new RuntimeError(
        "EC-BOUND-SUBSCRIPT",
        `subscript ${stack.peek(0)} of ${item} is outside 1 to ${operands[1]}`,
      );
    case "Slice":
      return referenceModification(`${stack.peek(1)}:${stack.peek(0)}`, item, stack.peek(2));
    case "SliceToEnd":
      return referenceModification(`${stack.peek(0)}:`, item, stack.peek(1));
    case "CheckRange":
      return new RuntimeError(
        "EC-BOUND-ODO",
        `the DEPENDING ON value of ${item} is ${stack.peek(0)}, outside ${operands[0]} to ${operands[1]}`,
      );
    case "CheckDigits": {
      const start = stack.peekWord(0);
      const content = memory.bytes.subarray(start, start + unpackFormat(Number(operands[0]))!.size);
      return invalidDigits(item, content, machine.charset);
    }
    case "Based":
      return memory.word(linked.relocate("storage", Number(operands[0]))) === 0
        ? new RuntimeError(
            "EC-DATA-PTR-NULL",
            `${item} has no storage: it was not passed, or its address is NULL`,
          )
        : new RuntimeError("EC-BOUND-PTR", `the address of ${item} lies outside storage`);
    case "Perform":
      return framesExhausted();
    case "Call":
      return describeRefusedCall(machine, linker.callableAt(stack.peekWord(0))!);
    case "Fail":
      return new RuntimeError("EC-PROGRAM", linked.module.names[Number(operands[0])]!);
    default:
      return new RuntimeError("EC-SIZE-ZERO-DIVIDE", "division by zero");
  }
}

function referenceModification(written: string, item: string, size: number): RuntimeError {
  const message = `reference modification (${written}) of ${item} is outside its ${size} characters`;
  return new RuntimeError("EC-BOUND-REF-MOD", message);
}

function invalidDigits(item: string, content: Uint8Array, charset: Charset): RuntimeError {
  const text = decodeLatin1(content, charset);
  const hex = Array.from(content, (byte) => byte.toString(16).padStart(2, "0").toUpperCase()).join("");
  const shown = /^[ -~]+$/.test(text) ? `"${text}" (X"${hex}")` : `X"${hex}"`;
  return new RuntimeError("EC-DATA-INCOMPATIBLE", `${item} holds ${shown}, which is not a valid number`);
}

function framesExhausted(): RuntimeError {
  const cause = "a paragraph performs itself without end, or GO TO keeps leaving a performed range";
  return new RuntimeError("LIMIT-PERFORM", `more than ${MAX_FRAMES - 1} PERFORMs are unfinished: ${cause}`);
}

/** Why a program could not be made active. */
export function describeRefusedCall({ memory, linker }: Machine, callee: Callable): RuntimeError {
  if (callee.kind === "program" && !callee.program.recursive && linker.isActive(callee)) {
    const message = `${callee.name} is called while it is still active, and is not RECURSIVE`;
    return new RuntimeError("EC-PROGRAM-RECURSIVE-CALL", message);
  }
  if (memory.word(Register.callsLeft) > 0) return framesExhausted();
  return new RuntimeError("LIMIT-CALL-DEPTH", `the call of ${callee.name} exceeds the limit on call depth`);
}

/** A trap comes from an item that is not where the program says, or not as large. */
export function describeTrap(trap: WebAssembly.RuntimeError): RuntimeError {
  const cause = "a LINKAGE item may be larger than its argument, or an unchecked subscript out of range";
  return new RuntimeError("EC-BOUND", `${trap.message}, at or after this place: ${cause}`, { cause: trap });
}

/** Adds the place of an instruction, and the PERFORMs and CALLs that led to it. */
export function placeError(machine: Machine, error: RuntimeError, address: number): void {
  error.place = placeAt(machine, address);
  error.callStack = callStackOf(machine);
}

function placeAt({ linker }: Machine, address: number): Place | undefined {
  const location = linker.locate(address);
  return location?.linked.placeOf(location.index);
}

/** The PERFORMs and CALLs in progress, newest first. */
export function callStackOf(machine: Machine): StackEntry[] {
  const { memory } = machine;
  const callStack: StackEntry[] = [];
  for (let frame = memory.word(Register.frame); frame > Region.frames; frame -= FRAME_SIZE) {
    const place = placeAt(machine, memory.word(frame + Frame.returnAddress) - 1);
    const isCall = memory.word(frame + Frame.tag) & CALL_TAG;
    if (place) callStack.push({ kind: isCall ? "call" : "perform", ...place });
  }
  return callStack;
}
