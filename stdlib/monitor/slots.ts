/** A key is a slot's index, plus this times the number of its earlier tenants. */
const SLOT_COUNT = 2 ** 24;
const GENERATIONS = 2 ** 28;

/**
 * Values under keys of its own choosing. It stands in for a Map where every call adds and deletes an entry:
 * V8 rebuilds a Map's table every few deletions, which was a third of the time of a call.
 */
export class Slots<T> {
  size = 0;
  readonly #values: (T | undefined)[] = [];
  readonly #keys: number[] = [];
  readonly #free: number[] = [];

  add(value: T): number {
    const index = this.#free.pop() ?? this.#keys.push(this.#keys.length) - 1;
    this.#values[index] = value;
    this.size++;
    return this.#keys[index]!;
  }

  get(key: number): T | undefined {
    const index = key & (SLOT_COUNT - 1);
    return this.#keys[index] === key ? this.#values[index] : undefined;
  }

  /** Gives the value that was there, if any. */
  delete(key: number): T | undefined {
    const value = this.get(key);
    if (value === undefined) return undefined;
    const index = key & (SLOT_COUNT - 1);
    this.#values[index] = undefined;
    this.#keys[index] = key + SLOT_COUNT < SLOT_COUNT * GENERATIONS ? key + SLOT_COUNT : index;
    this.#free.push(index);
    this.size--;
    return value;
  }

  /** A copy, which later changes leave as it is. */
  entries(): [key: number, value: T][] {
    return this.#values.flatMap((value, index) => (value === undefined ? [] : [[this.#keys[index]!, value]]));
  }
}
