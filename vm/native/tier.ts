import { TickState } from "../bytecode/machine.ts";
import type { Location } from "../linker.ts";
import type { Machine } from "../machine.ts";

export class NativeTier {
  readonly #machine: Machine;

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  async compile({ linked, index }: Location): Promise<void> {
    this.#machine.memory.setWord(linked.addressOf(index) + TickState.count, -(2 ** 31));
  }
}
