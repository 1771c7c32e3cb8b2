import { now } from "./timers.ts";

/** The upper bounds of the latency buckets, in seconds. A last bucket takes the rest. */
export const LATENCY_BOUNDS = [
  0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 60,
];

/** The rate is taken over this many seconds. */
const RATE_WINDOW = 10;

export interface Reading {
  readonly requests: number;
  readonly failures: number;
  /** Requests a second, of late. */
  readonly rate: number;
  /** The time from arrival to reply, of all requests together, in seconds. */
  readonly seconds: number;
  /** How many requests fell in each bucket. */
  readonly latencies: readonly number[];
}

export interface ServiceReport extends Reading {
  readonly name: string;
  readonly waiting: number;
}

export interface ServerReport {
  readonly name: string;
  readonly running: number;
  readonly services: readonly ServiceReport[];
}

export interface ProcessReport {
  readonly node: string;
  readonly pid: number;
  readonly servers: readonly ServerReport[];
}

/** Counts the requests of one service. */
export class Meter {
  #requests = 0;
  #failures = 0;
  #seconds = 0;
  readonly #latencies = new Array<number>(LATENCY_BOUNDS.length + 1).fill(0);
  /** A ring, with the requests of each of the last seconds. */
  readonly #recent = Array.from({ length: RATE_WINDOW }, () => ({ second: -1, requests: 0 }));

  record(arrival: number, succeeded: boolean): void {
    const time = now();
    const seconds = (time - arrival) / 1000;
    let bucket = 0;
    while (bucket < LATENCY_BOUNDS.length && seconds > LATENCY_BOUNDS[bucket]!) bucket++;
    this.#latencies[bucket]!++;
    this.#requests++;
    this.#seconds += seconds;
    if (!succeeded) this.#failures++;

    const second = Math.floor(time / 1000);
    const slot = this.#recent[second % RATE_WINDOW]!;
    slot.requests = slot.second === second ? slot.requests + 1 : 1;
    slot.second = second;
  }

  read(): Reading {
    const time = now() / 1000;
    const first = Math.max(0, Math.floor(time) - RATE_WINDOW + 1);
    const recent = this.#recent.reduce((sum, slot) => sum + (slot.second >= first ? slot.requests : 0), 0);
    return {
      requests: this.#requests,
      failures: this.#failures,
      rate: recent / (time - first),
      seconds: this.#seconds,
      latencies: [...this.#latencies],
    };
  }
}
