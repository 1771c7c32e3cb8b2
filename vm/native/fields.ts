// Loads and stores of numeric items, and the upkeep of the fields that are held in locals.

import { type NumericFormat, packFormat, storedRange } from "../data/format.ts";
import type { Assembler } from "./assembler.ts";
import { type Access, type Field, fieldAt, keyOf, overlaps } from "./promotion.ts";
import {
  ANY_INTEGER,
  constant,
  contains,
  isConstant,
  type Range,
  type Reach,
  reachOf,
  type Value,
  type ValueStack,
} from "./values.ts";
import { I32, I64, Wasm } from "./wasm.ts";

interface Promoted extends Field {
  readonly local: number;
  /** Its bit in the set of fields that memory is out of date for. */
  readonly bit: number;
}

const KERNEL_SUFFIX = { zoned: "Zoned", packed: "Packed", binary: "Binary", float: "Float" } as const;

/** What a load can give, whatever the bytes hold: an invalid digit counts up to 15. */
function loadedRange(format: NumericFormat): Range {
  if (format.usage === "binary") {
    const [min, max] = storedRange({ ...format, fullRange: true });
    return format.size === 8 ? ANY_INTEGER : { min, max };
  }
  const max = 2n * 10n ** BigInt(format.usage === "packed" ? 2 * format.size : format.digits);
  const range = { min: format.signed || format.usage === "packed" ? -max : 0n, max };
  return contains(ANY_INTEGER, range) ? range : ANY_INTEGER;
}

export class Fields {
  /** All that has been touched so far. */
  readonly accesses: Access[] = [];
  /** How often the code that is being translated is expected to run. */
  weight = 0;
  readonly #wasm: Assembler;
  readonly #stack: ValueStack;
  readonly #escapes: (address: number) => boolean;
  readonly #promoted: ReadonlyMap<string, Promoted>;
  readonly #changed: number;

  constructor(
    wasm: Assembler,
    stack: ValueStack,
    promoted: readonly Field[],
    escapes: (address: number) => boolean,
  ) {
    this.#wasm = wasm;
    this.#stack = stack;
    this.#escapes = escapes;
    this.#changed = wasm.local(I32);
    this.#promoted = new Map(
      promoted.map((field, index) => [keyOf(field), { ...field, local: wasm.local(I64), bit: 1 << index }]),
    );
  }

  readAll(): void {
    for (const field of this.#promoted.values()) this.#read(field);
  }

  writeAllBack(): void {
    for (const field of this.#promoted.values()) this.#writeBack(field);
  }

  /** Emits something that reads and writes storage directly. */
  around(reads: readonly Reach[], writes: readonly Reach[], emit: () => void): void {
    for (const reach of reads) this.accesses.push({ reach, writes: false, weight: this.weight });
    for (const reach of writes) this.accesses.push({ reach, writes: true, weight: this.weight });
    this.#keepInStep(reads, writes, emit);
  }

  load(address: Value, word: number): Value {
    const { field, reach, promoted } = this.#survey(address, word, false);
    if (promoted) this.#wasm.get(promoted.local);
    else this.#keepInStep([reach], [], () => this.#loadFrom(address, field));
    return this.#stack.capture(I64, loadedRange(field.format));
  }

  store(value: Value, address: Value, word: number): void {
    const { field, reach, promoted } = this.#survey(address, word, true);
    const fitted = this.#fit(value, field.format);
    if (promoted) {
      this.#stack.use(fitted, I64).set(promoted.local);
      this.#wasm.get(this.#changed).i32(promoted.bit).op(Wasm.i32Or).set(this.#changed);
    } else {
      this.#keepInStep([], [reach], () => this.#storeAt(fitted, address, field));
    }
  }

  /** Pushes whether a value is outside a range. */
  pushIsOutside(value: Value, { min, max }: Range): void {
    this.#stack
      .use(value, I64)
      .i64(min)
      .op(Wasm.i64Sub)
      .i64(max - min)
      .op(Wasm.i64GtU);
  }

  #survey(address: Value, word: number, writes: boolean) {
    const isFixed = isConstant(address);
    const field = fieldAt(Number(address.min), word, isFixed && this.#escapes(Number(address.min)));
    const reach = reachOf(address, field.format.size);
    this.accesses.push({ reach, writes, weight: this.weight, ...(isFixed && { field }) });
    return { field, reach, promoted: isFixed ? this.#promoted.get(keyOf(field)) : undefined };
  }

  #keepInStep(reads: readonly Reach[], writes: readonly Reach[], emit: () => void): void {
    const touchedBy = (reaches: readonly Reach[]): Promoted[] =>
      [...this.#promoted.values()].filter((field) => reaches.some((reach) => overlaps(reach, field)));
    for (const field of touchedBy([...reads, ...writes])) this.#writeBack(field);
    emit();
    for (const field of touchedBy(writes)) this.#read(field);
  }

  #read(field: Promoted): void {
    this.#loadFrom(constant(field.address, I32), field);
    this.#wasm.set(field.local);
  }

  /** A field that has not been stored in keeps its bytes, even those that are not valid digits. */
  #writeBack(field: Promoted): void {
    const wasm = this.#wasm;
    wasm.get(this.#changed).i32(field.bit).op(Wasm.i32And);
    wasm.when(() => {
      this.#storeAt({ ...ANY_INTEGER, type: I64, local: field.local }, constant(field.address, I32), field);
      wasm.get(this.#changed).i32(~field.bit).op(Wasm.i32And).set(this.#changed);
    });
  }

  #loadFrom(address: Value, { word, format }: Field): void {
    this.#stack.use(address).i32(word).kernel(`load${KERNEL_SUFFIX[format.usage]}`, [I32, I32], I64);
  }

  #storeAt(value: Value, address: Value, { word, format }: Field): void {
    this.#stack.use(value, I64);
    this.#stack.use(address).i32(word).kernel(`store${KERNEL_SUFFIX[format.usage]}`, [I64, I32, I32]);
  }

  /** The value that an item would hold. Nearly all fit as they are, so the rest are left to the kernel. */
  #fit(value: Value, format: NumericFormat): Value {
    const [min, max] = storedRange(format);
    const room = { min, max: max < ANY_INTEGER.max ? max : ANY_INTEGER.max };
    if (contains(room, value)) return value;
    this.#stack.use(value, I64);
    const fitted = this.#stack.capture(I64);
    this.pushIsOutside(fitted, room);
    this.#wasm.when(() => {
      this.#stack.use(fitted).i32(packFormat(format)).kernel("fit", [I64, I32], I64).set(fitted.local!);
    });
    return fitted;
  }
}
