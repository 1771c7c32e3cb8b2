import { SORT_TAG_SIZE, SortBlock } from "../../../vm/data/sort-blocks.ts";
import type { Plan } from "./plan.ts";
import type { EntrySource, Span, Workshop } from "./workshop.ts";

/** The entries that are in memory. They stay in the blocks that RELEASE put them in, and their tags are sorted. */
export class Batch implements EntrySource {
  /** The bytes that the entries take, and that their tags will. */
  size = 0;
  private readonly workshop: Workshop;
  private readonly plan: Plan;
  private readonly control: number;
  private readonly blocks: Span[] = [];
  private count = 0;
  private tags: Span | undefined;

  constructor(workshop: Workshop, plan: Plan, control: number) {
    this.workshop = workshop;
    this.plan = plan;
    this.control = control;
  }

  /** Takes over a block, whose keys are normalised at once, while it is in the processor's cache. */
  add(block: Span): void {
    const { address, size } = block;
    const count = this.workshop.kernels.normaliseBlock(address, address + size, this.plan.address);
    this.blocks.push(block);
    this.count += count;
    this.size += size + 2 * count * SORT_TAG_SIZE;
  }

  sort(): this {
    const { workshop, control } = this;
    const { makeTags, sortTags } = workshop.kernels;
    this.tags = workshop.take(2 * this.count * SORT_TAG_SIZE);
    const start = this.tags.address;
    const spare = start + this.count * SORT_TAG_SIZE;
    let end = start;
    for (const { address, size } of this.blocks) end = makeTags(address, address + size, end, spare);
    sortTags(start, end, spare, this.plan.keySize, 0);
    workshop.setWord(control + SortBlock.tagCursor, start);
    workshop.setWord(control + SortBlock.tagLimit, end);
    return this;
  }

  next({ address, size }: Span): number {
    return this.workshop.kernels.gatherEntries(this.control, address, address + size) - address;
  }

  close(): void {
    for (const block of this.blocks) this.workshop.giveBack(block);
    if (this.tags) this.workshop.giveBack(this.tags);
  }
}
