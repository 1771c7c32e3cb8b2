import { Condition, now, Timers } from "../timers.ts";
import type { LockOutcome, LockRequest } from "./store.ts";

/** How many of the transactions that have been rolled back are remembered. */
const REMEMBERED = 10_000;

interface Lock {
  /** The first holds the lock, and the others wait in turn. */
  readonly line: Claim[];
  readonly moved: Condition;
}

interface Claim {
  readonly owner: string;
  readonly key: string;
  readonly expires: number;
}

/** Exclusive locks in memory, granted in the order asked. Whoever would close a circle of waits is refused. */
export class LockTable {
  readonly #timers = new Timers();
  readonly #locks = new Map<string, Lock>();
  readonly #claims = new Map<string, Set<Claim>>();
  /** The newer and the older half of those. */
  #over = [new Set<string>(), new Set<string>()] as const;

  get owners(): string[] {
    return [...this.#claims.keys()];
  }

  async acquire({ owner, key, wait, lease }: LockRequest): Promise<LockOutcome> {
    if (this.#over.some((owners) => owners.has(owner))) return "deadlock";
    const deadline = now() + wait;
    const claim = { owner, key, expires: now() + lease };
    const lock = this.#locks.get(key) ?? { line: [], moved: new Condition(this.#timers) };
    const claims = this.#claims.get(owner) ?? new Set();
    this.#locks.set(key, lock);
    this.#claims.set(owner, claims.add(claim));
    lock.line.push(claim);

    while (claims.has(claim)) {
      const holder = lock.line[0]!;
      if (holder.owner === owner) return "granted";
      if (holder.expires <= now()) {
        this.release(holder.owner, false);
      } else if (now() >= deadline || this.#waitsFor(holder.owner, owner, new Set())) {
        this.#withdraw(claim);
        return now() >= deadline ? "busy" : "deadlock";
      } else {
        await lock.moved.wait(Math.min(deadline, holder.expires));
      }
    }
    return "busy";
  }

  release(owner: string, isOver: boolean): void {
    const [newer] = this.#over;
    if (isOver && newer.add(owner).size > REMEMBERED / 2) this.#over = [new Set(), newer];
    for (const claim of this.#claims.get(owner) ?? []) this.#withdraw(claim);
  }

  #withdraw(claim: Claim): void {
    const { line, moved } = this.#locks.get(claim.key)!;
    const claims = this.#claims.get(claim.owner)!;
    line.splice(line.indexOf(claim), 1);
    claims.delete(claim);
    if (line.length === 0) this.#locks.delete(claim.key);
    if (claims.size === 0) this.#claims.delete(claim.owner);
    moved.wake();
  }

  #waitsFor(waiter: string, target: string, visited: Set<string>): boolean {
    if (waiter === target) return true;
    if (visited.has(waiter)) return false;
    visited.add(waiter);
    return [...(this.#claims.get(waiter) ?? [])].some(({ key }) => {
      const holder = this.#locks.get(key)!.line[0]!.owner;
      return holder !== waiter && this.#waitsFor(holder, target, visited);
    });
  }
}
