import { Slots } from "./slots.ts";

export const NEVER = Number.POSITIVE_INFINITY;

const clock = performance;

/** Milliseconds on a clock that is never set back. Every deadline is on it. */
export const now = (): number => clock.now();

export const sleep = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

/** The host's timer runs this long at most, so that an alarm that was cleared cannot keep a process alive. */
const LONGEST_TIMER = 250;

interface Alarm {
  readonly deadline: number;
  ring(): void;
}

/** Many alarms on one timer of the host's. Nearly all are cleared unrung, which then costs next to nothing. */
export class Timers {
  readonly #alarms = new Slots<Alarm>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #armedFor = NEVER;

  /** Gives the key with which the alarm is cleared. */
  set(alarm: Alarm): number {
    if (alarm.deadline < this.#armedFor) this.#arm(alarm.deadline);
    return this.#alarms.add(alarm);
  }

  clear(key: number): Alarm | undefined {
    return this.#alarms.delete(key);
  }

  #arm(deadline: number): void {
    const time = now();
    clearTimeout(this.#timer);
    this.#armedFor = Math.min(deadline, time + LONGEST_TIMER);
    this.#timer = setTimeout(() => this.#check(), Math.ceil(this.#armedFor - time));
  }

  #check(): void {
    const time = now();
    let next = NEVER;
    this.#armedFor = NEVER;
    for (const [key, alarm] of this.#alarms.entries()) {
      if (alarm.deadline > time) next = Math.min(next, alarm.deadline);
      else if (this.#alarms.delete(key)) alarm.ring();
    }
    if (next < this.#armedFor) this.#arm(next);
  }
}

/** Something to wait on. Those who are woken look again at what they were waiting for. */
export class Condition {
  readonly #timers: Timers;
  #sleepers: number[] = [];

  constructor(timers: Timers) {
    this.#timers = timers;
  }

  /** Returns at the next `wake`, and at the deadline at the latest. */
  wait(deadline: number): Promise<void> {
    return new Promise((resolve) => {
      const ring = (): void => {
        if (this.#sleepers.length > 0) this.#sleepers = this.#sleepers.filter((other) => other !== alarm);
        resolve();
      };
      const alarm = this.#timers.set({ deadline, ring });
      this.#sleepers.push(alarm);
    });
  }

  wake(): void {
    const sleepers = this.#sleepers;
    if (sleepers.length === 0) return;
    this.#sleepers = [];
    for (const alarm of sleepers) this.#timers.clear(alarm)?.ring();
  }
}
