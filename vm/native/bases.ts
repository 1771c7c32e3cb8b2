// LINKAGE items. Where the address in a base is known, its items are as good as static ones.

import { Register } from "../bytecode/machine.ts";
import { factsOf } from "./facts.ts";
import { type Context, callContextOf } from "./region.ts";
import type { Translation } from "./translation.ts";
import { ANY_LENGTH, constant, isConstant, type Value } from "./values.ts";
import { I32, Wasm } from "./wasm.ts";

export class Bases {
  /** The bases that the region takes to be as they were when it was compiled. It checks them on entry. */
  readonly assumed = new Map<number, number>();
  /** The local that holds each other base, or zero if that does not point into storage. */
  readonly #locals = new Map<number, number>();
  /** What the Parameter instructions of each CALL have set. Undefined stands for the root. */
  readonly #bound = new Map<Context | undefined, Map<number, number | undefined>>();
  /** The constant addresses among the arguments of each CALL, and of the one that is being prepared. */
  readonly #arguments = new Map<Context, readonly (Value | undefined)[]>();
  #nextArguments: (Value | undefined)[] = [];
  readonly #t: Translation;
  readonly #speculates: boolean;

  constructor(t: Translation, speculates: boolean) {
    this.#t = t;
    this.#speculates = speculates;
  }

  /** Whether an assumption has turned out to be about a base that the region itself sets. */
  get isConfused(): boolean {
    const bound = [...this.#bound.values()].flatMap((bases) => [...bases.keys()]);
    return bound.some((base) => this.assumed.has(base));
  }

  /** The address that a base is known to hold here. */
  known(base: number): number | undefined {
    const { context, machine } = this.#t;
    if (factsOf(context.linked).movingBases.has(base)) return undefined;
    for (let call = callContextOf(context); ; call = callContextOf(call.caller!.context)) {
      const bound = this.#bound.get(call);
      if (bound?.has(base)) return bound.get(base);
      if (!call) break;
    }
    const address = machine.memory.word(base);
    if (!this.#speculates || !this.#isInStorage(address)) return undefined;
    this.assumed.set(base, address);
    return address;
  }

  /** The address at an offset from a base. The instruction is left to the interpreter if there is none. */
  addressFrom(base: number, offset: number): Value {
    const t = this.#t;
    const known = this.known(base);
    if (known !== undefined) return constant(known + offset, I32);
    const local = this.#localOf(base);
    t.wasm.get(local).op(Wasm.i32Eqz);
    t.leaveIf();
    t.wasm.get(local).i32(offset).op(Wasm.i32Add);
    return t.stack.capture(I32, ANY_LENGTH, "escaped");
  }

  pass(position: number, address: Value): void {
    this.#nextArguments[position] = isConstant(address) ? address : undefined;
  }

  call(callee: Context, count: number): void {
    this.#arguments.set(callee, this.#nextArguments.slice(0, count));
  }

  endBlock(): void {
    this.#nextArguments = [];
  }

  /** The address of an argument of the program that is being entered, if it is known. */
  passed(position: number): Value | undefined {
    return this.#arguments.get(this.#t.context)?.[position];
  }

  /** Sets a base on entry to a program. */
  bind(base: number, address: Value): void {
    const call = callContextOf(this.#t.context);
    const isKnown = isConstant(address) && this.#isInStorage(Number(address.min));
    const bound = this.#bound.get(call) ?? new Map<number, number | undefined>();
    this.#bound.set(call, bound.set(base, isKnown ? Number(address.min) : undefined));
    this.set(base, address);
  }

  set(base: number, address: Value): void {
    const t = this.#t;
    t.wasm.setWord(base, () => t.stack.use(address, I32));
    this.#read(base);
  }

  /** The engine drops those that turn out to be needless. */
  readAll(): void {
    for (const base of this.#locals.keys()) this.#read(base);
  }

  #isInStorage(address: number): boolean {
    const { memory } = this.#t.machine;
    return address >= memory.storageStart && address < memory.word(Register.storageEnd);
  }

  #localOf(base: number): number {
    if (!this.#locals.has(base)) this.#locals.set(base, this.#t.wasm.local(I32));
    return this.#locals.get(base)!;
  }

  #read(base: number): void {
    const { wasm, machine } = this.#t;
    const local = this.#localOf(base);
    wasm.word(base).set(local).get(local).i32(0);
    wasm.get(local).i32(machine.memory.storageStart).op(Wasm.i32GeS);
    wasm.get(local).word(Register.storageEnd).op(Wasm.i32LtS);
    wasm.op(Wasm.i32And).op(Wasm.select).set(local);
  }
}
