import { toBinaryString } from "./bytes.ts";
import type { Entry, Relation } from "./store.ts";

/** Small enough that an insertion moves little, large enough that the list of chunks stays short. */
const CHUNK_SIZE = 512;

/** How many of the first `count` items pass a test, given that those which pass come first. */
function partitionPoint(count: number, passes: (index: number) => boolean): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Entries in the order of their keys. */
export class SortedMap {
  /** The bytes of all keys and values. */
  size = 0;
  private readonly entries = new Map<string, Entry>();
  /** The keys in order. No chunk is empty. */
  private readonly chunks: string[][] = [];

  get count(): number {
    return this.entries.size;
  }

  get(key: Uint8Array): Uint8Array | undefined {
    return this.entries.get(toBinaryString(key))?.value;
  }

  seek(relation: Relation, key: Uint8Array): Entry | undefined {
    const { chunks } = this;
    const [chunk, index] = this.place(toBinaryString(key), relation === ">" || relation === "<=");
    const found = relation.startsWith(">")
      ? chunks[chunk]?.[index]
      : (chunks[chunk]?.[index - 1] ?? chunks[chunk - 1]?.at(-1));
    return found === undefined ? undefined : this.entries.get(found);
  }

  /** How many keys are less than this one. */
  rank(key: Uint8Array): number {
    const [chunk, index] = this.place(toBinaryString(key), false);
    return this.chunks.slice(0, chunk).reduce((sum, keys) => sum + keys.length, index);
  }

  set(entry: Entry): void {
    const name = toBinaryString(entry.key);
    const former = this.entries.get(name);
    this.entries.set(name, entry);
    this.size += entry.value.length + (former ? -former.value.length : name.length);
    if (!former) this.insertKey(name);
  }

  delete(key: Uint8Array): void {
    const name = toBinaryString(key);
    const former = this.entries.get(name);
    if (!former) return;
    this.entries.delete(name);
    this.size -= name.length + former.value.length;
    const [chunk, index] = this.place(name, false);
    this.chunks[chunk]!.splice(index, 1);
    if (this.chunks[chunk]!.length === 0) this.chunks.splice(chunk, 1);
  }

  all(): Entry[] {
    return this.chunks.flat().map((name) => this.entries.get(name)!);
  }

  private insertKey(name: string): void {
    const { chunks } = this;
    const [place, index] = this.place(name, false);
    const chunk = Math.min(place, chunks.length - 1);
    const keys = chunks[chunk];
    if (!keys) {
      chunks.push([name]);
      return;
    }
    keys.splice(chunk === place ? index : keys.length, 0, name);
    if (keys.length > CHUNK_SIZE) chunks.splice(chunk + 1, 0, keys.splice(CHUNK_SIZE / 2));
  }

  /** The chunk and index of the first key that is greater than the name, or else equal unless `pastEqual`. */
  private place(name: string, pastEqual: boolean): [number, number] {
    const isBefore = (key: string): boolean => (pastEqual ? key <= name : key < name);
    const chunk = partitionPoint(this.chunks.length, (index) => isBefore(this.chunks[index]!.at(-1)!));
    const keys = this.chunks[chunk] ?? [];
    return [chunk, partitionPoint(keys.length, (index) => isBefore(keys[index]!))];
  }
}
