// An external merge sort. RELEASE fills a block in the core; each full block is sorted into a run; when
// the runs pass the memory budget they are merged into one run in a temporary file; and RETURN takes
// blocks from a merge of all the runs. Runs stay in the order of their making, so the sort is stable.

import { SORT_BLOCK_SIZE, SORT_WORKSPACE_SIZE, SortBlock } from "../../../vm/data/sort-blocks.ts";
import type { SortOrder } from "../../../vm/data/sort-order.ts";
import type { RunContext } from "../../../vm/host.ts";
import type { FileHandle } from "../file-system.ts";
import { Merge, type SpilledRun } from "./merge.ts";
import { Plan } from "./plan.ts";
import { type Span, Workshop } from "./workshop.ts";

/** Blocks start small, since most sorts are, and grow to a size that still sorts within the processor's cache. */
const FIRST_BLOCK_SIZE = 4 * 1024;
const BLOCK_SIZE = 1024 * 1024;
const WINDOW_SIZE = 256 * 1024;

export interface SortResources {
  /** The bytes of runs that may be in memory at once. */
  readonly budget: number;
  temporary(): FileHandle;
}

/** One sort, from its first RELEASE to its last RETURN. */
export class Sorter {
  readonly order: SortOrder;
  private readonly workshop: Workshop;
  private readonly resources: SortResources;
  /** The address of the control block. */
  private readonly control: number;
  private readonly plan: Plan;
  private readonly planAddress: number;
  private readonly blockSize: number;
  private readonly windowSize: number;
  private block: Span;
  private runs: Span[] = [];
  private runsSize = 0;
  private spilled: SpilledRun[] = [];
  private readonly files: FileHandle[] = [];
  private merge: Merge | undefined;

  constructor(
    context: Pick<RunContext, "kernels" | "memory">,
    resources: SortResources,
    control: number,
    order: SortOrder,
  ) {
    const plan = new Plan(order);
    const workshop = new Workshop(context);
    const share = (most: number): number =>
      Math.max(plan.largestEntry, Math.min(most, Math.floor(resources.budget / 8)));
    this.order = order;
    this.workshop = workshop;
    this.resources = resources;
    this.control = control;
    this.plan = plan;
    this.blockSize = share(BLOCK_SIZE);
    this.windowSize = share(WINDOW_SIZE);
    this.block = workshop.take(share(FIRST_BLOCK_SIZE));
    this.planAddress = workshop.take(plan.bytes.length).address;
    workshop.memory.bytes.set(plan.bytes, this.planAddress);
    workshop.setWord(control + SortBlock.keySize, plan.keySize);
    workshop.setWord(control + SortBlock.keysEnd, plan.keysEnd);
    workshop.setWord(control + SortBlock.minimumLength, order.minimumLength);
    this.lendForRelease();
  }

  /** Whether the input has ended. */
  get isReturning(): boolean {
    return this.merge !== undefined;
  }

  /** Takes a record from the start of an area. False if the sort's records cannot be of that length. */
  release(area: Span, length: number): boolean {
    const { releaseRecord } = this.workshop.kernels;
    const attempt = (): boolean =>
      releaseRecord(this.control, SORT_BLOCK_SIZE, area.address, area.size, BigInt(length)) === 1;
    if (attempt()) return true;
    this.makeRun();
    if (this.block.size < this.blockSize) {
      this.workshop.giveBack(this.block);
      this.block = this.workshop.take(Math.min(this.block.size * 4, this.blockSize));
    }
    if (this.runsSize + this.block.size > this.resources.budget) this.spill();
    this.lendForRelease();
    return attempt();
  }

  endInput(): void {
    this.makeRun();
    this.lend(SortBlock.releaseCursor, SortBlock.releaseLimit, 0);
    if (this.spilled.length > 0) this.spill();
    const ways = Math.max(2, Math.floor(this.resources.budget / this.windowSize));
    while (this.spilled.length > ways) this.mergePass(ways);
    this.merge = this.mergeOf([...this.spilled, ...this.runs]);
  }

  /** Moves the next record to an area. False at the end. */
  return(area: Span): boolean {
    const { returnRecord } = this.workshop.kernels;
    const attempt = (): boolean => returnRecord(this.control, SORT_BLOCK_SIZE, area.address, area.size) === 1;
    if (attempt()) return true;
    this.lend(SortBlock.returnCursor, SortBlock.returnLimit, this.merge?.next(this.block) ?? 0);
    return attempt();
  }

  close(): void {
    this.workshop.bytesOf({ address: this.control, size: SORT_BLOCK_SIZE }).fill(0);
    this.workshop.giveAllBack();
    for (const file of this.files.splice(0)) file.close();
  }

  private lend(cursor: number, limit: number, size: number): void {
    this.workshop.setWord(this.control + cursor, this.block.address);
    this.workshop.setWord(this.control + limit, this.block.address + size);
  }

  private lendForRelease(): void {
    this.lend(SortBlock.releaseCursor, SortBlock.releaseLimit, this.block.size);
  }

  private makeRun(): void {
    const { workshop, block } = this;
    const size = Math.min(workshop.word(this.control + SortBlock.releaseCursor) - block.address, block.size);
    if (size <= 0) return;
    const run = workshop.take(size);
    const workspace = workshop.take(Math.floor(size / this.plan.smallestEntry) * SORT_WORKSPACE_SIZE);
    const { sortBlock } = workshop.kernels;
    sortBlock(block.address, block.address + size, this.planAddress, workspace.address, run.address);
    workshop.giveBack(workspace);
    this.runs.push(run);
    this.runsSize += size;
  }

  private spill(): void {
    if (this.files.length === 0) this.files.push(this.resources.temporary());
    this.spilled.push(this.write(this.runs, this.files[0]!, this.spilled.at(-1)?.end ?? 0));
    for (const run of this.runs) this.workshop.giveBack(run);
    this.runs = [];
    this.runsSize = 0;
  }

  /** Merges neighbouring runs into a new file, when there are more than can be read at once. */
  private mergePass(ways: number): void {
    const file = this.resources.temporary();
    this.files.push(file);
    const merged: SpilledRun[] = [];
    for (let first = 0; first < this.spilled.length; first += ways) {
      merged.push(this.write(this.spilled.slice(first, first + ways), file, merged.at(-1)?.end ?? 0));
    }
    this.spilled = merged;
    this.files.shift()!.close();
  }

  private write(runs: readonly (Span | SpilledRun)[], file: FileHandle, start: number): SpilledRun {
    const { workshop, block } = this;
    const merge = this.mergeOf(runs);
    let end = start;
    for (let size = merge.next(block); size > 0; size = merge.next(block)) {
      file.write(workshop.bytesOf({ address: block.address, size }), end);
      end += size;
    }
    merge.close();
    return { file, start, end };
  }

  private mergeOf(runs: readonly (Span | SpilledRun)[]): Merge {
    return new Merge(this.workshop, runs, this.plan.keySize, this.windowSize);
  }
}
