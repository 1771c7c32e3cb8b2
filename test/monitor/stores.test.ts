// One contract for the three stores, and what only a database across a network can do wrong.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { compileFile, createRuntime, joinDomain } from "../../api/node.ts";
import {
  clusterTables,
  PASSWORD,
  type ScratchServer,
  startNats,
  startPostgres,
  USER,
} from "../../scripts/scratch-servers.ts";
import { newAddress } from "../../stdlib/monitor/monitor.ts";
import { LmdbStore } from "../../stdlib/monitor/node/lmdb-store.ts";
import { PostgresStore } from "../../stdlib/monitor/node/postgres-store.ts";
import { MemoryStore } from "../../stdlib/monitor/transactions/memory-store.ts";
import { hasBrokerAndDatabase, ROOT } from "../support/needs.ts";
import { TOUPPER } from "./samples.ts";
import { cbo, codeOf, eventually, folderWith, type RunningNode, startNode } from "./support.ts";

const ADDRESS = newAddress();
const bytes = (number?: number) => (number === undefined ? undefined : Uint8Array.of(number));
const ignore = () => undefined;
let serial = 0;
const newOwner = (address = ADDRESS) => `${address}-${++serial}`;

function contract(store: () => MemoryStore) {
  const lock = async (owner: string, key: string, wait = 0, lease = 600_000) =>
    (await store().lock({ owner, key, wait, lease })).outcome;

  test("commits, scans and counts agree with a map, and a stale commit changes nothing", async () => {
    const key = fc.constantFrom("k", "k\0", "ka", "k\x7f", "k\x80", "k\xff", "k\xff\0");
    const value = fc.option(fc.nat(255), { nil: undefined });
    const changes = fc.uniqueArray(fc.tuple(key, value, fc.nat(9)), {
      selector: ([each]) => each,
      minLength: 1,
    });
    const model = new Map<string, number>();
    const property = fc.asyncProperty(
      changes,
      key,
      key,
      fc.boolean(),
      async (given, start, end, backwards) => {
        const isStale = given.some(([, , chance]) => chance === 0);
        const seen = (each: string, chance: number) =>
          chance > 0 ? model.get(each) : model.has(each) ? undefined : 1;
        const outcome = await store().commit(
          newOwner(),
          given.map(([each, after, chance]) => ({
            key: each,
            before: bytes(seen(each, chance)),
            after: bytes(after),
          })),
        );
        expect(outcome).toBe(isStale ? "rolledBack" : "committed");
        for (const [each, after] of isStale ? [] : given)
          after === undefined ? model.delete(each) : model.set(each, after);
        if (start > end) return;
        const inRange = [...model]
          .filter(([each]) => each >= start && each < end)
          .sort(([a], [b]) => (a < b ? -1 : 1));
        const found = await store().scan({ start, end }, 3, backwards);
        expect(found.map((entry) => [entry.key, entry.value[0]])).toEqual(
          (backwards ? inRange.toReversed() : inRange).slice(0, 3),
        );
        expect(await store().count({ start, end })).toBe(inRange.length);
      },
    );
    await fc.assert(property, { seed: 8, numRuns: 100, endOnFailure: true });
  });

  test("a lock excludes others until it is released or its lease is over", async () => {
    await store().enlist();
    const [first, second, third] = [newOwner(), newOwner(), newOwner()];
    expect([await lock(first, "a"), await lock(first, "a"), await lock(second, "a")]).toEqual([
      "granted",
      "granted",
      "busy",
    ]);
    store().release(first, false);
    expect(await lock(second, "a", 60_000, 1)).toBe("granted");
    expect(await lock(third, "a", 60_000)).toBe("granted");
  });

  test("a circle of three is broken, and a transaction that is over gets no more locks", async () => {
    const owners = [newOwner(), newOwner(), newOwner()];
    for (const [index, owner] of owners.entries()) await lock(owner, `circle ${index}`);
    const outcomes = owners.map(async (owner, index) => {
      const outcome = await lock(owner, `circle ${(index + 1) % 3}`, 60_000);
      store().release(owner, true);
      return outcome;
    });
    expect(new Set(await Promise.all(outcomes))).toEqual(new Set(["deadlock", "granted"]));
    await eventually(async () => (await lock(owners[0], "late")) === "deadlock");
  });
}

describe("in memory", () => {
  const store = new MemoryStore();
  contract(() => store);
});

describe("on lmdb", () => {
  const { at, remove } = folderWith({
    "old.toml":
      'version = 1\nname = "old"\nrecoverable = ["accounts", "journal"]\nqueues."BANK/ADVICES" = {}',
  });
  let node: RunningNode;
  let store: LmdbStore;
  beforeAll(async () => {
    fs.mkdirSync(at("old.state"));
    const fixture = fs.readFileSync(path.join(import.meta.dirname, "fixtures/version-1.lmdb.gz"));
    fs.writeFileSync(at("old.state/data.lmdb"), gunzipSync(fixture));
    node = await startNode(at("old.toml"));
    store = new LmdbStore(at("old.state/data.lmdb"), at("old.state/sockets/supervisor"), ADDRESS, ignore);
  });
  afterAll(async () => {
    await store?.close();
    await node?.stop();
    remove();
  });

  contract(() => store);

  test("the files and queues of version 1 are still read", async () => {
    const domain = await joinDomain(at("old.toml"));
    onTestFinished(domain.close);
    const bank = await createRuntime(compileFile(path.join(ROOT, "examples/bank/bank.cbl")).bytecode, {
      domain,
    });
    expect((await bank.run({ args: ["audit"] })).output).toMatch(
      /^(ENTRY +DEMO-0000\d *\n){5}TOTAL +100000.00\n$/,
    );
    expect(await domain.dequeue("BANK/ADVICES")).toMatchObject({
      subtype: "TRANSFER",
      text: expect.stringContaining("DEMO-00001"),
    });
  });
});

describe.skipIf(!hasBrokerAndDatabase())("on PostgreSQL and NATS, with TLS", () => {
  const { folder, at, remove } = folderWith({ "server.cbl": TOUPPER });
  const stores = [];
  let nats: ScratchServer;
  let postgres: ScratchServer;
  const connect = (address: string, port = postgres.port, domain = "test") => {
    const config = {
      host: "127.0.0.1",
      port,
      database: "postgres",
      user: USER,
      password: PASSWORD,
      connections: 4,
    };
    stores.push(new PostgresStore(domain, config, address, ignore));
    return stores.at(-1);
  };
  const configWith = (tables: string) => {
    const services = `{ "*" = "SAMPLE", "a.>" = "SAMPLE", "');--" = "SAMPLE" }`;
    const head = `version = 1\nname = "secure"\nqueues."'/;--" = {}\n[servers.s]\nprograms = ["server.cbl"]\nservices = ${services}\n`;
    fs.writeFileSync(at("secure.toml"), head + tables);
    return at("secure.toml");
  };

  beforeAll(async () => {
    const request =
      "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key.pem -out cert.pem -subj /CN=localhost";
    const names = "subjectAltName=DNS:localhost,IP:127.0.0.1";
    execFileSync("openssl", [...request.split(" "), "-addext", names], { cwd: folder, stdio: "pipe" });
    const tls = { cert: at("cert.pem"), key: at("key.pem") };
    nats = await startNats(tls);
    postgres = await startPostgres({ tls });
    connect(ADDRESS);
  });
  afterAll(async () => {
    for (const store of stores) await store.close();
    await nats?.stop();
    await postgres?.stop();
    remove();
  });

  contract(() => stores[0]);

  test("the locks of a process go with it", async () => {
    const address = newAddress();
    const request = { key: "mine", wait: 0, lease: 600_000 };
    await connect(address).lock({ ...request, owner: newOwner(address) });
    expect((await stores[0].lock({ ...request, owner: newOwner() })).outcome).toBe("busy");
    await stores.pop().close();
    expect((await stores[0].lock({ ...request, owner: newOwner(), wait: 60_000 })).outcome).toBe("granted");
  });

  test.for([
    ["before the database has the commit", "rolledBack", undefined],
    ["before its answer comes", "committed", 1],
  ])("the outcome is looked up when the connection breaks %s", async ([key, outcome, value]) => {
    let hasBroken = false;
    const relay = net.createServer((near) => {
      const far = net.connect(postgres.port, "127.0.0.1");
      const cut = () => [near, far].map((socket) => socket.destroy());
      for (const socket of [near, far]) socket.on("error", cut).on("close", cut);
      far.pipe(near);
      near.on("data", (data) => {
        if (hasBroken || !data.includes('SELECT "cbo_test".commit_changes')) return far.write(data);
        hasBroken = true;
        if (outcome === "rolledBack") return cut();
        far
          .unpipe(near)
          .on("data", (answer) => answer.includes("Z\0\0\0\x05I") && cut())
          .resume()
          .write(data);
      });
    });
    await once(relay.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void relay.close());
    const store = connect(newAddress(), relay.address().port);
    expect(await store.commit(newOwner(), [{ key, before: undefined, after: bytes(1) }])).toBe(outcome);
    expect([hasBroken, (await store.get(key))?.[0]]).toEqual([true, value]);
  });

  test("the tables of version 1 are still used", async () => {
    const { Client } = await import("pg");
    const client = new Client({
      host: "127.0.0.1",
      port: postgres.port,
      database: "postgres",
      user: USER,
      password: PASSWORD,
    });
    await client.connect();
    await client
      .query(fs.readFileSync(path.join(import.meta.dirname, "fixtures/version-1.sql"), "utf8"))
      .finally(() => client.end());
    const [store, owner] = [connect(ADDRESS, postgres.port, "old"), newOwner()];
    const { value } = await store.lock({ owner, key: "k", wait: 0, lease: 1000 });
    expect([value[0], await store.commit(owner, [{ key: "k", before: value, after: bytes(2) }])]).toEqual([
      1,
      "committed",
    ]);
    await store.tidy();
  });

  test("names are only names, and a message beyond the broker's limit is refused", async () => {
    const config = configWith(
      `${clusterTables(nats, postgres, 'ca = "cert.pem"')}[limits]\nmessage_size = 2_000_000`,
    );
    const node = await startNode(config);
    onTestFinished(() => node.stop());
    const domain = await joinDomain(config);
    onTestFinished(domain.close);
    for (const name of ["*", "a.>", "');--"]) expect((await domain.call(name, "x")).text).toBe("X");
    expect([
      await codeOf(domain.call("a.b")),
      await codeOf(domain.call("*", new Uint8Array(1_500_000))),
    ]).toEqual(["TPENOENT", "TPELIMIT"]);
    await domain.enqueue("'/;--", "kept");
    expect((await domain.dequeue("'/;--")).text).toBe("kept");
    expect(node.log()).not.toContain(PASSWORD);
  });

  test.for([
    [
      "NATS",
      (tables) => tables.replace(PASSWORD, "wrong-secret"),
      /NATS at .* cannot be used: .*authorization/i,
    ],
    [
      "PostgreSQL",
      (tables) => tables.replace(/scratch(?=-secret"\nca.*\n$)/, "wrong"),
      /PostgreSQL at .* password authentication failed/,
    ],
    [
      "an unknown certificate",
      (tables) => tables.replace(/ca = .*\n$/, "tls = true"),
      /PostgreSQL at .* self-signed/,
    ],
  ])("a refused login is reported without the secret: %s", async ([, spoil, message]) => {
    const config = configWith(spoil(clusterTables(nats, postgres, 'ca = "cert.pem"')));
    const { status, stderr } = await cbo(["domain", "up", config, "--foreground"]);
    expect([status, stderr, stderr.includes("-secret")]).toEqual([1, expect.stringMatching(message), false]);
  });
});
