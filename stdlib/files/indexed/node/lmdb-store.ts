import { FileError } from "../../file-error.ts";
import type { Entry, OrderedStore, Relation } from "../store.ts";
import type { Environment } from "./environment.ts";
import { asFileError } from "./failures.ts";

/**
 * A commit costs as much as hundreds of changes, so a file that no one else can see is committed only
 * when asked, or when the changes that lmdb holds in memory pass one of these bounds.
 */
const BATCH_CHANGES = 1_000_000;
const BATCH_BYTES = 32 * 1024 * 1024;

export class LmdbStore implements OrderedStore {
  readonly guardedByClaims = true;
  private readonly environment: Environment;
  private readonly shared: boolean;
  private readonly release: () => void;
  private pendingChanges = 0;
  private pendingBytes = 0;
  /** Once a batch is lost, nothing more may succeed: the program would go on from records that are gone. */
  private lostBatch: FileError | undefined;

  /** `shared` says that another connector may write while this one reads, or read while it writes. */
  constructor(environment: Environment, shared: boolean, release: () => void) {
    this.environment = environment;
    this.shared = shared;
    this.release = release;
  }

  get(key: Uint8Array): Uint8Array | undefined {
    return this.environment.get(key);
  }

  seek(relation: Relation, key: Uint8Array): Entry | undefined {
    return this.environment.seek(relation, key);
  }

  put(key: Uint8Array, value: Uint8Array): void {
    this.environment.put(key, value);
    this.count(key.length + value.length);
  }

  add(key: Uint8Array, value: Uint8Array): boolean {
    const added = this.environment.put(key, value, "ifAbsent");
    if (added) this.count(key.length + value.length);
    return added;
  }

  remove(key: Uint8Array): void {
    this.environment.remove(key);
    this.count(0);
  }

  read<T>(action: () => T): T {
    if (this.lostBatch) throw this.lostBatch;
    try {
      return action();
    } catch (error) {
      throw this.fail(error);
    } finally {
      if (this.shared) this.environment.refresh();
    }
  }

  update<T>(action: () => T): T {
    if (this.lostBatch) throw this.lostBatch;
    try {
      this.environment.begin();
      const result = action();
      if (this.shared || this.pendingChanges > BATCH_CHANGES || this.pendingBytes > BATCH_BYTES) this.flush();
      return result;
    } catch (error) {
      throw this.fail(error);
    }
  }

  commit(): void {
    if (this.lostBatch) throw this.lostBatch;
    try {
      this.flush();
    } catch (error) {
      throw this.fail(error);
    }
  }

  close(): void {
    try {
      this.commit();
    } finally {
      this.release();
    }
  }

  private count(bytes: number): void {
    this.pendingChanges++;
    this.pendingBytes += bytes;
  }

  private flush(): void {
    this.environment.commit();
    this.pendingChanges = 0;
    this.pendingBytes = 0;
  }

  private fail(cause: unknown): FileError {
    const error = asFileError(cause, this.environment.path);
    this.environment.abort();
    if (this.shared || this.pendingChanges === 0) return error;
    const message = `${error.message}; the latest changes are undone, back at most to the last OPEN, COMMIT or UNLOCK`;
    this.lostBatch = new FileError(error.status, message, { cause });
    return this.lostBatch;
  }
}
