import type { FileDescription } from "../../vm/data/file-description.ts";
import type { FileClaim } from "./file-system.ts";

/** What a statement does about a record's lock: take it, yield to another's, or take no notice. */
export type RecordLocking = "take" | "respect" | "ignore";

/** The standard's rules for record locks, which are the same in every organisation. */
export class RecordLocks {
  /** Whether another connector can have the file open, so that locks mean something. */
  readonly shared: boolean;
  private readonly claim: FileClaim;
  private readonly multiple: boolean;
  private readonly held = new Set<string>();

  constructor(claim: FileClaim, description: FileDescription) {
    const { sharing, writes } = claim.use;
    this.claim = claim;
    this.shared = sharing === "allOther" || (sharing === "readOnly" && writes);
    this.multiple = description.multipleLocks === true;
  }

  /** Whether a statement may go on with a record; if not, its status is 51. */
  access(record: string, locking: RecordLocking): boolean {
    if (!this.multiple) this.releaseAll(record);
    if (locking === "ignore" || this.held.has(record)) return true;
    if (locking === "respect") return !this.claim.isLockedByOther(record);
    if (!this.claim.lockRecord(record)) return false;
    this.held.add(record);
    return true;
  }

  /** Called once a statement is done with a record. A single lock lasts only if the statement took it. */
  finish(record: string, locking: RecordLocking): void {
    if (!this.multiple && locking !== "take") this.release(record);
  }

  release(record: string): void {
    if (this.held.delete(record)) this.claim.unlockRecord(record);
  }

  releaseAll(except?: string): void {
    for (const record of this.held) {
      if (record !== except) this.release(record);
    }
  }
}
