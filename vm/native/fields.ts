// Loads and stores of numeric items, and the upkeep of the fields that are held in locals.

import type { Assembler } from "./assembler.ts";
import type { Format } from "./formats.ts";
import { type Access, type Field, isSameField, overlaps, type Promotion } from "./promotion.ts";
import {
  ANY_INTEGER,
  constant,
  isConstant,
  type Reach,
  reachOf,
  type Value,
  type ValueStack,
} from "./values.ts";
import { I32, I64, Wasm } from "./wasm.ts";

interface Promoted extends Promotion {
  readonly local: number;
  /** Its bit in sets of fields. */
  readonly bit: number;
}

/**
 * Any bytes of a binary item are a value, so it can be written back at any time. A decimal item that has
 * not been stored in must keep its bytes, which may not be valid digits.
 */
const isTracked = ({ format }: Field): boolean => format.usage !== "binary";

export class Fields {
  /** All that has been touched so far. */
  readonly accesses: Access[] = [];
  readonly #wasm: Assembler;
  readonly #stack: ValueStack;
  readonly #escapes: (address: number) => boolean;
  readonly #promoted: readonly Promoted[];
  /** The local for the set of tracked fields that earlier blocks have left memory out of date for. */
  readonly #changed: number;
  readonly #tracked: number;
  /** The sets of fields that this block has stored in, and has brought memory up to date for. */
  #stored = 0;
  #inStep = 0;
  /** How often this block is expected to run. */
  #weight = 0;

  constructor(
    wasm: Assembler,
    stack: ValueStack,
    promotions: readonly Promotion[],
    escapes: (address: number) => boolean,
  ) {
    this.#wasm = wasm;
    this.#stack = stack;
    this.#escapes = escapes;
    this.#changed = wasm.local(I32);
    this.#promoted = promotions.map((field, index) => ({
      ...field,
      local: wasm.local(I64),
      bit: 1 << index,
    }));
    this.#tracked = this.#promoted.filter(isTracked).reduce((set, { bit }) => set | bit, 0);
  }

  startBlock(weight: number): void {
    this.#weight = weight;
    this.#stored = 0;
    this.#inStep = 0;
  }

  /** Emitted on each way out of a block. */
  noteChanges(): void {
    const changed = this.#stored & this.#tracked;
    if (changed !== 0) this.#wasm.get(this.#changed).i32(changed).op(Wasm.i32Or).set(this.#changed);
  }

  readAll(): void {
    for (const field of this.#promoted) this.#read(field);
  }

  writeAllBack(): void {
    for (const field of this.#promoted) this.#writeBack(field);
  }

  /** Emits something that reads and writes storage directly. */
  around(reads: readonly Reach[], writes: readonly Reach[], emit: () => void): void {
    for (const reach of reads) this.accesses.push({ reach, writes: false, weight: this.#weight });
    for (const reach of writes) this.accesses.push({ reach, writes: true, weight: this.#weight });
    for (const reach of [...reads, ...writes]) this.#writeBackWithin(reach);
    emit();
    for (const reach of writes) this.#readWithin(reach);
  }

  load(address: Value, format: Format): Value {
    const { reach, promoted } = this.#survey(address, format, false);
    if (promoted) {
      this.#wasm.get(promoted.local);
    } else {
      this.#writeBackWithin(reach);
      this.#loadFrom(address, format);
    }
    return this.#stack.capture(I64, format.loaded);
  }

  /** The value must fit the item. */
  store(value: Value, address: Value, format: Format): void {
    const { reach, promoted } = this.#survey(address, format, true);
    if (promoted) {
      this.#stack.use(value, I64).set(promoted.local);
      this.#stored |= promoted.bit;
      this.#inStep &= ~promoted.bit;
    } else {
      this.#writeBackWithin(reach);
      this.#storeAt(value, address, format);
      this.#readWithin(reach);
    }
  }

  #survey(address: Value, format: Format, writes: boolean): { reach: Reach; promoted: Promoted | undefined } {
    const reach = reachOf(address, format.size);
    const at = Number(address.min);
    const field = isConstant(address) ? { address: at, format, escapes: this.#escapes(at) } : undefined;
    this.accesses.push({ reach, writes, weight: this.#weight, field });
    return { reach, promoted: field && this.#promoted.find((other) => isSameField(other, field)) };
  }

  #writeBackWithin(reach: Reach): void {
    for (const field of this.#promoted) {
      if (overlaps(reach, field)) this.#writeBack(field);
    }
  }

  #readWithin(reach: Reach): void {
    for (const field of this.#promoted) {
      if (overlaps(reach, field)) this.#read(field);
    }
  }

  #read({ address, format, local }: Promoted): void {
    this.#loadFrom(constant(address, I32), format);
    this.#wasm.set(local);
  }

  #writeBack(field: Promoted): void {
    const { address, format, local, bit } = field;
    if (!field.isWritten || this.#inStep & bit) return;
    const wasm = this.#wasm;
    const write = (): void => {
      this.#storeAt({ ...ANY_INTEGER, type: I64, local }, constant(address, I32), format);
      if (isTracked(field)) wasm.get(this.#changed).i32(~bit).op(Wasm.i32And).set(this.#changed);
    };
    if (this.#stored & bit || !isTracked(field)) write();
    else wasm.get(this.#changed).i32(bit).op(Wasm.i32And).when(write);
    this.#stored &= ~bit;
    this.#inStep |= bit;
  }

  #loadFrom(address: Value, { storageWord, loadKernel }: Format): void {
    this.#stack.use(address).kernelFor(storageWord, loadKernel, [I32], I64);
  }

  #storeAt(value: Value, address: Value, { storageWord, storeKernel }: Format): void {
    this.#stack.use(value, I64);
    this.#stack.use(address).kernelFor(storageWord, storeKernel, [I64, I32]);
  }
}
