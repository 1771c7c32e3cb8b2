import { TickState } from "../bytecode/machine.ts";
import type { Location } from "../linker.ts";
import type { Machine } from "../machine.ts";
import { withSharedMemory } from "../sampling.ts";
import { Assembler } from "./assembler.ts";
import { translateRegion } from "./function.ts";
import { findRegion } from "./region.ts";

/** How often a region is made again to take in code that was cold before. */
const MAX_REVISIONS = 8;

/** The engine keeps a module for each region, so their number has a limit. */
const MAX_REGIONS = 10_000;

interface Compiled {
  /** Its place in the table of native code. */
  readonly slot: number;
  revisions: number;
  speculates: boolean;
  /** It was withdrawn to be revised, rather than for an assumption that failed. */
  isOutgrown: boolean;
}

/** Some hosts run only Wasm that was compiled beforehand. */
function hostCompilesWasm(): boolean {
  try {
    return new WebAssembly.Module(new Assembler().i32(0).finish()) !== undefined;
  } catch {
    return false;
  }
}

/** Turns hot regions of bytecode into Wasm functions, which the interpreter then enters at their ticks. */
export class NativeTier {
  readonly #machine: Machine;
  readonly #imports: WebAssembly.Imports;
  readonly #isAvailable = hostCompilesWasm();
  /** By the address of the tick that they start at. */
  readonly #regions = new Map<number, Compiled>();
  /** For each tick that was cold, the regions that stop short of it. */
  readonly #stoppingAt = new Map<number, Set<number>>();

  constructor(machine: Machine) {
    const { memory, service } = machine.environment;
    this.#machine = machine;
    this.#imports = { core: { ...machine.core, memory, service } };
  }

  compile(location: Location): void {
    const { memory, environment } = this.#machine;
    const tick = location.linked.addressOf(location.index);
    if (!this.#isAvailable || environment.table.length > MAX_REGIONS) {
      memory.setWord(tick + TickState.count, -(2 ** 31));
      return;
    }
    const compiled = this.#recordOf(tick);
    const { entry, coldTicks } = findRegion(this.#machine, location);
    const binary = translateRegion(this.#machine, entry, compiled.speculates);
    const module = new WebAssembly.Module(this.#machine.marks ? withSharedMemory(binary) : binary);
    environment.table.set(compiled.slot, new WebAssembly.Instance(module, this.#imports).exports.run);
    memory.setWord(tick + TickState.region, compiled.slot);

    this.#withdrawRegionsStoppingAt(tick);
    if (compiled.revisions >= MAX_REVISIONS) return;
    for (const cold of coldTicks)
      this.#stoppingAt.set(cold, (this.#stoppingAt.get(cold) ?? new Set<number>()).add(tick));
  }

  #recordOf(tick: number): Compiled {
    const known = this.#regions.get(tick);
    if (!known) {
      const slot = this.#machine.environment.table.grow(1);
      this.#regions.set(tick, { slot, revisions: 0, speculates: true, isOutgrown: false });
      return this.#regions.get(tick)!;
    }
    known.speculates &&= known.isOutgrown;
    known.isOutgrown = false;
    known.revisions++;
    return known;
  }

  /** Their ticks are still hot, so each is made again when it is next reached. */
  #withdrawRegionsStoppingAt(tick: number): void {
    for (const start of this.#stoppingAt.get(tick) ?? []) {
      this.#regions.get(start)!.isOutgrown = true;
      this.#machine.memory.setWord(start + TickState.region, 0);
    }
    this.#stoppingAt.delete(tick);
  }
}
