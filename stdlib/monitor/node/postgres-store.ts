import fs from "node:fs";
import pg from "pg";
import { MonitorError, reasonOf } from "../errors.ts";
import { now, sleep } from "../timers.ts";
import {
  type Change,
  type CommitOutcome,
  type Entry,
  type LockOutcome,
  type LockRequest,
  originOf,
  type Range,
  type Store,
} from "../transactions/store.ts";
import type { PostgresConfig } from "./config.ts";
import { CONFLICT, SCHEMA_VERSION, schemaOf } from "./postgres-schema.ts";

/** How long the outcome of an interrupted commit is asked after, in milliseconds. */
const SETTLING_TIME = 30_000;

/** Outcomes are kept twice this long. A process that was held up for longer cannot trust what it is told. */
const MEMORY_MINUTES = 5;

/** The longest pause between two tries at a lock, in milliseconds. */
const LONGEST_PAUSE = 20;

const bytesOf = (key: string): Buffer => Buffer.from(key, "latin1");
const bigintOf = (address: string): string => BigInt(`0x${address}`).toString();
const bufferOf = (bytes: Uint8Array | undefined): Buffer | null =>
  bytes ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length) : null;

function statementsOf(schema: string) {
  const inRange = `${schema}.entries WHERE key >= $1 AND key < $2`;
  return {
    get: `SELECT value FROM ${schema}.entries WHERE key = $1`,
    forwards: `SELECT key, value FROM ${inRange} ORDER BY key LIMIT $3`,
    backwards: `SELECT key, value FROM ${inRange} ORDER BY key DESC LIMIT $3`,
    count: `SELECT count(*) FROM ${inRange}`,
    clear: `DELETE FROM ${inRange}`,
    lock: `SELECT * FROM ${schema}.take_lock($1, $2, $3, $4, $5, $6)`,
    release: `DELETE FROM ${schema}.locks WHERE owner = $1`,
    end: `WITH freed AS (DELETE FROM ${schema}.locks WHERE owner = $1)
          INSERT INTO ${schema}.ended VALUES ($1) ON CONFLICT DO NOTHING`,
    commit: `SELECT ${schema}.commit_changes($1, $2, $3, $4)`,
    // It waits for a commit that is in progress, and bars one that has not arrived yet.
    settle: `INSERT INTO ${schema}.outcomes (id, committed) VALUES ($1, false)
             ON CONFLICT (id) DO UPDATE SET id = excluded.id RETURNING committed`,
    tidy: `WITH waits AS (DELETE FROM ${schema}.waits WHERE seen < now() - interval '1 minute'),
                ended AS (DELETE FROM ${schema}.ended WHERE at < now() - interval '5 minutes'),
                locks AS (DELETE FROM ${schema}.locks WHERE expires < now())
           DELETE FROM ${schema}.outcomes WHERE at < now() - interval '${2 * MEMORY_MINUTES} minutes'`,
  };
}

type Statement = keyof ReturnType<typeof statementsOf>;

/** The store of several machines. It connects when it is first used, and again whenever it must. */
export class PostgresStore implements Store {
  readonly #pool: pg.Pool;
  readonly #schema: string;
  readonly #statements: Record<Statement, string>;
  readonly #origin: string;
  readonly #place: string;
  readonly #log: (line: string) => void;
  readonly #ready = new Set<pg.PoolClient>();
  readonly #releases = new Set<Promise<void>>();
  #hasSchema = false;
  #closed = false;

  constructor(domain: string, config: PostgresConfig, address: string, log: (line: string) => void) {
    const { host, port, database, user, password, connections, tls } = config;
    const read = (file: string | undefined) => (file === undefined ? undefined : fs.readFileSync(file));
    this.#schema = pg.escapeIdentifier(`cbo_${domain}`);
    this.#statements = statementsOf(this.#schema);
    this.#origin = bigintOf(address);
    this.#place = `PostgreSQL at ${host}:${port}`;
    this.#log = log;
    this.#pool = new pg.Pool({
      ...{ host, port, database, user, password },
      ssl: tls ? { host, ca: read(tls.ca), cert: read(tls.cert), key: read(tls.key) } : false,
      application_name: "cbo",
      max: connections,
      idleTimeoutMillis: 0,
      connectionTimeoutMillis: 10_000,
      query_timeout: 60_000,
      keepAlive: true,
    });
    // A broken connection fails its query, if it has one, and leaves the pool.
    this.#pool.on("error", () => undefined);
    this.#pool.on("connect", (client) => client.on("error", () => this.#ready.delete(client)));
    this.#pool.on("remove", (client) => this.#ready.delete(client));
  }

  async enlist(): Promise<void> {
    if (this.#ready.size === 0) (await this.#connect()).release();
  }

  async get(key: string): Promise<Uint8Array | undefined> {
    return (await this.#query<{ value: Buffer }>("get", [bytesOf(key)]))[0]?.value;
  }

  async scan({ start, end }: Range, limit: number, backwards: boolean): Promise<Entry[]> {
    const values = [bytesOf(start), bytesOf(end), limit];
    const rows = await this.#query<{ key: Buffer; value: Buffer }>(
      backwards ? "backwards" : "forwards",
      values,
    );
    return rows.map(({ key, value }) => ({ key: key.toString("latin1"), value }));
  }

  async count({ start, end }: Range): Promise<number> {
    return Number((await this.#query<{ count: string }>("count", [bytesOf(start), bytesOf(end)]))[0]!.count);
  }

  async clear({ start, end }: Range): Promise<void> {
    await this.#query("clear", [bytesOf(start), bytesOf(end)]);
  }

  async lock({ owner, key, wait, lease }: LockRequest) {
    const start = now();
    for (let pause = 1; ; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
      const waited = now() - start;
      const values = [
        bytesOf(key),
        owner,
        bigintOf(originOf(owner)),
        this.#origin,
        lease - waited,
        waited < wait,
      ];
      const { outcome, content } = (
        await this.#query<{ outcome: LockOutcome; content: Buffer | null }>("lock", values)
      )[0]!;
      if (outcome !== "busy" || waited >= wait) return { outcome, value: content ?? undefined };
      await sleep(pause * (0.5 + Math.random()));
    }
  }

  async commit(owner: string, changes: readonly Change[]): Promise<CommitOutcome> {
    const start = now();
    // In one order everywhere, so that two commits cannot deadlock.
    const sorted = changes.toSorted((a, b) => (a.key < b.key ? -1 : 1));
    const values = [
      owner,
      sorted.map(({ key }) => bytesOf(key)),
      sorted.map(({ before }) => bufferOf(before)),
      sorted.map(({ after }) => bufferOf(after)),
    ];
    let client: pg.PoolClient | undefined;
    try {
      client = await this.#connect();
      await this.#run(client, "commit", values);
      return "committed";
    } catch (error) {
      const isConflict = ((error as Error).cause as pg.DatabaseError | undefined)?.code === CONFLICT;
      if (!isConflict) this.#log(`a commit was interrupted: ${reasonOf(error)}`);
      const outcome = client && !isConflict ? await this.#settle(owner, start) : "rolledBack";
      this.release(owner, false);
      return outcome;
    }
  }

  release(owner: string, isOver: boolean): void {
    const release = this.#persist(() => this.#query(isOver ? "end" : "release", [owner])).then(() => {
      this.#releases.delete(release);
    });
    this.#releases.add(release);
  }

  async tidy(): Promise<void> {
    await this.#query("tidy", []);
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all(this.#releases);
    await this.#pool.end();
  }

  async #settle(id: string, start: number): Promise<CommitOutcome> {
    const rows = await this.#persist(() => this.#query<{ committed: boolean }>("settle", [id]));
    if (rows?.[0]?.committed) return "committed";
    return rows && now() - start < MEMORY_MINUTES * 60_000 ? "rolledBack" : "unknown";
  }

  /** Tries until the database is back. Undefined if that takes too long. */
  async #persist<T>(attempt: () => Promise<T>): Promise<T | undefined> {
    for (const deadline = now() + SETTLING_TIME; ; await sleep(200)) {
      const result = await attempt().catch(() => undefined);
      if (result !== undefined || this.#closed || now() >= deadline) return result;
    }
  }

  async #query<Row>(statement: Statement, values: unknown[]): Promise<Row[]> {
    return this.#run(await this.#connect(), statement, values);
  }

  async #run<Row>(client: pg.PoolClient, name: Statement, values: unknown[]): Promise<Row[]> {
    try {
      const { rows } = await client.query({ name, text: this.#statements[name], values });
      client.release();
      return rows;
    } catch (cause) {
      client.release(!(cause instanceof pg.DatabaseError && cause.code === CONFLICT));
      throw this.#failure(cause);
    }
  }

  async #connect(): Promise<pg.PoolClient> {
    let client: pg.PoolClient | undefined;
    try {
      client = await this.#pool.connect();
      if (this.#ready.has(client)) return client;
      await client.query("SET default_transaction_isolation = 'read committed'");
      await client.query("SELECT pg_advisory_lock_shared($1)", [this.#origin]);
      if (!this.#hasSchema) await this.#prepareSchema(client);
      this.#ready.add(client);
      return client;
    } catch (cause) {
      client?.release(true);
      throw this.#failure(cause);
    }
  }

  async #prepareSchema(client: pg.PoolClient): Promise<void> {
    const table = `${this.#schema}.format`;
    await client.query("SELECT pg_advisory_lock(hashtext($1), 0)", [table]);
    const { rows } = await client.query("SELECT to_regclass($1) AS found", [table]);
    if (rows[0].found === null) await client.query(schemaOf(this.#schema));
    await client.query("SELECT pg_advisory_unlock(hashtext($1), 0)", [table]);
    const { version } = (await client.query(`SELECT version FROM ${table}`)).rows[0];
    if (version !== SCHEMA_VERSION)
      throw new Error(`its tables have format ${version}, which needs a newer cbo`);
    this.#hasSchema = true;
  }

  #failure(cause: unknown): MonitorError {
    return new MonitorError("TPESYSTEM", `${this.#place} cannot be used: ${reasonOf(cause)}`, { cause });
  }
}
