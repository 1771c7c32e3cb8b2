// An external merge sort. RELEASE fills blocks in the core, which gather in a batch. A batch that reaches
// the memory budget is sorted and written to a temporary file as a run. RETURN takes blocks from the one
// batch, or else from a merge of the runs. Runs stay in the order of their making, so the sort is stable.

import { SORT_BLOCK_SIZE, SortBlock } from "../../../vm/data/sort-blocks.ts";
import type { SortOrder } from "../../../vm/data/sort-order.ts";
import type { RunContext } from "../../../vm/host.ts";
import type { FileHandle } from "../file-system.ts";
import { Batch } from "./batch.ts";
import { Merge, type SpilledRun } from "./merge.ts";
import { Plan } from "./plan.ts";
import { type EntrySource, type Span, Workshop } from "./workshop.ts";

/** Blocks start small, since most sorts are, and grow to a size that still fits the processor's cache. */
const FIRST_BLOCK_SIZE = 4 * 1024;
const BLOCK_SIZE = 256 * 1024;

export interface SortResources {
  /** The bytes that a batch may take. */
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
  private readonly blockSize: number;
  private block: Span;
  private batch: Batch;
  private spilled: SpilledRun[] = [];
  private readonly files: FileHandle[] = [];
  private output: EntrySource | undefined;

  constructor(
    context: Pick<RunContext, "kernels" | "memory">,
    resources: SortResources,
    control: number,
    order: SortOrder,
  ) {
    const workshop = new Workshop(context);
    const plan = new Plan(workshop, order);
    const share = (most: number): number =>
      Math.max(plan.largestEntry, Math.min(most, Math.floor(resources.budget / 8)));
    this.order = order;
    this.workshop = workshop;
    this.resources = resources;
    this.control = control;
    this.plan = plan;
    this.blockSize = share(BLOCK_SIZE);
    this.block = workshop.take(share(FIRST_BLOCK_SIZE));
    this.batch = new Batch(workshop, plan, control);
    workshop.setWord(control + SortBlock.keySize, plan.keySize);
    workshop.setWord(control + SortBlock.keysEnd, plan.keysEnd);
    workshop.setWord(control + SortBlock.minimumLength, order.minimumLength);
    this.lendForRelease();
  }

  /** Whether the input has ended. */
  get isReturning(): boolean {
    return this.output !== undefined;
  }

  /** Takes a record from the start of an area. False if the sort's records cannot be of that length. */
  release(area: Span, length: number): boolean {
    const { releaseRecord } = this.workshop.kernels;
    const attempt = (): boolean =>
      releaseRecord(this.control, SORT_BLOCK_SIZE, area.address, area.size, BigInt(length)) === 1;
    if (attempt()) return true;
    this.takeFreshBlock();
    if (this.batch.size + this.block.size > this.resources.budget) this.spill();
    this.lendForRelease();
    return attempt();
  }

  endInput(): void {
    this.takeFreshBlock();
    this.lend(SortBlock.releaseCursor, SortBlock.releaseLimit, 0);
    if (this.spilled.length === 0) {
      this.output = this.batch.sort();
      return;
    }
    this.spill();
    const ways = Math.max(2, Math.floor(this.resources.budget / this.blockSize));
    while (this.spilled.length > ways) this.mergePass(ways);
    this.output = this.mergeOf(this.spilled);
  }

  /** Moves the next record to an area. False at the end. */
  return(area: Span): boolean {
    const { returnRecord } = this.workshop.kernels;
    const attempt = (): boolean => returnRecord(this.control, SORT_BLOCK_SIZE, area.address, area.size) === 1;
    if (attempt()) return true;
    this.lend(SortBlock.returnCursor, SortBlock.returnLimit, this.output?.next(this.block) ?? 0);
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

  /** Hands what has been released to the batch. */
  private takeFreshBlock(): void {
    const { workshop } = this;
    const { address, size } = this.block;
    const filled = workshop.word(this.control + SortBlock.releaseCursor) - address;
    this.batch.add({ address, size: Math.min(Math.max(filled, 0), size) });
    this.block = workshop.take(Math.min(size * 4, this.blockSize));
  }

  private spill(): void {
    if (this.files.length === 0) this.files.push(this.resources.temporary());
    this.spilled.push(this.write(this.batch.sort(), this.files[0]!, this.spilled.at(-1)?.end ?? 0));
    this.batch = new Batch(this.workshop, this.plan, this.control);
  }

  /** Merges neighbouring runs into a new file, when there are more than can be read at once. */
  private mergePass(ways: number): void {
    const file = this.resources.temporary();
    this.files.push(file);
    const merged: SpilledRun[] = [];
    for (let first = 0; first < this.spilled.length; first += ways) {
      const merge = this.mergeOf(this.spilled.slice(first, first + ways));
      merged.push(this.write(merge, file, merged.at(-1)?.end ?? 0));
    }
    this.spilled = merged;
    this.files.shift()!.close();
  }

  private write(source: EntrySource, file: FileHandle, start: number): SpilledRun {
    const { workshop, block } = this;
    let end = start;
    for (let size = source.next(block); size > 0; size = source.next(block)) {
      file.write(workshop.bytesOf({ address: block.address, size }), end);
      end += size;
    }
    source.close();
    return { file, start, end };
  }

  private mergeOf(runs: readonly SpilledRun[]): Merge {
    return new Merge(this.workshop, runs, this.plan.keySize, this.blockSize);
  }
}
