import type { Awaitable } from "../../../vm/host.ts";

/** Keys are strings of one character a byte, so that they compare as their bytes do. */
export interface Entry {
  readonly key: string;
  readonly value: Uint8Array;
}

/** The keys from `start` up to, but without, `end`. */
export interface Range {
  readonly start: string;
  readonly end: string;
}

/** All the keys that start with a name and a zero byte. */
export const spaceOf = (name: string): Range => ({ start: `${name}\0`, end: `${name}\x01` });

/** The least key that is greater than this one. */
export const after = (key: string): string => `${key}\0`;

/** What a transaction found under a key, and what it leaves there. Undefined is nothing. */
export interface Change {
  readonly key: string;
  readonly before: Uint8Array | undefined;
  readonly after: Uint8Array | undefined;
}

export interface LockRequest {
  /** The transaction's id, which starts with the address of the process that began it. */
  readonly owner: string;
  readonly key: string;
  /** How long to wait, and how long the lock is good for, in milliseconds. */
  readonly wait: number;
  readonly lease: number;
}

export type LockOutcome = "granted" | "busy" | "deadlock";

export type CommitOutcome = "committed" | "rolledBack" | "unknown";

/**
 * The committed data of a domain, and the locks on it. Locks only make transactions wait their turn.
 * Safety rests on `commit`, so a lock may be taken from an owner that seems dead, or lost in a crash.
 */
export interface Store {
  /** Called before a transaction begins here, so that its locks last as long as this process, and no longer. */
  enlist(): Awaitable<void>;
  get(key: string): Awaitable<Uint8Array | undefined>;
  scan(range: Range, limit: number, backwards: boolean): Awaitable<Entry[]>;
  count(range: Range): Awaitable<number>;
  clear(range: Range): Awaitable<void>;
  /** Takes a lock, and reads what it guards. */
  lock(request: LockRequest): Promise<{ outcome: LockOutcome; value?: Uint8Array | undefined }>;
  /** Makes all the changes if every key still has its value from before, and else none. It frees the locks. */
  commit(owner: string, changes: readonly Change[]): Awaitable<CommitOutcome>;
  /**
   * It never fails: locks that cannot be freed expire. If the transaction `isOver`, a participant that has not
   * heard so is refused further locks, as in a deadlock.
   */
  release(owner: string, isOver: boolean): void;
  /** Deletes what no one can need any more. A supervisor calls it now and then. */
  tidy?(): Promise<void>;
  close(): Awaitable<void>;
}

export const originOf = (owner: string): string => owner.split("-")[0]!;

export function areEqual(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  if (a === b) return true;
  if (!a || !b || a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) {
    if (a[index] !== b[index]) return false;
  }
  return true;
}

export function keyBytes(key: string): Uint8Array {
  const bytes = new Uint8Array(key.length);
  for (let index = 0; index < key.length; index++) bytes[index] = key.charCodeAt(index);
  return bytes;
}
