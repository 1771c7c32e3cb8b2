import { SERIAL_SIZE } from "./key-index.ts";
import type { OrderedStore } from "./store.ts";

const LAST_SERIAL_KEY = Uint8Array.of(0, 1);

/** How many numbers a connector that has the file alone takes at once. Those it leaves are never used. */
const RESERVATION = 1024;

/** The ascending serial numbers that keep duplicates in the order of their writing. */
export class Serials {
  private readonly store: OrderedStore;
  private readonly shared: boolean;
  private last = 0;
  private reserved = 0;

  constructor(store: OrderedStore, shared: boolean) {
    this.store = store;
    this.shared = shared;
  }

  /** Stores a new number at an offset. */
  next(target: Uint8Array, offset: number): void {
    if (this.last === this.reserved) this.reserve(this.shared ? 1 : RESERVATION);
    encode(++this.last, target, offset);
  }

  private reserve(count: number): void {
    const last = this.store.get(LAST_SERIAL_KEY)?.reduce((number, byte) => number * 256 + byte, 0) ?? 0;
    const stored = new Uint8Array(SERIAL_SIZE);
    encode(last + count, stored, 0);
    this.store.put(LAST_SERIAL_KEY, stored);
    this.last = last;
    this.reserved = last + count;
  }
}

function encode(serial: number, target: Uint8Array, offset: number): void {
  for (let place = SERIAL_SIZE - 1, rest = serial; place >= 0; place--, rest = Math.floor(rest / 256)) {
    target[offset + place] = rest % 256;
  }
}
