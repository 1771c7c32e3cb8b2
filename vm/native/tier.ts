import { Register, TickState } from "../bytecode/machine.ts";
import type { Location } from "../linker.ts";
import type { Machine } from "../machine.ts";
import { withSharedMemory } from "../sampling.ts";
import { factsOf } from "./facts.ts";
import { translateRegion } from "./function.ts";
import { ModuleWriter } from "./module-writer.ts";
import { findRegion, type Region } from "./region.ts";

/** How often a region is made again to take in code that was cold before. */
const MAX_REVISIONS = 8;

/** The engine keeps all the code that it is given, so the number of regions has a limit. */
const MAX_REGIONS = 50_000;

/** How many instructions one module takes at most, since the run waits for it. */
const MAX_BATCH = 20_000;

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
    return new WebAssembly.Module(new ModuleWriter().finish()) !== undefined;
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
  /** The ticks that some region takes in. Their counts no longer tell how often they pass. */
  readonly #covered = new Set<number>();

  constructor(machine: Machine) {
    const { memory, service } = machine.environment;
    this.#machine = machine;
    this.#imports = { core: { ...machine.core, memory, service } };
  }

  /**
   * A module costs far more than a function. So those ticks that are half way to being hot, as they all are
   * in a program with a flat profile, go into the module of the one that is.
   */
  compile(hot: Location): void {
    const { memory } = this.#machine;
    if (!this.#isAvailable || this.#regions.size > MAX_REGIONS) {
      memory.setWord(hot.linked.addressOf(hot.index) + TickState.count, -(2 ** 31));
      return;
    }
    const module = new ModuleWriter();
    const batch: { readonly tick: number; readonly region: Region }[] = [];
    let size = 0;
    for (const location of this.#worthCompiling(hot)) {
      const tick = location.linked.addressOf(location.index);
      const region = findRegion(this.#machine, location, location === hot);
      const { speculates } = this.#recordOf(tick);
      translateRegion(this.#machine, module, region, { name: `${tick}`, speculates });
      for (const covered of region.ticks) this.#covered.add(covered);
      batch.push({ tick, region });
      size += region.size;
      if (size > MAX_BATCH) break;
    }

    const binary = this.#machine.marks ? withSharedMemory(module.finish()) : module.finish();
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary), this.#imports);
    for (const { tick, region } of batch) this.#install(tick, region, exports[tick]);
  }

  *#worthCompiling(hot: Location): Iterable<Location> {
    yield hot;
    const { memory } = this.#machine;
    const { linked } = hot;
    const warm = memory.word(Register.hotThreshold) / 2;
    for (const index of factsOf(linked).ticks) {
      const tick = linked.addressOf(index);
      if (memory.word(tick + TickState.count) > warm && !this.#covered.has(tick)) yield { linked, index };
    }
  }

  #install(tick: number, { coldTicks }: Region, code: unknown): void {
    const { memory, environment } = this.#machine;
    const { slot, revisions } = this.#regions.get(tick)!;
    environment.table.set(slot, code);
    memory.setWord(tick + TickState.region, slot);

    this.#withdrawRegionsStoppingAt(tick);
    if (revisions >= MAX_REVISIONS) return;
    for (const cold of coldTicks) {
      this.#stoppingAt.set(cold, (this.#stoppingAt.get(cold) ?? new Set<number>()).add(tick));
    }
  }

  #recordOf(tick: number): Compiled {
    const known = this.#regions.get(tick);
    if (!known) {
      const { table } = this.#machine.environment;
      const slot = this.#regions.size + 1;
      if (slot === table.length) table.grow(table.length);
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
