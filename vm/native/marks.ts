// In a sampled run, native code tells the profiler which block it is in.

import { Register } from "../bytecode/machine.ts";
import { Mark } from "../sampling.ts";
import type { Translation } from "./translation.ts";

export function markEntry({ machine, wasm, locals }: Translation): void {
  if (machine.marks) wasm.setWord(Register.markedFrame, () => wasm.get(locals.frame));
}

export function markBlock({ machine, wasm, block }: Translation): void {
  if (!machine.marks) return;
  const addresses = [block.context.linked.addressOf(block.start)];
  for (let { caller } = block.context; caller; { caller } = caller.context) {
    addresses.push(caller.context.linked.addressOf(caller.next - 1));
  }
  const mark = machine.marks.add(addresses);
  wasm.setWord(Register.mark, () => wasm.i32(mark));
}

export function markExit({ machine, wasm }: Translation): void {
  if (machine.marks) wasm.setWord(Register.mark, () => wasm.i32(Mark.interpreting));
}
