// lmdb trusts its file: a page that is missing or wrong ends the process with a signal. So a file is
// checked with plain reads before lmdb sees it. The layouts are those of lmdb's data version 2, 64-bit.

import fs from "node:fs";
import { checksum, compareBytes, EMPTY_CHECKSUM } from "../bytes.ts";
import { damaged, notIndexed } from "../refusals.ts";

export const PAGE_SIZE = 4096;

/** Every value ends in the checksum of its key and itself. */
export const CHECKSUM_SIZE = 4;

const MAGIC = 0xbeefc0de;
const DATA_VERSION = 2;
const META_PAGES = 2;
const NO_PAGE = 2 ** 64;
const MAX_DEPTH = 32;
const MAX_MAP_SIZE = 2 ** 45;

const Page = { number: 0, transaction: 8, flags: 18, lower: 20, upper: 22, count: 20, size: 24 } as const;
const PageKind = { branch: 1, leaf: 2, overflow: 4, meta: 8 } as const;
/** lmdb's own notes on a page, which say nothing of its content. */
const PAGE_KIND_MASK = 0x1fff;
const Meta = { magic: 24, version: 28, mapSize: 40, free: 48, main: 96, lastPage: 144, transaction: 152 };
const Tree = { pageSize: 0, flags: 4, depth: 6, entries: 32, root: 40 } as const;
const Node = { valueSize: 0, child: 0, flags: 4, keySize: 6, size: 8 } as const;
const Overflow = { page: 0, pages: 16, size: 24 } as const;
const BIG_DATA = 1;
const INTEGER_KEYS = 8;
/** The flags that say how a tree's keys and values are kept. */
const TREE_FLAGS_MASK = 0x7e;

const long = (bytes: Buffer, offset: number): number =>
  bytes.readUInt32LE(offset) + bytes.readUInt32LE(offset + 4) * 2 ** 32;

function expect(sound: boolean, what: string): void {
  if (!sound) throw damaged(what);
}

export const isLmdb = (start: Buffer): boolean =>
  start.length >= Meta.version && start.readUInt32LE(Meta.magic) === MAGIC;

/** Checks the two meta pages, which is all that lmdb reads to open a file, and gives the newer. */
export function checkMetaPages(descriptor: number): Buffer {
  const both = Buffer.alloc(META_PAGES * PAGE_SIZE);
  const length = fs.readSync(descriptor, both, 0, both.length, 0);
  if (!isLmdb(both)) throw notIndexed();
  expect(length === both.length, "it is cut short");
  const metas = [both.subarray(0, PAGE_SIZE), both.subarray(PAGE_SIZE)];
  for (const meta of metas) {
    const sound =
      isLmdb(meta) &&
      meta.readUInt16LE(Meta.version) === DATA_VERSION &&
      meta.readUInt16LE(Page.flags) === PageKind.meta &&
      meta.readUInt32LE(Meta.free + Tree.pageSize) === PAGE_SIZE &&
      (meta.readUInt16LE(Meta.free + Tree.flags) & (TREE_FLAGS_MASK | 0x2000)) === INTEGER_KEYS &&
      meta.readUInt16LE(Meta.main + Tree.flags) === 0 &&
      long(meta, Meta.mapSize) <= MAX_MAP_SIZE &&
      long(meta, Meta.lastPage) * PAGE_SIZE < long(meta, Meta.mapSize);
    expect(sound, "its header is wrong");
  }
  // Transactions write the two pages in turn.
  const [even, odd] = metas.map((meta) => long(meta, Meta.transaction)) as [number, number];
  expect(Math.abs(even - odd) === 1 && even % 2 === 0, "its header is wrong");
  return metas[even > odd ? 0 : 1]!;
}

/** Checks every page in use. A transaction must be open, so that no writer reuses one meanwhile. */
export function checkPages(descriptor: number): void {
  new PageCheck(descriptor, checkMetaPages(descriptor)).run();
}

/** Sees each key in order, with its value if it is a leaf's. */
type Visitor = (key: Buffer, value?: Buffer) => void;

class PageCheck {
  private readonly descriptor: number;
  private readonly meta: Buffer;
  private readonly lastPage: number;
  private readonly used: Uint8Array;

  constructor(descriptor: number, meta: Buffer) {
    this.descriptor = descriptor;
    this.meta = meta;
    this.lastPage = long(meta, Meta.lastPage);
    this.used = new Uint8Array(Math.floor(fs.fstatSync(descriptor).size / PAGE_SIZE));
  }

  run(): void {
    let previous: Buffer = Buffer.alloc(0);
    let afterSeparator = false;
    this.checkTree(Meta.main, (key, value) => {
      expect(compareBytes(previous, key) < (afterSeparator ? 1 : 0), "its keys are out of order");
      previous = key;
      afterSeparator = !value;
      if (value) checkEntry(key, value);
    });
    const freeLists: Buffer[] = [];
    this.checkTree(Meta.free, (key, value) => {
      expect(key.length === 8 && long(key, 0) > 0, "its list of free pages is wrong");
      if (value) freeLists.push(value);
    });
    for (const list of freeLists) this.checkFreeList(list);
  }

  /** A count, then page numbers. Zero is a gap, and a negative number the length of the run that follows. */
  private checkFreeList(list: Buffer): void {
    const problem = "its list of free pages is wrong";
    expect(list.length >= 8 && (long(list, 0) + 1) * 8 <= list.length, problem);
    let length = 1;
    for (let index = 1; index <= long(list, 0); index++) {
      const page = Number(list.readBigInt64LE(index * 8));
      if (page < 0) length = -page;
      if (page <= 0) continue;
      expect(page >= META_PAGES && page + length - 1 <= this.lastPage, problem);
      expect(!this.used.subarray(page, page + length).includes(1), problem);
      length = 1;
    }
  }

  private checkTree(tree: number, visit: Visitor): void {
    const root = long(this.meta, tree + Tree.root);
    const depth = this.meta.readUInt16LE(tree + Tree.depth);
    expect(root === NO_PAGE ? depth === 0 : depth >= 1 && depth <= MAX_DEPTH, "its header is wrong");
    const entries = root === NO_PAGE ? 0 : this.checkPage(root, depth, visit);
    expect(tree === Meta.free || entries === long(this.meta, tree + Tree.entries), "entries are missing");
  }

  /** Gives the number of entries under the page. */
  private checkPage(number: number, height: number, visit: Visitor): number {
    const page = this.read(number, 1, height === 1 ? PageKind.leaf : PageKind.branch);
    const lower = page.readUInt16LE(Page.lower);
    const upper = page.readUInt16LE(Page.upper);
    const problem = `page ${number} is wrong`;
    expect(lower > 0 && lower % 2 === 0 && lower <= upper && Page.size + upper <= PAGE_SIZE, problem);
    let entries = 0;
    let unclaimed = PAGE_SIZE - Page.size - upper;
    for (let slot = 0; slot < lower; slot += 2) {
      const node = Page.size + page.readUInt16LE(Page.size + slot);
      expect(node >= Page.size + upper && node + Node.size <= PAGE_SIZE, problem);
      const keyEnd = node + Node.size + page.readUInt16LE(node + Node.keySize);
      const end = height === 1 ? keyEnd + storedSize(page, node) : keyEnd;
      expect(end <= PAGE_SIZE, problem);
      unclaimed -= (end - node + 1) & ~1;
      const key = page.subarray(node + Node.size, keyEnd);
      if (height === 1) {
        visit(key, this.valueOf(page, node, page.subarray(keyEnd, end)));
        entries++;
      } else {
        if (slot > 0) visit(key);
        entries += this.checkPage(page.readUIntLE(node + Node.child, 6), height - 1, visit);
      }
    }
    expect(unclaimed === 0, problem);
    return entries;
  }

  private valueOf(page: Buffer, node: number, stored: Buffer): Buffer {
    if (page.readUInt16LE(node + Node.flags) === 0) return stored;
    const count = long(stored, Overflow.pages);
    const pages = this.read(long(stored, Overflow.page), count, PageKind.overflow);
    const end = Page.size + page.readUInt32LE(node + Node.valueSize);
    expect(end <= pages.length && pages.readUInt32LE(Page.count) === count, "a long record is wrong");
    return pages.subarray(Page.size, end);
  }

  private read(number: number, count: number, kind: number): Buffer {
    const end = number + count;
    const problem = `page ${number} is wrong`;
    expect(number >= META_PAGES && count > 0 && end - 1 <= this.lastPage, problem);
    expect(end <= this.used.length, "it is cut short");
    expect(this.used[number] === 0, problem);
    this.used.fill(1, number, end);
    const pages = Buffer.allocUnsafe(count * PAGE_SIZE);
    fs.readSync(this.descriptor, pages, 0, pages.length, number * PAGE_SIZE);
    const sound =
      long(pages, Page.number) === number &&
      long(pages, Page.transaction) <= long(this.meta, Meta.transaction) &&
      (pages.readUInt16LE(Page.flags) & PAGE_KIND_MASK) === kind;
    expect(sound, problem);
    return pages;
  }
}

/** The bytes that a leaf's node has after its key. */
function storedSize(page: Buffer, node: number): number {
  const flags = page.readUInt16LE(node + Node.flags);
  expect(flags === 0 || flags === BIG_DATA, "an entry is of an unknown kind");
  return flags === BIG_DATA ? Overflow.size : page.readUInt32LE(node + Node.valueSize);
}

function checkEntry(key: Buffer, value: Buffer): void {
  const end = value.length - CHECKSUM_SIZE;
  const sum = checksum(checksum(EMPTY_CHECKSUM, key), value, 0, end);
  expect(end >= 0 && value.readInt32LE(end) === sum, "the checksum of a record or key is wrong");
}
