// Writes a Wasm module of native code. It imports the memory and the kernels that it calls from "core".

import { ByteWriter } from "../bytecode/bytes.ts";
import type { Signature, Splice } from "./splices.ts";
import { I32, type ValueType, Wasm } from "./wasm.ts";

const MAGIC_AND_VERSION = [0x00, 0x61, 0x73, 0x6d, 0x01, 0x00, 0x00, 0x00];
const Section = { custom: 0, type: 1, import: 2, function: 3, export: 7, code: 10 } as const;
const Kind = { function: 0, memory: 2 } as const;
const FUNCTION_TYPE = 0x60;

/**
 * Code is a list of bytes, among which negative numbers stand for what is settled last. This one is an
 * `if` that is seldom taken.
 */
export const UNLIKELY_IF = -1;

/** From here down they stand for the index of one of the module's own functions. */
const FIRST_OWN_INDEX = -2;

interface Definition extends Signature {
  readonly locals: readonly ValueType[];
  readonly code: readonly number[];
  readonly exportName?: string;
}

const ascii = (name: string): number[] => Array.from(name, (character) => character.charCodeAt(0));

export class ModuleWriter {
  readonly #imports = new Map<string, Signature & { readonly index: number }>();
  readonly #helpers = new Map<Splice, number>();
  readonly #definitions: Definition[] = [];

  /** Gives the index of a function of the core. */
  import(name: string, signature: Signature): number {
    if (!this.#imports.has(name)) this.#imports.set(name, { ...signature, index: this.#imports.size });
    return this.#imports.get(name)!.index;
  }

  /** Gives what stands for the index of a function with that body. */
  helper(splice: Splice): number {
    if (!this.#helpers.has(splice)) {
      this.#helpers.set(splice, FIRST_OWN_INDEX - this.#definitions.length);
      this.#definitions.push({ ...splice, code: splice.code.map((byte) => (byte < 0 ? ~byte : byte)) });
    }
    return this.#helpers.get(splice)!;
  }

  /** Adds a function `() => i32`. */
  export(exportName: string, locals: readonly ValueType[], code: readonly number[]): void {
    this.#definitions.push({ parameters: [], result: I32, locals, code: code.concat(Wasm.end), exportName });
  }

  finish(): Uint8Array<ArrayBuffer> {
    const imports = [...this.#imports];
    const own = this.#definitions.map((definition, position) => ({
      ...definition,
      ...this.#settle(definition),
      index: imports.length + position,
    }));
    const exported = own.filter(({ exportName }) => exportName !== undefined);
    const module = new ByteWriter().bytes(MAGIC_AND_VERSION);
    const section = (id: number, write: (writer: ByteWriter) => void): void => {
      const content = new ByteWriter();
      write(content);
      module.byte(id).sized(content.finish());
    };

    // Each function has a type of its own, with the same index.
    section(Section.type, (writer) => {
      writer.unsigned(imports.length + own.length);
      for (const { parameters, result } of [...this.#imports.values(), ...own]) {
        writer.byte(FUNCTION_TYPE).sized(parameters);
        writer.sized(result ? [result] : []);
      }
    });
    section(Section.import, (writer) => {
      writer.unsigned(imports.length + 1);
      writer.sized(ascii("core")).sized(ascii("memory")).bytes([Kind.memory, 0, 0]);
      for (const [name, { index }] of imports) {
        writer.sized(ascii("core")).sized(ascii(name)).byte(Kind.function).unsigned(index);
      }
    });
    section(Section.function, (writer) => {
      writer.unsigned(own.length);
      for (const { index } of own) writer.unsigned(index);
    });
    section(Section.export, (writer) => {
      writer.unsigned(exported.length);
      for (const { exportName, index } of exported) {
        writer.sized(ascii(exportName!)).byte(Kind.function).unsigned(index);
      }
    });
    section(Section.custom, (writer) => {
      writer.sized(ascii("metadata.code.branch_hint")).unsigned(exported.length);
      for (const { index, unlikely } of exported) {
        writer.unsigned(index).unsigned(unlikely.length);
        for (const offset of unlikely) writer.unsigned(offset).sized([0]);
      }
    });
    section(Section.code, (writer) => {
      writer.unsigned(own.length);
      for (const { body } of own) writer.sized(body);
    });
    return module.finish();
  }

  /** The bytes of a function, and where its unlikely branches are among them. */
  #settle({ locals, code }: Definition): { body: Uint8Array; unlikely: number[] } {
    const body = new ByteWriter().unsigned(locals.length);
    for (const type of locals) body.byte(1).byte(type);
    const unlikely: number[] = [];
    const bytes = new Int32Array(code);
    let start = 0;
    for (let position = 0; position < bytes.length; position++) {
      const entry = bytes[position]!;
      if (entry >= 0) continue;
      body.bytes(bytes.subarray(start, position));
      start = position + 1;
      if (entry === UNLIKELY_IF) unlikely.push(body.byte(Wasm.if).length - 1);
      else body.unsigned(this.#imports.size + FIRST_OWN_INDEX - entry);
    }
    return { body: body.bytes(bytes.subarray(start)).finish(), unlikely };
  }
}
