import { onAbort } from "./abort.ts";
import { Register } from "./bytecode/machine.ts";
import { RuntimeError } from "./errors.ts";
import type { Awaitable } from "./host.ts";
import type { LinearMemory } from "./memory.ts";

/**
 * Engines do not replace a Wasm function while it runs, so short slices also let optimised code take over.
 * The fuel of a slice follows the time that the last one took.
 */
const SLICE_MILLISECONDS = 1;
const FIRST_FUEL = 1000;

/** Cheap steps may be followed by dear ones, and nothing can stop a run until its slice is used up. */
const MOST_FUEL = 1 << 16;

/** How long a run may hold the event loop. */
const BREATH_MILLISECONDS = 12;

/** Resolves after the host has had a turn at its timers and events. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") return void setImmediate(resolve);
    // Browsers hold a nested timer back by 4 ms, but not a message.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}

/** Deals out the steps of one run or call in slices, between which it can be stopped. */
export class TimeSlices {
  readonly #memory: LinearMemory;
  readonly #stepLimit: number;
  readonly #signal: AbortSignal | undefined;
  #stepsLeft: number;
  #fuel = FIRST_FUEL;
  #sliceStart = Date.now();
  #lastBreath = this.#sliceStart;

  constructor(memory: LinearMemory, stepLimit: number | undefined, signal: AbortSignal | undefined) {
    this.#memory = memory;
    this.#stepLimit = stepLimit ?? Number.POSITIVE_INFINITY;
    this.#stepsLeft = this.#stepLimit;
    this.#signal = signal;
    this.#start(this.#sliceStart);
  }

  /** Starts the next slice. */
  next(): Awaitable<void> {
    if (this.#stepsLeft <= 0) {
      throw new RuntimeError("LIMIT-STEPS", `the run has used up its limit of ${this.#stepLimit} steps`);
    }
    const now = Date.now();
    const took = now - this.#sliceStart;
    if (took < SLICE_MILLISECONDS) this.#fuel = Math.min(this.#fuel * 2, MOST_FUEL);
    else this.#fuel = Math.ceil((this.#fuel * SLICE_MILLISECONDS) / took);
    if (Math.abs(now - this.#lastBreath) < BREATH_MILLISECONDS) return this.#start(now);
    return nextTurn().then(() => {
      this.#lastBreath = Date.now();
      this.#start(this.#lastBreath);
    });
  }

  /** Waits for the host, but not beyond an abort. */
  wait<T>(promise: Promise<T>): Promise<T> {
    const signal = this.#signal;
    if (!signal) return promise;
    return new Promise((resolve, reject) => {
      if (signal.aborted) reject(signal.reason);
      const stopListening = onAbort(signal, () => reject(signal.reason));
      promise.then(stopListening, stopListening);
      promise.then(resolve, reject);
    });
  }

  #start(now: number): void {
    this.#signal?.throwIfAborted();
    this.#sliceStart = now;
    const fuel = Math.min(this.#fuel, this.#stepsLeft);
    this.#stepsLeft -= fuel;
    this.#memory.setWord(Register.fuel, fuel);
  }
}
