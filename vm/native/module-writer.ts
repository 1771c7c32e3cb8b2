// Writes a Wasm module of native code. It imports the memory and the kernels that it calls from "core".

import { ByteWriter } from "../bytecode/bytes.ts";
import type { Signature, Splice } from "./splices.ts";
import { I32, type ValueType } from "./wasm.ts";

const MAGIC_AND_VERSION = [0x00, 0x61, 0x73, 0x6d, 0x01, 0x00, 0x00, 0x00];
const Section = { type: 1, import: 2, function: 3, export: 7, code: 10 } as const;
const Kind = { function: 0, memory: 2 } as const;
const FUNCTION_TYPE = 0x60;

/**
 * Code is a list of bytes. Imports are numbered first, so the index of a helper is not known until the end.
 * Till then it takes two entries: its position among the module's own functions as ~n, and a zero.
 */
type Code = ArrayLike<number>;

interface Definition extends Signature {
  readonly locals: readonly ValueType[];
  readonly code: Int32Array;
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
      this.#helpers.set(splice, ~this.#definitions.length);
      this.#definitions.push({
        ...splice,
        code: Int32Array.from(splice.code, (byte) => (byte < 0 ? ~byte : byte)),
      });
    }
    return this.#helpers.get(splice)!;
  }

  /** Adds a function `() => i32`. */
  export(exportName: string, locals: readonly ValueType[], code: Code): void {
    this.#definitions.push({ parameters: [], result: I32, locals, code: new Int32Array(code), exportName });
  }

  finish(): Uint8Array<ArrayBuffer> {
    const imports = [...this.#imports];
    const own = this.#definitions.map((definition, position) => ({
      ...definition,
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
    section(Section.code, (writer) => {
      writer.unsigned(own.length);
      for (const definition of own) writer.sized(this.#bodyOf(definition));
    });
    return module.finish();
  }

  #bodyOf({ locals, code }: Definition): Uint8Array {
    const body = new ByteWriter().unsigned(locals.length);
    for (const type of locals) body.byte(1).byte(type);
    for (const helper of this.#helpers.values()) {
      const index = this.#imports.size + ~helper;
      for (let at = code.indexOf(helper); at >= 0; at = code.indexOf(helper, at)) {
        code.set([(index & 0x7f) | 0x80, index >> 7], at);
      }
    }
    return body.bytes(code).finish();
  }
}
