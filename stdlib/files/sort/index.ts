import { SORT_BLOCK_SIZE } from "../../../vm/data/sort-blocks.ts";
import { decodeSortOrder, type SortOrder } from "../../../vm/data/sort-order.ts";
import { type Library, type RunContext, RuntimeError, type ServiceCall } from "../../../vm/host.ts";
import { FileError } from "../file-error.ts";
import type { FileSystem } from "../file-system.ts";
import type { Environment } from "../settings.ts";
import { Sorter, type SortResources } from "./sorter.ts";
import { TableSorter } from "./tables.ts";
import { type Span, Workshop } from "./workshop.ts";

/** Sorting 80 MB took a fifth less time with this than with 128 MB: fresh pages cost more than a spill does. */
const DEFAULT_BUDGET = 32 * 1024 * 1024;
const LEAST_BUDGET = 16 * 1024;
const GREATEST_BUDGET = 1024 * 1024 * 1024;

/** GnuCOBOL's variable for the memory that a sort may use. */
const BUDGET_VARIABLE = "COB_SORT_MEMORY";

export interface SortOptions {
  readonly fileSystem: Pick<FileSystem, "temporary">;
  readonly environment?: Environment | undefined;
}

/** The services of SORT, MERGE, RELEASE and RETURN. */
export function createSort(context: RunContext, options: SortOptions): Library {
  const sorts = new Sorts(context, options);
  /** By the address of the constant that describes the order. */
  const tableSorters = new Map<number, TableSorter>();

  function tableSorterOf(call: ServiceCall): TableSorter {
    const sorter =
      tableSorters.get(call.address(1)) ?? new TableSorter(new Workshop(context), orderIn(call, 1));
    tableSorters.set(call.address(1), sorter);
    return sorter;
  }

  return {
    services: {
      begin: (call) => sorts.begin(controlOf(call), orderIn(call, 1)),
      release: (call) => sorts.release(controlOf(call), spanOf(call, 1), call.integer(2)),
      endInput: (call) => sorts.endInput(controlOf(call)),
      return: (call) => Number(sorts.return(controlOf(call), spanOf(call, 1))),
      end: (call) => sorts.end(controlOf(call)),
      sortTable: (call) => tableSorterOf(call).sort(spanOf(call, 0)),
    },
    endRun: () => sorts.endAll(),
  };
}

function spanOf(call: ServiceCall, position: number): Span {
  return { address: call.address(position), size: call.bytes(position).length };
}

function controlOf(call: ServiceCall): number {
  const { address, size } = spanOf(call, 0);
  if (size < SORT_BLOCK_SIZE)
    throw new RuntimeError("EC-SORT-MERGE", "the control block of a sort is too small");
  return address;
}

function orderIn(call: ServiceCall, position: number): SortOrder {
  const order = decodeSortOrder(call.bytes(position));
  if (!order) throw new RuntimeError("EC-SORT-MERGE", "the description of a sort cannot be read");
  return order;
}

function parseBudget(setting: string | undefined): number {
  if (!setting) return DEFAULT_BUDGET;
  const [, digits, unit = ""] = /^\s*(\d+)\s*([KMG]?)B?\s*$/.exec(setting.toUpperCase()) ?? [];
  if (digits === undefined) {
    throw new RuntimeError("EC-SORT-MERGE", `${BUDGET_VARIABLE} is "${setting}", not a size such as 64M`);
  }
  const size = Number(digits) * 1024 ** ["", "K", "M", "G"].indexOf(unit);
  return Math.min(Math.max(size, LEAST_BUDGET), GREATEST_BUDGET);
}

/** A sort cannot go on without its work file, so a failure there ends the run. */
function working<T>({ order }: Sorter, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    if (!(cause instanceof FileError)) throw cause;
    const message = `the temporary file of the sort of ${order.name} failed: ${cause.message}`;
    throw new RuntimeError("EC-SORT-MERGE", message, { cause });
  }
}

/** The sorts in progress, by the address of their control blocks. */
class Sorts {
  private readonly context: RunContext;
  private readonly options: SortOptions;
  private readonly active = new Map<number, Sorter>();

  constructor(context: RunContext, options: SortOptions) {
    this.context = context;
    this.options = options;
  }

  /** A sort that was left by GO TO or GOBACK is still here, and gives way to the new one. */
  begin(control: number, order: SortOrder): void {
    this.end(control);
    this.active.set(control, new Sorter(this.context, this.resources(), control, order));
  }

  release(control: number, area: Span, length: number): void {
    const sorter = this.active.get(control);
    if (!sorter || sorter.isReturning) {
      throw new RuntimeError(
        "EC-FLOW-RELEASE",
        "RELEASE is outside the input procedure of a SORT of its file",
      );
    }
    if (working(sorter, () => sorter.release(area, length))) return;
    const { name, minimumLength, maximumLength } = sorter.order;
    const message = `a record of ${name} has ${minimumLength} to ${maximumLength} bytes, not ${length}`;
    throw new RuntimeError("EC-SORT-MERGE-RELEASE", message);
  }

  endInput(control: number): void {
    const sorter = this.active.get(control);
    if (!sorter || sorter.isReturning) {
      throw new RuntimeError("EC-SORT-MERGE-ACTIVE", "the input procedure ran another sort of the same file");
    }
    working(sorter, () => sorter.endInput());
  }

  return(control: number, area: Span): boolean {
    const sorter = this.active.get(control);
    if (!sorter?.isReturning) {
      const message = "RETURN is outside the output procedure of a SORT or MERGE of its file";
      throw new RuntimeError("EC-FLOW-RETURN", message);
    }
    return working(sorter, () => sorter.return(area));
  }

  end(control: number): void {
    this.active.get(control)?.close();
    this.active.delete(control);
  }

  endAll(): void {
    for (const control of this.active.keys()) this.end(control);
  }

  private resources(): SortResources {
    const { fileSystem, environment } = this.options;
    return {
      budget: parseBudget(environment?.get(BUDGET_VARIABLE)),
      temporary: () => fileSystem.temporary(),
    };
  }
}
