import { FileStatus } from "../../../vm/data/file-status.ts";
import { MERGE_WAY_SIZE, MERGE_WORKSPACE_SIZE, MergeWay, SortEntry } from "../../../vm/data/sort-blocks.ts";
import { FileError } from "../file-error.ts";
import type { FileHandle } from "../file-system.ts";
import type { EntrySource, Span, Workshop } from "./workshop.ts";

/** Entries in order, in a temporary file. */
export interface SpilledRun {
  readonly file: FileHandle;
  readonly start: number;
  readonly end: number;
}

/** A spilled run that is being read through a window. */
interface Reader {
  readonly way: number;
  readonly run: SpilledRun;
  readonly window: Span;
  /** The place in the file that follows what the window has held. */
  position: number;
}

/** Merges runs, a block at a time. Of equal keys, that of the earlier run comes first. */
export class Merge implements EntrySource {
  private readonly workshop: Workshop;
  private readonly keySize: number;
  private readonly count: number;
  private readonly ways: Span;
  private readonly readers: Reader[] = [];

  /** A run is read `windowSize` bytes at a time, which must hold its largest entry. */
  constructor(workshop: Workshop, runs: readonly SpilledRun[], keySize: number, windowSize: number) {
    this.workshop = workshop;
    this.keySize = keySize;
    this.count = runs.length;
    this.ways = workshop.take(runs.length * (MERGE_WAY_SIZE + MERGE_WORKSPACE_SIZE));
    for (const [index, run] of runs.entries()) {
      const way = this.ways.address + index * MERGE_WAY_SIZE;
      this.readers.push({ way, run, window: workshop.take(windowSize), position: run.start });
      this.offer(way, { address: 0, size: 0 }, true);
    }
  }

  next(block: Span): number {
    for (const reader of this.readers) this.refill(reader);
    const { address } = this.ways;
    const tree = address + this.count * MERGE_WAY_SIZE;
    const limit = block.address + block.size;
    const { mergeRuns } = this.workshop.kernels;
    return mergeRuns(address, this.count, tree, this.keySize, block.address, limit) - block.address;
  }

  close(): void {
    this.workshop.giveBack(this.ways);
    for (const { window } of this.readers) this.workshop.giveBack(window);
  }

  private offer(way: number, { address, size }: Span, continues: boolean): void {
    this.workshop.setWord(way + MergeWay.cursor, address);
    this.workshop.setWord(way + MergeWay.limit, address + size);
    this.workshop.setWord(way + MergeWay.continues, Number(continues));
  }

  /** A window that ends in part of an entry is read again from that entry on. */
  private refill(reader: Reader): void {
    const { workshop } = this;
    const { way, run, window } = reader;
    const cursor = workshop.word(way + MergeWay.cursor);
    const left = workshop.word(way + MergeWay.limit) - cursor;
    const hasEntry = left >= SortEntry.key && workshop.word(cursor + SortEntry.size) <= left;
    if (hasEntry || reader.position === run.end) return;

    const start = reader.position - left;
    const filled = { address: window.address, size: Math.min(window.size, run.end - start) };
    if (run.file.read(workshop.bytesOf(filled), start) < filled.size) {
      throw new FileError(FileStatus.permanentError, "it is shorter than what was written to it");
    }
    reader.position = start + filled.size;
    this.offer(way, filled, reader.position < run.end);
  }
}
