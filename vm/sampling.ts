// What lets a profiler on another thread see where a run is. The interpreter keeps its registers and frames
// up to date anyway. Native code does not, so in a sampled run each of its blocks leaves a mark.

import { ByteReader, ByteWriter } from "./bytecode/bytes.ts";

/** Shared memory must state how far it can grow. */
export const SHARED_MEMORY_PAGES = 0x8000;

/** The marks that stand for no native code. */
export const Mark = { interpreting: 0, compiling: 1 } as const;

export class Marks {
  /** For each mark, the address of its block, and then those of the PERFORMs and CALLs within its region. */
  readonly addresses: (readonly number[])[] = Object.values(Mark).map(() => []);

  add(addresses: readonly number[]): number {
    return this.addresses.push(addresses) - 1;
  }
}

const HEADER_SIZE = 8;
const IMPORT_SECTION = 2;
const SHARED_WITH_MAXIMUM = 3;

/** The last letters of the name of the imported memory, its kind, and that it has no maximum. */
const MEMORY_IMPORT = "memory\x02\x00";

/** A Wasm binary like the given one, except that the memory which it imports is shared. */
export function withSharedMemory(binary: Uint8Array): Uint8Array<ArrayBuffer> {
  const reader = new ByteReader(binary);
  const writer = new ByteWriter().bytes(reader.bytes(HEADER_SIZE));
  while (reader.remaining > 0) {
    const section = reader.byte();
    const content = reader.sized();
    writer.byte(section).sized(section === IMPORT_SECTION ? shareImport(content) : content);
  }
  return writer.finish();
}

function shareImport(imports: Uint8Array): Uint8Array {
  const reader = new ByteReader(imports);
  const flags = String.fromCharCode(...imports).indexOf(MEMORY_IMPORT) + MEMORY_IMPORT.length - 1;
  const writer = new ByteWriter().bytes(reader.bytes(flags));
  reader.byte();
  writer.byte(SHARED_WITH_MAXIMUM).unsigned(reader.unsigned()).unsigned(SHARED_MEMORY_PAGES);
  return writer.bytes(reader.bytes(reader.remaining)).finish();
}
