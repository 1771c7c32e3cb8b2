import { Region, Register, SignedDigit } from "./bytecode/machine.ts";
import { type Charset, readSignedDigit } from "./data/charset.ts";
import { RuntimeError } from "./errors.ts";
import type { Memory } from "./host.ts";
import { SHARED_MEMORY_PAGES } from "./sampling.ts";

const PAGE_SIZE = 0x1_0000;
const ALIGNMENT = 16;

/** Addresses stay positive as signed 32-bit numbers. */
const ADDRESS_LIMIT = 0x7fff_0000;

/** Kernels read in wide words, which may reach a little past the last item. */
const READ_MARGIN = 64;

const GROWTH_STEP = 128 * 1024 * 1024;

const roundUp = (size: number, unit: number): number => Math.ceil(size / unit) * unit;

interface Block {
  address: number;
  size: number;
}

/** The linear memory of a run unit, and the allocation of its storage. */
export class LinearMemory implements Memory {
  readonly wasm: WebAssembly.Memory;
  readonly storageStart: number;
  bytes: Uint8Array;
  data: DataView;
  #words: Int32Array;
  readonly #limit: number;
  readonly #sizes = new Map<number, number>();
  /** In order of address, and never adjacent. */
  readonly #freeBlocks: Block[] = [];

  /** Storage starts after `codeSize` bytes of room for code. Pages cost nothing until they are touched. */
  constructor(codeSize: number, storageLimit = Number.POSITIVE_INFINITY, shared = false) {
    this.storageStart = roundUp(Region.code + codeSize, PAGE_SIZE);
    this.#limit = Math.min(storageLimit, ADDRESS_LIMIT - this.storageStart);
    const initial = this.storageStart / PAGE_SIZE + 1;
    this.wasm = new WebAssembly.Memory(
      shared ? { initial, shared, maximum: SHARED_MEMORY_PAGES } : { initial },
    );
    this.bytes = new Uint8Array(this.wasm.buffer);
    this.data = new DataView(this.wasm.buffer);
    this.#words = new Int32Array(this.wasm.buffer);
    this.setWord(Register.storageStart, this.storageStart);
    this.setWord(Register.storageEnd, this.storageStart);
  }

  /** A register or another aligned word of the machine's. */
  word(address: number): number {
    return this.#words[address >>> 2]!;
  }

  setWord(address: number, value: number): void {
    this.#words[address >>> 2] = value;
  }

  view(address: number, length: number): Uint8Array {
    if (address < Region.code || length < 0 || address + length > this.word(Register.storageEnd)) {
      throw new RuntimeError("EC-BOUND-PTR", `${length} bytes at address ${address} lie outside storage`);
    }
    return this.bytes.subarray(address, address + length);
  }

  allocate(size: number): number {
    const rounded = roundUp(Math.max(size, 1), ALIGNMENT);
    const address = this.#reuse(rounded) ?? this.#extend(rounded);
    this.#sizes.set(address, rounded);
    return address;
  }

  free(address: number): void {
    const size = this.#sizes.get(address);
    if (size === undefined)
      throw new RuntimeError("EC-STORAGE-NOT-ALLOC", `address ${address} is not allocated`);
    this.#sizes.delete(address);

    const blocks = this.#freeBlocks;
    const index = blocks.findLastIndex((block) => block.address < address) + 1;
    blocks.splice(index, 0, { address, size });
    for (const first of [index, index - 1]) {
      const [block, next] = [blocks[first], blocks[first + 1]];
      if (!block || block.address + block.size !== next?.address) continue;
      block.size += next.size;
      blocks.splice(first + 1, 1);
    }
  }

  /** Puts the tables that kernels consult where they expect them. */
  install(charset: Charset): void {
    this.bytes.set(charset.fromLatin1, Region.fromLatin1);
    this.bytes.set(charset.toLatin1, Region.toLatin1);
    this.bytes.set(charset.positiveDigits, Region.positiveDigits);
    this.bytes.set(charset.negativeDigits, Region.negativeDigits);
    const packedSigns = charset.packedSigns.reduce((set, nibble) => set | (1 << nibble), 0);
    this.setWord(Region.packedSigns, packedSigns);

    const meanings = this.bytes.subarray(Region.signedDigits, Region.signedDigits + 256);
    for (let byte = 0; byte < 256; byte++) {
      const found = readSignedDigit(charset, byte);
      const value = found?.digit ?? SignedDigit.invalid | (byte & SignedDigit.value);
      // A mainframe never writes the zone B, but reads it as a minus sign.
      const negative = found?.negative ?? (charset.family === "ebcdic" && byte >= 0xb0 && byte <= 0xb9);
      meanings[byte] = value | (negative ? SignedDigit.negative : 0);
    }
  }

  #reuse(size: number): number | undefined {
    const index = this.#freeBlocks.findIndex((block) => block.size >= size);
    const block = this.#freeBlocks[index];
    if (!block) return undefined;
    const { address } = block;
    block.address += size;
    block.size -= size;
    if (block.size === 0) this.#freeBlocks.splice(index, 1);
    this.bytes.fill(0, address, address + size);
    return address;
  }

  #extend(size: number): number {
    const address = this.word(Register.storageEnd);
    const end = address + size;
    if (end - this.storageStart > this.#limit) {
      throw new RuntimeError(
        "LIMIT-MEMORY",
        `the run needs more than its limit of ${this.#limit} bytes of memory`,
      );
    }
    // A stray store may have gone past the end of storage. Pages that are yet to come are zero already.
    this.bytes.fill(0, address, Math.min(end, this.bytes.length));
    if (end + READ_MARGIN > this.bytes.length) this.#grow(end + READ_MARGIN);
    this.setWord(Register.storageEnd, end);
    return address;
  }

  /** Each growth can cost a garbage collection, so a memory that keeps growing takes long steps. */
  #grow(needed: number): void {
    const ahead = Math.min(this.bytes.length - this.storageStart, GROWTH_STEP);
    const size = Math.max(needed, Math.min(this.bytes.length + ahead, this.storageStart + this.#limit));
    try {
      this.wasm.grow(Math.ceil((size - this.bytes.length) / PAGE_SIZE));
    } catch (cause) {
      throw new RuntimeError("EC-STORAGE-NOT-AVAIL", `the host has no room for ${size} bytes of memory`, {
        cause,
      });
    }
    this.bytes = new Uint8Array(this.wasm.buffer);
    this.data = new DataView(this.wasm.buffer);
    this.#words = new Int32Array(this.wasm.buffer);
  }
}
