import { SPLICES } from "../generated/splices.ts";
import type { ModuleWriter } from "./module-writer.ts";
import { type Splice, specialisedName } from "./splices.ts";
import { F64, I32, I64, type Simd, type ValueType, Wasm } from "./wasm.ts";

const NO_RESULT = 0x40;

/** A body of up to this many bytes is no larger than a call of it. */
const TINY_SPLICE = 24;

const splices = new Map<string, Splice>();

function spliceNamed(name: string): Splice | undefined {
  if (!splices.has(name) && SPLICES[name]) splices.set(name, JSON.parse(SPLICES[name]));
  return splices.get(name);
}

/** Hands out locals that are needed only for a while, and takes them all back at once. */
export class LocalPool {
  readonly #assembler: Assembler;
  /** Both by type. */
  readonly #locals: Record<number, number[]> = {};
  #taken: Record<number, number> = {};

  constructor(assembler: Assembler) {
    this.#assembler = assembler;
  }

  take(type: ValueType): number {
    const taken = this.#taken[type] ?? 0;
    this.#taken[type] = taken + 1;
    this.#locals[type] ??= [];
    this.#locals[type][taken] ??= this.#assembler.local(type);
    return this.#locals[type][taken];
  }

  releaseAll(): void {
    this.#taken = {};
  }
}

/** Writes one function, `() => i32`. Any object can serve as the label of a block or loop. */
export class Assembler {
  /** Whether speed matters more here than size: a kernel's body is then copied in rather than called. */
  inlines = false;
  readonly #module: ModuleWriter;
  #code: number[] = [];
  readonly #locals: ValueType[] = [];
  readonly #spliceLocals = new LocalPool(this);
  readonly #depths = new Map<object, number>();
  #depth = 0;

  constructor(module: ModuleWriter) {
    this.#module = module;
  }

  local(type: ValueType): number {
    return this.#locals.push(type) - 1;
  }

  op(opcode: number): this {
    this.#code.push(opcode);
    return this;
  }

  get(local: number): this {
    return this.#immediate(Wasm.localGet, local);
  }

  set(local: number): this {
    return this.#immediate(Wasm.localSet, local);
  }

  i32(value: number): this {
    return this.op(Wasm.i32Const).#signed(value | 0);
  }

  i64(value: bigint | number): this {
    this.op(Wasm.i64Const);
    if (Math.abs(Number(value)) < 2 ** 31) return this.#signed(Number(value));
    let rest = BigInt.asIntN(64, BigInt(value));
    for (; Math.abs(Number(rest)) >= 2 ** 31; rest >>= 7n) this.op(Number(rest & 0x7fn) | 0x80);
    return this.#signed(Number(rest));
  }

  f64(value: number): this {
    this.#code.push(Wasm.f64Const, ...new Uint8Array(Float64Array.of(value).buffer));
    return this;
  }

  /** A load or a store, with no promise of alignment. */
  access(opcode: number, offset = 0): this {
    return this.op(opcode).#immediate(0, offset);
  }

  simd(opcode: (typeof Simd)[keyof typeof Simd], offset?: number): this {
    return offset === undefined
      ? this.#immediate(Wasm.simd, opcode)
      : this.op(Wasm.simd).access(opcode, offset);
  }

  /** Pushes the 32-bit word at a fixed address. */
  word(address: number): this {
    return this.i32(address).access(Wasm.i32Load);
  }

  setWord(address: number, pushValue: () => void): this {
    this.i32(address);
    pushValue();
    return this.access(Wasm.i32Store);
  }

  open(opcode: typeof Wasm.block | typeof Wasm.loop, label: object): this {
    this.#depths.set(label, ++this.#depth);
    return this.#immediate(opcode, NO_RESULT);
  }

  close(): this {
    this.#depth--;
    return this.op(Wasm.end);
  }

  /** Pops a condition, and runs what `emit` emits if it holds. */
  when(emit: () => void): this {
    this.#depth++;
    this.#code.push(Wasm.if, NO_RESULT);
    emit();
    return this.close();
  }

  branch(label: object): this {
    return this.#immediate(Wasm.br, this.#distanceTo(label));
  }

  /** Pops an index, and branches to that label, or to the last if there is none. */
  branchTable(labels: readonly object[]): this {
    this.#immediate(Wasm.brTable, labels.length - 1);
    for (const label of labels) this.#unsigned(this.#distanceTo(label));
    return this;
  }

  /** Calls a function of the core, whose arguments are on the stack. */
  kernel(name: string, parameters: readonly ValueType[], result?: ValueType): this {
    const splice = spliceNamed(name);
    if (!splice) return this.#immediate(Wasm.call, this.#module.import(name, { parameters, result }));
    if (this.inlines || splice.code.length <= TINY_SPLICE) return this.#splice(splice);
    return this.op(Wasm.call).op(this.#module.helper(splice)).op(0);
  }

  /** As `kernel`, with a constant for a last argument. The kernel may have been compiled for just that. */
  kernelFor(constant: number, name: string, parameters: readonly ValueType[], result?: ValueType): this {
    const specialised = specialisedName(name, constant);
    if (SPLICES[specialised]) return this.kernel(specialised, parameters, result);
    return this.i32(constant).kernel(name, [...parameters, I32], result);
  }

  /** Puts what `emit` emits before all the rest. */
  prepend(emit: () => void): void {
    const rest = this.#code;
    this.#code = [];
    emit();
    this.#code = this.#code.concat(rest);
  }

  export(name: string): void {
    this.#module.export(name, this.#locals, this.op(Wasm.end).#code);
  }

  #immediate(opcode: number, value: number): this {
    if (value >= 0x80) return this.op(opcode).#unsigned(value);
    this.#code.push(opcode, value);
    return this;
  }

  #unsigned(value: number): this {
    let rest = value;
    for (; rest >= 0x80; rest >>>= 7) this.#code.push((rest & 0x7f) | 0x80);
    return this.op(rest);
  }

  #signed(value: number): this {
    let rest = value;
    for (; rest < -0x40 || rest >= 0x40; rest >>= 7) this.#code.push((rest & 0x7f) | 0x80);
    return this.op(rest & 0x7f);
  }

  #distanceTo(label: object): number {
    return this.#depth - this.#depths.get(label)!;
  }

  #splice({ parameters, result, locals, code }: Splice): this {
    const own = parameters.concat(locals).map((type) => this.#spliceLocals.take(type));
    for (let index = parameters.length - 1; index >= 0; index--) this.set(own[index]!);
    // A function may count on its locals starting as zero.
    locals.forEach((type, index) => {
      if (type === I64) this.i64(0).set(own[parameters.length + index]!);
      if (type === I32) this.i32(0).set(own[parameters.length + index]!);
      if (type === F64) this.f64(0).set(own[parameters.length + index]!);
    });
    this.#code.push(Wasm.block, result ?? NO_RESULT);
    for (const entry of code) {
      if (entry >= 0) this.#code.push(entry);
      else this.#unsigned(own[~entry]!);
    }
    this.#spliceLocals.releaseAll();
    return this;
  }
}
