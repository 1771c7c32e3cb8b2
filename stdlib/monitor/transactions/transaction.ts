// A transaction spans processes, and a database's own does not. So it locks what it reads, and keeps its
// writes in a list of steps that travels with requests and replies. Commit is one short write to the store.

import { MonitorError } from "../errors.ts";
import type { Settings } from "../settings.ts";
import { now } from "../timers.ts";
import {
  areEqual,
  type Change,
  type CommitOutcome,
  type LockOutcome,
  type Range,
  type Store,
} from "./store.ts";

export const MAX_STEPS = 100_000;

/** How long the locks of a transaction with no time limit are good for, in milliseconds. */
const LONGEST_LEASE = 3_600_000;

/** A read from the store, or a write. */
export interface Step extends Change {
  readonly id: string;
  readonly writes: boolean;
}

/** A transaction as it goes with a request. */
export interface TransactionImage {
  readonly id: string;
  /** In milliseconds, since clocks differ. */
  readonly timeLeft: number;
  readonly doomed: boolean;
  readonly steps: readonly Step[];
}

export interface TransactionHost {
  readonly store: Store;
  readonly settings: Settings;
  uniqueName(): string;
}

/** One participant's view of a transaction. */
export class Transaction {
  readonly id: string;
  readonly deadline: number;
  readonly steps: Step[] = [];
  /** It can only be rolled back. */
  doomed = false;
  readonly #host: TransactionHost;
  readonly #known = new Map<string, Change>();
  readonly #written = new Set<string>();
  readonly #stepIds = new Set<string>();
  #mayHoldLocks = false;

  constructor(host: TransactionHost, id: string, deadline: number) {
    this.#host = host;
    this.id = id;
    this.deadline = deadline;
  }

  get timedOut(): boolean {
    return now() >= this.deadline;
  }

  doom(): void {
    this.doomed = true;
  }

  image(): TransactionImage {
    this.#mayHoldLocks = true;
    return { id: this.id, timeLeft: this.deadline - now(), doomed: this.doomed, steps: this.steps };
  }

  resume(image: TransactionImage): this {
    this.doomed = image.doomed;
    this.absorb(image.steps);
    return this;
  }

  /** Adds another participant's steps. If two have changed a record side by side, neither change may stand. */
  absorb(steps: readonly Step[]): void {
    for (const step of steps) {
      if (this.#stepIds.has(step.id)) continue;
      const known = this.#known.get(step.key);
      if (known && !areEqual(step.before, step.writes ? known.after : known.before)) this.doom();
      this.#apply(step);
    }
  }

  /** What the transaction sees under a key that it has locked. */
  peek(key: string): Change | undefined {
    return this.#known.get(key);
  }

  /** The keys in a range that the transaction has given a value, in order. */
  writtenIn({ start, end }: Range): string[] {
    return [...this.#written].filter((key) => key >= start && key < end && this.peek(key)!.after).sort();
  }

  /** Locks a key and reads it, for `peek` and `write`. To lose a deadlock dooms the transaction. */
  async lock(key: string, waits = true): Promise<LockOutcome> {
    if (this.#known.has(key)) return "granted";
    const { store, settings } = this.#host;
    const lease = Math.min(this.deadline - now(), LONGEST_LEASE);
    if (lease <= 0) return "busy";
    this.#mayHoldLocks = true;
    const wait = waits ? Math.min(lease, settings.lockTimeout) : 0;
    const { outcome, value } = await store.lock({ owner: this.id, key, wait, lease });
    if (outcome === "deadlock") this.doom();
    if (outcome === "granted" && !this.#known.has(key)) this.#take(key, value, value, false);
    return outcome;
  }

  /** The key must be locked, unless it is so new that no one else can know it. */
  write(key: string, value: Uint8Array | undefined): void {
    this.#take(key, this.#known.get(key)?.after, value, true);
  }

  async commit(): Promise<CommitOutcome> {
    if (this.doomed || this.timedOut) {
      this.rollback();
      return "rolledBack";
    }
    if (this.#known.size === 0) return "committed";
    return this.#host.store.commit(this.id, [...this.#known.values()]);
  }

  /** For the originator. */
  rollback(): void {
    if (this.#mayHoldLocks) this.#host.store.release(this.id, true);
  }

  /** For a participant that knows the transaction to be lost, so that others need not wait for its end. */
  releaseLocks(): void {
    if (this.#mayHoldLocks) this.#host.store.release(this.id, false);
  }

  #take(key: string, before: Uint8Array | undefined, after: Uint8Array | undefined, writes: boolean): void {
    if (this.steps.length >= MAX_STEPS) {
      this.doom();
      throw new MonitorError("TPELIMIT", `a transaction may read and write ${MAX_STEPS} entries at most`);
    }
    this.#apply({ id: this.#host.uniqueName(), key, before, after: writes ? after : undefined, writes });
  }

  #apply(step: Step): void {
    const { key, before, after, writes } = step;
    const known = this.#known.get(key);
    this.steps.push(step);
    this.#stepIds.add(step.id);
    if (writes) {
      this.#written.add(key);
      this.#known.set(key, { key, before: known ? known.before : before, after });
    } else if (!known) {
      this.#known.set(key, { key, before, after: before });
    }
  }
}
