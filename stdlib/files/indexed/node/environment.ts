import type * as Lmdb from "lmdb";
import { checksum, EMPTY_CHECKSUM, viewOf } from "../bytes.ts";
import type { Entry, Relation } from "../store.ts";
import { Copier } from "./copier.ts";
import { CHECKSUM_SIZE, PAGE_SIZE } from "./pages.ts";
import { Scanner } from "./scanner.ts";

export type LmdbModule = typeof Lmdb;

const IF_ABSENT = { noOverwrite: true };
const ALWAYS = { noOverwrite: false };

/** A buffer that tells lmdb which part of it is the value. */
type Draft = Uint8Array & { start: number; end: number };

const draftOf = (size: number): Draft => Object.assign(new Uint8Array(size), { start: 0, end: 0 });

/** An open lmdb file, with synchronous transactions and a checksum on each value. It throws lmdb's errors. */
export class Environment {
  readonly path: string;
  private readonly lmdb: LmdbModule;
  private readonly database: Lmdb.RootDatabase<Uint8Array, Uint8Array>;
  private endTransaction: ((result: unknown) => void) | undefined;
  private readonly copier = new Copier();
  private readonly scanner: Scanner;
  private draft = draftOf(PAGE_SIZE);
  private draftView = viewOf(this.draft);

  constructor(lmdb: LmdbModule, path: string, readOnly: boolean) {
    const { copier } = this;
    this.path = path;
    this.lmdb = lmdb;
    this.database = lmdb.open({
      path,
      readOnly,
      noSubdir: true,
      pageSize: PAGE_SIZE,
      keyEncoder: {
        writeKey,
        readKey: (source: Uint8Array, start: number, end: number) => copier.copy(source, start, end),
      },
      encoder: {
        encode: (value: Uint8Array) => value,
        decode: (source: Uint8Array, size: number) => copier.copy(source, 0, size - CHECKSUM_SIZE),
      },
      overlappingSync: false,
      maxReaders: 1024,
    });
    this.scanner = new Scanner(this.database);
  }

  get(key: Uint8Array): Uint8Array | undefined {
    const stored = this.database.getBinaryFast(key);
    return stored && this.copier.view(stored, 0, stored.length - CHECKSUM_SIZE);
  }

  seek(relation: Relation, key: Uint8Array): Entry | undefined {
    return this.scanner.seek(relation, key);
  }

  /** Tells whether the entry was put. */
  put(key: Uint8Array, value: Uint8Array, condition?: "ifAbsent"): boolean {
    const size = value.length + CHECKSUM_SIZE;
    if (size > this.draft.length) {
      this.draft = draftOf(size * 2);
      this.draftView = viewOf(this.draft);
    }
    this.draft.set(value);
    this.draft.end = size;
    this.draftView.setInt32(value.length, checksum(checksum(EMPTY_CHECKSUM, key), value), true);
    this.scanner.notePut(key);
    return Boolean(this.database.putSync(key, this.draft, condition ? IF_ABSENT : ALWAYS));
  }

  remove(key: Uint8Array): void {
    this.scanner.end();
    this.database.removeSync(key);
  }

  /** Starts a write transaction, unless one is open. */
  begin(): void {
    if (this.endTransaction) return;
    this.scanner.end();
    // lmdb keeps a transaction open until what its callback returns is settled. Unlike a promise,
    // this settles at once when asked to, so a commit is synchronous and throws its own failure.
    const pending = {
      // biome-ignore lint/suspicious/noThenProperty: it is meant to be taken for a promise
      then: (settle: (result: unknown) => void): void => {
        this.endTransaction = settle;
      },
    };
    this.database.transactionSync(() => pending);
  }

  commit(): void {
    this.end(undefined);
  }

  abort(): void {
    this.end(this.lmdb.ABORT);
  }

  /** Lets go of the snapshot that reads have used, so that the next sees what others have committed. */
  refresh(): void {
    this.scanner.end();
    this.database.resetReadTxn();
  }

  /** Runs an action while no page of the newest snapshot can be reused. */
  pinned(action: () => void): void {
    const transaction = this.database.useReadTransaction();
    try {
      action();
    } finally {
      transaction.done();
    }
  }

  close(): void {
    this.abort();
    this.refresh();
    // With no asynchronous work outstanding, the file is closed before this returns.
    void this.database.close();
  }

  private end(result: unknown): void {
    const settle = this.endTransaction;
    this.scanner.end();
    this.endTransaction = undefined;
    settle?.(result);
  }
}

/** lmdb also asks for the bound of a range that has none. */
function writeKey(key: Uint8Array | undefined, target: Uint8Array, start: number): number {
  if (key === undefined) return start;
  for (let index = 0; index < key.length; index++) target[start + index] = key[index]!;
  return start + key.length;
}
