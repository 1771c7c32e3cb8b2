import { ByteWriter } from "../bytecode/bytes.ts";
import { SPLICES } from "../generated/splices.ts";
import { F64, I32, I64, type Simd, type Splice, type ValueType, Wasm } from "./wasm.ts";

const MAGIC_AND_VERSION = [0x00, 0x61, 0x73, 0x6d, 0x01, 0x00, 0x00, 0x00];
const Section = { type: 1, import: 2, function: 3, export: 7, code: 10 } as const;
const Kind = { function: 0, memory: 2 } as const;
const FUNCTION_TYPE = 0x60;
const NO_RESULT = 0x40;

interface Import {
  readonly name: string;
  readonly parameters: readonly ValueType[];
  readonly result: ValueType | undefined;
}

/** Hands out locals that are needed only for a while, and takes them all back at once. */
export class LocalPool {
  readonly #assembler: Assembler;
  readonly #byType = new Map<ValueType, { readonly locals: number[]; taken: number }>();

  constructor(assembler: Assembler) {
    this.#assembler = assembler;
  }

  take(type: ValueType): number {
    const pool = this.#byType.get(type) ?? { locals: [], taken: 0 };
    this.#byType.set(type, pool);
    pool.locals[pool.taken] ??= this.#assembler.local(type);
    return pool.locals[pool.taken++]!;
  }

  releaseAll(): void {
    for (const pool of this.#byType.values()) pool.taken = 0;
  }
}

/**
 * Writes a Wasm module of one function, `() => i32`, which is exported as "run". It imports the memory and
 * whatever functions it calls from the module "core". Any object can serve as the label of a block or loop.
 */
export class Assembler {
  readonly #code = new ByteWriter();
  readonly #locals: ValueType[] = [];
  readonly #imports: Import[] = [];
  readonly #spliceLocals = new LocalPool(this);
  readonly #depths = new Map<object, number>();
  #depth = 0;

  local(type: ValueType): number {
    return this.#locals.push(type) - 1;
  }

  op(opcode: number): this {
    this.#code.byte(opcode);
    return this;
  }

  get(local: number): this {
    this.#code.byte(Wasm.localGet).unsigned(local);
    return this;
  }

  set(local: number): this {
    this.#code.byte(Wasm.localSet).unsigned(local);
    return this;
  }

  i32(value: number): this {
    this.#code.byte(Wasm.i32Const).signed(value);
    return this;
  }

  i64(value: bigint | number): this {
    this.#code.byte(Wasm.i64Const).long(BigInt.asIntN(64, BigInt(value)));
    return this;
  }

  /** A load or a store, with no promise of alignment. */
  access(opcode: number, offset = 0): this {
    this.#code.byte(opcode).byte(0).unsigned(offset);
    return this;
  }

  simd(opcode: (typeof Simd)[keyof typeof Simd], offset?: number): this {
    this.op(Wasm.simd);
    return offset === undefined ? this.op(opcode) : this.access(opcode, offset);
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
    return this.op(opcode).op(NO_RESULT);
  }

  close(): this {
    this.#depth--;
    return this.op(Wasm.end);
  }

  /** Pops a condition, and runs what `emit` emits if it holds. */
  when(emit: () => void): this {
    this.#depth++;
    this.op(Wasm.if).op(NO_RESULT);
    emit();
    return this.close();
  }

  branch(label: object): this {
    this.#code.byte(Wasm.br).unsigned(this.#distanceTo(label));
    return this;
  }

  /** Pops an index, and branches to that label, or to the last if there is none. */
  branchTable(labels: readonly object[]): this {
    this.#code.byte(Wasm.brTable).unsigned(labels.length - 1);
    for (const label of labels) this.#code.unsigned(this.#distanceTo(label));
    return this;
  }

  /** Calls a function of the core, whose arguments are on the stack, or copies its body here if it is small. */
  kernel(name: string, parameters: readonly ValueType[], result?: ValueType): this {
    const splice = SPLICES[name];
    if (splice) return this.#splice(splice);
    const known = this.#imports.findIndex((entry) => entry.name === name);
    const index = known < 0 ? this.#imports.push({ name, parameters, result }) - 1 : known;
    this.#code.byte(Wasm.call).unsigned(index);
    return this;
  }

  finish(): Uint8Array<ArrayBuffer> {
    const imports = this.#imports;
    const module = new ByteWriter().bytes(MAGIC_AND_VERSION);
    const section = (id: number, count: number, write: (writer: ByteWriter) => void): void => {
      const content = new ByteWriter().unsigned(count);
      write(content);
      module.byte(id).sized(content.finish());
    };
    const ascii = (name: string): number[] => Array.from(name, (character) => character.charCodeAt(0));

    // Each function has a type of its own, with the same index.
    section(Section.type, imports.length + 1, (writer) => {
      for (const { parameters, result } of [...imports, { parameters: [], result: I32 }]) {
        writer
          .byte(FUNCTION_TYPE)
          .sized(parameters)
          .sized(result ? [result] : []);
      }
    });
    section(Section.import, imports.length + 1, (writer) => {
      writer.sized(ascii("core")).sized(ascii("memory")).bytes([Kind.memory, 0, 0]);
      for (const [index, { name }] of imports.entries()) {
        writer.sized(ascii("core")).sized(ascii(name)).byte(Kind.function).unsigned(index);
      }
    });
    section(Section.function, 1, (writer) => writer.unsigned(imports.length));
    section(Section.export, 1, (writer) =>
      writer.sized(ascii("run")).byte(Kind.function).unsigned(imports.length),
    );
    section(Section.code, 1, (writer) => {
      const body = new ByteWriter().unsigned(this.#locals.length);
      for (const type of this.#locals) body.byte(1).byte(type);
      writer.sized(body.bytes(this.#code.finish()).byte(Wasm.end).finish());
    });
    return module.finish();
  }

  #distanceTo(label: object): number {
    return this.#depth - this.#depths.get(label)!;
  }

  #splice({ parameters, result, locals, pieces, localIndices }: Splice): this {
    const own = [...parameters, ...locals].map((type) => this.#spliceLocals.take(type));
    for (let index = parameters.length - 1; index >= 0; index--) this.set(own[index]!);
    // A function may count on its locals starting as zero.
    locals.forEach((type, index) => {
      if (type === I64) this.i64(0).set(own[parameters.length + index]!);
      else if (type === I32) this.i32(0).set(own[parameters.length + index]!);
      else if (type === F64)
        this.i32(0)
          .op(Wasm.f64ConvertI32S)
          .set(own[parameters.length + index]!);
    });
    this.op(Wasm.block).op(result ?? NO_RESULT);
    pieces.forEach((piece, index) => {
      this.#code.bytes(piece);
      if (index < localIndices.length) this.#code.unsigned(own[localIndices[index]!]!);
    });
    this.#spliceLocals.releaseAll();
    return this;
  }
}
