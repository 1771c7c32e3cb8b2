import type * as Lmdb from "lmdb";
import { checksum, compareBytes, EMPTY_CHECKSUM, viewOf } from "../bytes.ts";
import type { Entry, Relation } from "../store.ts";
import { CHECKSUM_SIZE, PAGE_SIZE } from "./pages.ts";

export type LmdbModule = typeof Lmdb;

/** A scan in progress. A seek that goes on from where it stands costs a step instead of a search. */
interface Scan {
  readonly entries: Iterator<Entry>;
  readonly backwards: boolean;
  /** The key before `current`, for a caller that has looked ahead. */
  previousKey: Uint8Array | undefined;
  current: Entry | undefined;
}

/** A buffer that tells lmdb which part of it is the value. */
type Draft = Uint8Array & { start: number; end: number };

const draftOf = (size: number): Draft => Object.assign(new Uint8Array(size), { start: 0, end: 0 });

/** An open lmdb file, with synchronous transactions and a checksum on each value. It throws lmdb's errors. */
export class Environment {
  readonly path: string;
  private readonly lmdb: LmdbModule;
  private readonly database: Lmdb.RootDatabase<Uint8Array, Uint8Array>;
  private endTransaction: ((result: unknown) => void) | undefined;
  private scan: Scan | undefined;
  private draft = draftOf(PAGE_SIZE);
  private draftView = viewOf(this.draft);

  constructor(lmdb: LmdbModule, path: string, readOnly: boolean) {
    this.path = path;
    this.lmdb = lmdb;
    this.database = lmdb.open({
      path,
      readOnly,
      noSubdir: true,
      pageSize: PAGE_SIZE,
      keyEncoding: "binary",
      encoding: "binary",
      overlappingSync: false,
      maxReaders: 1024,
    });
  }

  get(key: Uint8Array): Uint8Array | undefined {
    const stored = this.database.getBinaryFast(key);
    if (!stored) return undefined;
    return new Uint8Array(stored.buffer, stored.byteOffset, stored.length - CHECKSUM_SIZE);
  }

  seek(relation: Relation, key: Uint8Array): Entry | undefined {
    const { scan } = this;
    const backwards = relation[0] === "<";
    const strict = relation.length === 1;
    if (scan && strict && scan.backwards === backwards) {
      if (key === scan.previousKey) return scan.current;
      if (key === scan.current?.key) return step(scan);
    }
    this.endScan();
    const entries = this.database.getRange({ start: key, reverse: backwards })[Symbol.iterator]();
    this.scan = { entries, backwards, previousKey: undefined, current: undefined };
    const first = step(this.scan);
    return first && strict && compareBytes(first.key, key) === 0 ? step(this.scan) : first;
  }

  put(key: Uint8Array, value: Uint8Array): void {
    const size = value.length + CHECKSUM_SIZE;
    if (size > this.draft.length) {
      this.draft = draftOf(size * 2);
      this.draftView = viewOf(this.draft);
    }
    this.draft.set(value);
    this.draft.end = size;
    this.draftView.setInt32(value.length, checksum(checksum(EMPTY_CHECKSUM, key), value), true);
    this.endScan();
    this.database.putSync(key, this.draft);
  }

  remove(key: Uint8Array): void {
    this.endScan();
    this.database.removeSync(key);
  }

  /** Starts a write transaction, unless one is open. */
  begin(): void {
    if (this.endTransaction) return;
    this.endScan();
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
    this.endScan();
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
    this.endScan();
    this.endTransaction = undefined;
    settle?.(result);
  }

  private endScan(): void {
    this.scan?.entries.return?.();
    this.scan = undefined;
  }
}

const plain = (bytes: Uint8Array, length: number): Uint8Array =>
  new Uint8Array(bytes.buffer, bytes.byteOffset, length);

function step(scan: Scan): Entry | undefined {
  const { done, value: stored } = scan.entries.next();
  scan.previousKey = scan.current?.key;
  scan.current = done
    ? undefined
    : {
        key: plain(stored.key, stored.key.length),
        value: plain(stored.value, stored.value.length - CHECKSUM_SIZE),
      };
  return scan.current;
}
