import { onAbort } from "../vm/abort.ts";

interface Waiter {
  start(): void;
}

/** Lets one task work at a time, in the order in which they came. */
export class Queue {
  #busy = false;
  #waiting: Waiter[] = [];
  #next = 0;

  /** Undefined if it is the caller's turn at once. Whoever gets a turn must `leave`. */
  enter(signal: AbortSignal | undefined): Promise<void> | undefined {
    signal?.throwIfAborted();
    if (this.#busy) return this.#wait(signal);
    this.#busy = true;
    return undefined;
  }

  leave(): void {
    const waiter = this.#waiting[this.#next++];
    // Shifting a long array would take quadratic time.
    if (2 * this.#next >= this.#waiting.length) {
      this.#waiting = this.#waiting.slice(this.#next);
      this.#next = 0;
    }
    if (waiter) waiter.start();
    else this.#busy = false;
  }

  #wait(signal: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      const stopListening = onAbort(signal, () => {
        waiter.start = () => queueMicrotask(() => this.leave());
        reject(signal?.reason);
      });
      const waiter = {
        start(): void {
          stopListening();
          resolve();
        },
      };
      this.#waiting.push(waiter);
    });
  }
}

/** A signal that follows two others until it is released. `AbortSignal.any` can never be released. */
export function eitherSignal(a: AbortSignal, b: AbortSignal): { signal: AbortSignal; release(): void } {
  const controller = new AbortController();
  const withdrawals = [a, b].map((signal) => {
    if (signal.aborted) controller.abort(signal.reason);
    return onAbort(signal, () => controller.abort(signal.reason));
  });
  return {
    signal: controller.signal,
    release() {
      for (const withdraw of withdrawals) withdraw();
    },
  };
}
