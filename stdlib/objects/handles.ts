import { type Memory, RuntimeError } from "../../vm/host.ts";

/** The high byte of every handle, which makes handles easy to find in storage. */
const TAG = 0x7e;
const SERIAL_LIMIT = 1 << 24;

export const MAX_OBJECTS = 1_000_000;
const FIRST_SWEEP = 10_000;

/**
 * The numbers that object references hold. COBOL never says that it has done with an object, so one is
 * let go when its handle is no longer anywhere in memory.
 */
export class Handles {
  readonly #objects = new Map<number, object>();
  readonly #handles = new Map<object, number>();
  #serial = 0;
  #nextSweep = FIRST_SWEEP;

  objectOf(handle: number): object | undefined {
    return this.#objects.get(handle);
  }

  /** An object has one handle, so references to it compare as equal. */
  handleOf(object: object): number {
    const known = this.#handles.get(object);
    if (known !== undefined) return known;
    if (this.#objects.size >= MAX_OBJECTS)
      throw new RuntimeError("EC-OO-RESOURCE", `the programs refer to more than ${MAX_OBJECTS} objects`);
    let handle: number;
    do handle = TAG * SERIAL_LIMIT + (this.#serial++ % SERIAL_LIMIT);
    while (this.#objects.has(handle));
    this.#objects.set(handle, object);
    this.#handles.set(object, handle);
    return handle;
  }

  get isSweepDue(): boolean {
    return this.#objects.size >= this.#nextSweep;
  }

  /** Any four bytes that look like a handle, in either byte order, keep its object. */
  sweep({ bytes, data }: Memory): void {
    const found = new Set<number>();
    const keep = (handle: number): void => {
      if (this.#objects.has(handle)) found.add(handle);
    };
    for (let at = bytes.indexOf(TAG, 3); at >= 0 && at + 4 <= bytes.length; at = bytes.indexOf(TAG, at + 1)) {
      keep(data.getInt32(at - 3, true));
      keep(data.getInt32(at));
    }
    for (const [handle, object] of this.#objects) {
      if (found.has(handle)) continue;
      this.#objects.delete(handle);
      this.#handles.delete(object);
    }
    this.#nextSweep = Math.min(Math.max(FIRST_SWEEP, 2 * found.size), MAX_OBJECTS);
  }

  clear(): void {
    this.#objects.clear();
    this.#handles.clear();
    this.#nextSweep = FIRST_SWEEP;
  }
}
