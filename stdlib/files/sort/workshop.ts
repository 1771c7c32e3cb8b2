import type { Memory, RunContext } from "../../../vm/host.ts";

/** The core's sorting kernels. See assembly/sorting/. */
export interface SortKernels {
  releaseRecord(block: number, blockSize: number, area: number, areaSize: number, length: bigint): number;
  returnRecord(block: number, blockSize: number, area: number, areaSize: number): number;
  normaliseBlock(start: number, end: number, plan: number): number;
  makeTags(start: number, end: number, tags: number, limit: number): number;
  sortTags(start: number, end: number, spare: number, keySize: number, offset: number): void;
  gatherEntries(control: number, output: number, limit: number): number;
  sortElements(table: number, count: number, size: number, plan: number, workspace: number): void;
  mergeRuns(
    ways: number,
    count: number,
    tree: number,
    keySize: number,
    output: number,
    limit: number,
  ): number;
}

/** Bytes of the core's memory. */
export interface Span {
  readonly address: number;
  readonly size: number;
}

/** Entries in order. */
export interface EntrySource {
  /** Puts the next entries in a block, which must hold the largest. Gives their size, which is 0 at the end. */
  next(block: Span): number;
  close(): void;
}

/** The kernels, and the memory that one sort has taken, so that all of it is given back however the sort ends. */
export class Workshop {
  readonly kernels: SortKernels;
  readonly memory: Memory;
  private readonly taken = new Set<number>();

  constructor({ kernels, memory }: Pick<RunContext, "kernels" | "memory">) {
    this.kernels = kernels as unknown as SortKernels;
    this.memory = memory;
  }

  take(size: number): Span {
    const address = this.memory.allocate(size);
    this.taken.add(address);
    return { address, size };
  }

  giveBack({ address }: Span): void {
    if (this.taken.delete(address)) this.memory.free(address);
  }

  giveAllBack(): void {
    for (const address of this.taken) this.memory.free(address);
    this.taken.clear();
  }

  bytesOf({ address, size }: Span): Uint8Array {
    return this.memory.view(address, size);
  }

  word(address: number): number {
    return this.memory.data.getUint32(address, true);
  }

  setWord(address: number, value: number): void {
    this.memory.data.setUint32(address, value, true);
  }
}
