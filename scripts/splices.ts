// Lifts the compiled bodies of small kernels out of the core, so that the native tier can splice them into
// its own functions.

import { ByteReader } from "../vm/bytecode/bytes.ts";
import type { Splice } from "../vm/native/splices.ts";
import type { ValueType } from "../vm/native/wasm.ts";

const Section = { type: 1, function: 3, export: 7, code: 10 } as const;
const HEADER_SIZE = 8;
const FUNCTION_KIND = 0;

function vector<T>(reader: ByteReader, read: () => T): T[] {
  return Array.from({ length: reader.unsigned() }, read);
}

function sectionsOf(core: Uint8Array): (id: number) => ByteReader {
  const reader = new ByteReader(core.subarray(HEADER_SIZE));
  const sections = new Map<number, Uint8Array>();
  while (reader.remaining > 0) sections.set(reader.byte(), reader.sized());
  return (id) => new ByteReader(sections.get(id)!);
}

export function extractSplices(
  core: Uint8Array<ArrayBuffer>,
  names: readonly string[],
): Record<string, Splice> {
  const section = sectionsOf(core);
  const [types, functions, exports, code] = [
    Section.type,
    Section.function,
    Section.export,
    Section.code,
  ].map(section) as [ByteReader, ByteReader, ByteReader, ByteReader];
  const signatures = vector(types, () => {
    types.byte();
    return { parameters: [...types.sized()] as ValueType[], results: [...types.sized()] as ValueType[] };
  });
  const signatureIndices = vector(functions, () => functions.unsigned());
  const bodies = vector(code, () => code.sized());
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(core));
  const importCount = imports.filter(({ kind }) => kind === "function").length;
  const exported = vector(exports, () => ({
    name: new TextDecoder().decode(exports.sized()),
    kind: exports.byte(),
    index: exports.unsigned() - importCount,
  }));

  return Object.fromEntries(
    names.map((name) => {
      const { index } = exported.find((entry) => entry.name === name && entry.kind === FUNCTION_KIND)!;
      const { parameters, results } = signatures[signatureIndices[index]!]!;
      return [name, { parameters, result: results[0], ...readBody(name, bodies[index]!) }];
    }),
  );
}

const within = (opcode: number, first: number, last: number): boolean => opcode >= first && opcode <= last;

/** Marks each index of a local, and turns each return into a branch to a block around it all. */
function readBody(name: string, body: Uint8Array): Pick<Splice, "locals" | "code"> {
  const reader = new ByteReader(body);
  const locals = vector(reader, () =>
    new Array<ValueType>(reader.unsigned()).fill(reader.byte() as ValueType),
  ).flat();
  const code: number[] = [];
  let depth = 0;

  while (reader.remaining > 0) {
    const start = reader.position;
    const opcode = reader.byte();
    if (within(opcode, 0x20, 0x22)) {
      code.push(opcode, ~reader.unsigned());
    } else if (opcode === 0x0f) {
      code.push(0x0c, depth);
    } else {
      if (within(opcode, 0x02, 0x04)) depth++;
      if (opcode === 0x0b) depth--;
      skipImmediates(name, opcode, reader);
      code.push(...body.subarray(start, reader.position));
    }
  }
  return { locals, code };
}

function skipImmediates(name: string, opcode: number, reader: ByteReader): void {
  const isBare = [0x00, 0x01, 0x05, 0x0b, 0x1a, 0x1b].includes(opcode) || within(opcode, 0x45, 0xc4);
  if (isBare) return;
  if (within(opcode, 0x02, 0x04) || within(opcode, 0x0c, 0x0d) || within(opcode, 0x41, 0x42)) {
    reader.long();
  } else if (opcode === 0x0e) {
    vector(reader, () => reader.unsigned());
    reader.unsigned();
  } else if (within(opcode, 0x28, 0x3e)) {
    reader.unsigned();
    reader.unsigned();
  } else if (within(opcode, 0x43, 0x44)) {
    reader.bytes(opcode === 0x43 ? 4 : 8);
  } else {
    throw new Error(
      `${name} cannot be spliced: it calls, uses a global, or has opcode 0x${opcode.toString(16)}`,
    );
  }
}
