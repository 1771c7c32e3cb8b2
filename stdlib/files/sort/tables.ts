import { SORT_TAG_SIZE } from "../../../vm/data/sort-blocks.ts";
import type { SortOrder } from "../../../vm/data/sort-order.ts";
import { Plan } from "./plan.ts";
import type { Span, Workshop } from "./workshop.ts";

/** A workspace up to this size is kept, since a small table may be sorted very often. */
const KEPT_WORKSPACE_SIZE = 16 * 1024;

/** One SORT statement on a table. The elements are in memory already, so they are never spilled. */
export class TableSorter {
  private readonly workshop: Workshop;
  private readonly plan: Plan;
  private readonly elementSize: number;
  private readonly kept: Span;

  constructor(workshop: Workshop, order: SortOrder) {
    this.workshop = workshop;
    this.plan = new Plan(workshop, order);
    this.elementSize = order.maximumLength;
    this.kept = workshop.take(KEPT_WORKSPACE_SIZE);
  }

  sort(table: Span): void {
    const { workshop, plan, elementSize, kept } = this;
    const count = Math.floor(table.size / elementSize);
    const needed = count * (plan.largestEntry + 2 * SORT_TAG_SIZE);
    const workspace = needed <= kept.size ? kept : workshop.take(needed);
    workshop.kernels.sortElements(table.address, count, elementSize, plan.address, workspace.address);
    if (workspace !== kept) workshop.giveBack(workspace);
  }
}
