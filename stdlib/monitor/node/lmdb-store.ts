import { open, type RootDatabase } from "lmdb";
import { MonitorError, reasonOf } from "../errors.ts";
import {
  areEqual,
  type Change,
  type CommitOutcome,
  type Entry,
  type LockOutcome,
  type LockRequest,
  type Range,
  type Store,
} from "../transactions/store.ts";
import { ControlClient } from "./control.ts";

const FORMAT_KEY = "version";
const FORMAT_VERSION = 1;

const bytesOf = (key: string): Buffer => Buffer.from(key, "latin1");

/** The store of one machine: data in an lmdb file that every process opens, and locks in the supervisor. */
export class LmdbStore implements Store {
  readonly #file: string;
  readonly #controlSocket: string;
  readonly #address: string;
  readonly #log: (line: string) => void;
  #database: RootDatabase<Uint8Array, Buffer> | undefined;
  #supervisor: ControlClient | undefined;
  #connecting: Promise<ControlClient> | undefined;

  constructor(file: string, controlSocket: string, address: string, log: (line: string) => void) {
    this.#file = file;
    this.#controlSocket = controlSocket;
    this.#address = address;
    this.#log = log;
  }

  async enlist(): Promise<void> {
    if (!this.#supervisor) await this.#connect();
  }

  get(key: string): Uint8Array | undefined {
    return this.#use((database) => database.getBinary(bytesOf(key)));
  }

  scan({ start, end }: Range, limit: number, backwards: boolean): Entry[] {
    const bounds = backwards
      ? { start: bytesOf(end), end: bytesOf(start), reverse: true, exclusiveStart: true, inclusiveEnd: true }
      : { start: bytesOf(start), end: bytesOf(end) };
    return this.#use((database) =>
      Array.from(database.getRange({ ...bounds, limit }), ({ key, value }) => ({
        key: key.toString("latin1"),
        value,
      })),
    );
  }

  count({ start, end }: Range): number {
    return this.#use((database) => database.getKeysCount({ start: bytesOf(start), end: bytesOf(end) }));
  }

  clear({ start, end }: Range): void {
    this.#use((database) =>
      database.transactionSync(() => {
        for (;;) {
          const keys = [...database.getKeys({ start: bytesOf(start), end: bytesOf(end), limit: 1000 })];
          if (keys.length === 0) return;
          for (const key of keys) database.removeSync(key);
        }
      }),
    );
  }

  async lock(request: LockRequest) {
    const supervisor = this.#supervisor ?? (await this.#connect());
    const outcome = (await supervisor.ask({ kind: "lock", ...request })) as LockOutcome;
    return { outcome, value: outcome === "granted" ? this.get(request.key) : undefined };
  }

  commit(owner: string, changes: readonly Change[]): CommitOutcome {
    const writes = changes.filter(({ before, after }) => !areEqual(before, after));
    const apply = (database: RootDatabase<Uint8Array, Buffer>): CommitOutcome => {
      if (!changes.every(({ key, before }) => areEqual(database.getBinary(bytesOf(key)), before)))
        return "rolledBack";
      for (const { key, after } of writes) {
        if (after) database.putSync(bytesOf(key), after);
        else database.removeSync(bytesOf(key));
      }
      return "committed";
    };
    try {
      return this.#use((database) =>
        writes.length > 0 ? database.transactionSync(() => apply(database)) : apply(database),
      );
    } catch (error) {
      this.#log(`a commit has failed: ${reasonOf(error)}`);
      return "rolledBack";
    } finally {
      this.release(owner, false);
    }
  }

  release(owner: string, isOver: boolean): void {
    this.#supervisor?.tell({ kind: "release", owner, isOver });
  }

  async close(): Promise<void> {
    await (await this.#connecting?.catch(() => undefined))?.close();
    await this.#database?.close();
  }

  /** Runs an action that sees all that any process has committed. */
  #use<T>(action: (database: RootDatabase<Uint8Array, Buffer>) => T): T {
    try {
      this.#database ??= this.#open();
      this.#database.resetReadTxn();
      return action(this.#database);
    } catch (cause) {
      throw new MonitorError("TPESYSTEM", `${this.#file} cannot be used: ${reasonOf(cause)}`, { cause });
    }
  }

  #open(): RootDatabase<Uint8Array, Buffer> {
    const database = open<Uint8Array, Buffer>({
      path: this.#file,
      noSubdir: true,
      keyEncoding: "binary",
      encoding: "binary",
      overlappingSync: false,
      maxReaders: 1024,
    });
    const version = database.getBinary(bytesOf(FORMAT_KEY))?.[0];
    if (version === undefined) database.putSync(bytesOf(FORMAT_KEY), Uint8Array.of(FORMAT_VERSION));
    else if (version !== FORMAT_VERSION) throw new Error(`it has format ${version}, which needs a newer cbo`);
    return database;
  }

  #connect(): Promise<ControlClient> {
    const forget = (): void => {
      this.#supervisor = undefined;
      this.#connecting = undefined;
    };
    this.#connecting ??= (async () => {
      const supervisor = await ControlClient.connect(this.#controlSocket);
      if (!supervisor) throw new MonitorError("TPESYSTEM", "the domain's supervisor is not running");
      await supervisor.ask({ kind: "enlist", address: this.#address });
      this.#supervisor = supervisor;
      void supervisor.closed.then(forget);
      return supervisor;
    })().catch((error) => {
      forget();
      throw error;
    });
    return this.#connecting;
  }
}
