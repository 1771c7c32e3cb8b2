// `cbo run --service`, and `cbo domain` on one machine.

import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { type Domain, joinDomain } from "../../api/node.ts";
import { freePort } from "../../scripts/scratch-servers.ts";
import { program } from "../support/run.ts";
import { client, RECORDS, service, TOUPPER } from "./samples.ts";
import { CBO, cbo, codeOf, eventually, folderWith } from "./support.ts";

describe("with no set-up", () => {
  const { folder, at, remove } = folderWith({
    "client.cbl": client("TOUPPER"),
    "server.cbl": TOUPPER,
    "plain.cbl": program("", 'DISPLAY "plain".'),
    "spy.cjs": `const fs = require("fs"), read = fs.readFileSync;
      fs.readFileSync = (...args) => { const text = read(...args); if (/TPESVCERR/.test(text) && /MonitorError/.test(text)) console.log("monitor"); return text; };`,
  });
  afterAll(remove);
  const run = (...args: string[]) => cbo(["run", ...args], { cwd: folder });

  test("a client calls a service", async () => {
    expect(await run("client.cbl", "--service", "TOUPPER=server.cbl")).toEqual({
      status: 0,
      stdout: "00 HELLO\n",
      stderr: "",
    });
  });

  test("a client with no monitor is told what it lacks", async () => {
    expect(await run("client.cbl")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("add --service or --domain"),
    });
  });

  test("only a program that is given the monitor loads it", async () => {
    const spied = { cwd: folder, env: { ...process.env, NODE_OPTIONS: `--require ${at("spy.cjs")}` } };
    expect((await cbo(["run", "plain.cbl"], spied)).stdout).toBe("plain\n");
    expect((await cbo(["run", "plain.cbl", "--recoverable", "x"], spied)).stdout).toContain("monitor");
  });
});

describe("on one machine", () => {
  const locker = program(
    `${RECORDS} 01 TPQUEDEF-REC. COPY TPQUEDEF. 01 DATA-REC PIC X(9).`,
    `CALL "TPBEGIN" USING TPTRXDEF-REC TPSTATUS-REC MOVE "SHOP" TO QSPACE-NAME MOVE "ORDERS" TO QNAME MOVE 9 TO LEN
     CALL "TPDEQUEUE" USING TPQUEDEF-REC TPTYPE-REC DATA-REC TPSTATUS-REC DISPLAY DATA-REC ACCEPT DATA-REC.`,
  );
  const { folder, at, remove } = folderWith({
    "client.cbl": client("TOUPPER"),
    "server.cbl": TOUPPER,
    "locker.cbl": locker,
    "handlers.mjs": `
      export const pid = () => String(process.pid);
      export const die = () => process.kill(process.pid, "SIGKILL");
      export function hang() { for (;;); }
      export async function slow(_, caller) {
        await caller.dequeue("SHOP/GATE", { wait: true });
        return caller.call("TOUPPER", "drained");
      }`,
  });
  const domainCommand = (verb: string, ...more: string[]) =>
    cbo(["domain", verb, "shop.toml", ...more], { cwd: folder });
  let domain: Domain;
  let port: number;

  beforeAll(async () => {
    port = await freePort();
    fs.writeFileSync(
      at("shop.toml"),
      `version = 1
       name = "shop"
       metrics.port = ${port}
       queues = { "SHOP/ORDERS" = {}, "SHOP/GATE" = {} }
       [servers.upper]
       programs = ["server.cbl"]
       services = { TOUPPER = "SAMPLE" }
       processes = 2
       [servers.script]
       module = "handlers.mjs"
       services = { PID = "pid", DIE = "die", HANG = "hang", SLOW = "slow", 'A"B.*' = "pid" }
       hang_timeout = 3`,
    );
    expect(await domainCommand("up")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("shop is up"),
    });
    domain = await joinDomain(at("shop.toml"));
  });

  afterAll(async () => {
    await domain?.close();
    await domainCommand("down");
    remove();
  });

  const pid = () =>
    eventually(() =>
      domain.call("PID").then(
        ({ text }) => text,
        () => undefined,
      ),
    );

  test("a client joins, and the domain is up only once", async () => {
    expect((await cbo(["run", "client.cbl", "--domain", "shop.toml"], { cwd: folder })).stdout).toBe(
      "00 HELLO\n",
    );
    expect(await domainCommand("up")).toMatchObject({
      status: 1,
      stderr: "cbo: error: shop is up already\n",
    });
  });

  test("status as a table, as JSON and as metrics", async () => {
    await domain.enqueue("SHOP/ORDERS", "first");
    const [table, json, metrics] = await Promise.all(
      [[], ["--json"], ["--prometheus"]].map((flags) => domainCommand("status", ...flags)),
    );
    expect(table.stdout).toMatch(/^TOUPPER +2 +0 +1 +0 .*\n\nQUEUE +DEPTH +LIMIT\nSHOP\/ORDERS +1 +10000$/m);
    expect(JSON.parse(json.stdout).servers.map(({ name }) => name)).toEqual(["script", "upper", "upper"]);
    for (const text of [metrics.stdout, await (await fetch(`http://127.0.0.1:${port}/metrics`)).text()]) {
      expect(text).toContain(
        'cbo_service_duration_seconds_bucket{domain="shop",service="TOUPPER",le="+Inf"} 1\n',
      );
      expect(text).toContain('cbo_service_processes{domain="shop",service="A\\"B.*"} 1\n');
    }
  });

  test("what a client's transaction had taken is free again when the client dies", async () => {
    const child = spawn(process.execPath, [CBO, "run", "locker.cbl", "--domain", "shop.toml"], {
      cwd: folder,
    });
    onTestFinished(() => void child.kill("SIGKILL"));
    expect(String(await once(child.stdout, "data"))).toContain("first");
    expect(await domain.dequeue("SHOP/ORDERS")).toBeUndefined();
    child.kill("SIGKILL");
    expect((await domain.dequeue("SHOP/ORDERS", { wait: true })).text).toBe("first");
  });

  test.for(["DIE", "HANG"])(
    "after %s the caller is told, the transaction is lost, and the server is replaced",
    async (name) => {
      const before = await pid();
      const work = domain.transaction(async (caller) => {
        await caller.enqueue("SHOP/ORDERS", "lost");
        expect(await codeOf(caller.call(name))).toBe("TPESVCERR");
      });
      expect(await codeOf(work)).toBe("TPEABORT");
      expect(await pid()).not.toBe(before);
      expect(await domain.dequeue("SHOP/ORDERS")).toBeUndefined();
    },
  );

  test("a conversation whose server dies is disconnected", async () => {
    const conversation = await domain.connect("DIE", undefined, { passTurn: true });
    await expect(conversation.receive()).rejects.toThrow("the conversation with DIE is broken");
    await pid();
  });

  test("a process that joins may serve too", async () => {
    const helper = await joinDomain(at("shop.toml"), { services: { EXTRA: () => "extra" } });
    expect((await domain.call("EXTRA")).text).toBe("extra");
    await helper.close();
    expect(await codeOf(domain.call("EXTRA"))).toBe("TPENOENT");
  });

  test("sockets are private, and a malformed frame drops that connection alone", async () => {
    const sockets = fs.readdirSync(at("shop.state/sockets")).map((name) => at(`shop.state/sockets/${name}`));
    expect([at("shop.state"), ...sockets].map((name) => fs.statSync(name).mode & 0o077)).toEqual([
      0, 0, 0, 0, 0,
    ]);
    const before = await pid();
    for (const socketPath of sockets) {
      for (const hexadecimal of [
        "ffffffff",
        "01000000c1",
        "0100000080",
        "03000000dcffff",
        "06000000d472409101a0",
      ]) {
        const socket = net.connect(socketPath).resume();
        socket.write(Buffer.from(hexadecimal, "hex"));
        await once(socket, "close");
      }
    }
    expect([await pid(), (await domain.call("TOUPPER", "a")).text]).toEqual([before, "A"]);
  });

  test("a service is replaced under load without losing a call, unless it does not compile", async () => {
    fs.writeFileSync(at("server.cbl"), service("MOVE NOTHING TO DATA-REC"));
    expect(await domainCommand("restart", "upper")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("NOTHING"),
    });
    fs.writeFileSync(at("server.cbl"), service('MOVE "*" TO DATA-REC(1:1)'));
    const replies = new Set();
    let isLoaded = true;
    const load = Array.from({ length: 4 }, async () => {
      while (isLoaded) replies.add((await domain.call("TOUPPER", "a")).text);
    });
    const restarted = await domainCommand("restart", "upper");
    isLoaded = false;
    await Promise.all(load);
    expect([restarted.status, [...replies], (await domain.call("TOUPPER", "a")).text]).toEqual([
      0,
      ["A", "*"],
      "*",
    ]);
  });

  test("down lets a service finish, with the calls that it still makes, and the queues last", async () => {
    await domain.enqueue("SHOP/ORDERS", "kept");
    const reply = domain.call("SLOW");
    await eventually(async () => (await domain.status()).servers[0].running === 1);
    const down = domainCommand("down");
    await eventually(async () => (await codeOf(domain.call("TOUPPER"))) === "TPENOENT");
    await domain.enqueue("SHOP/GATE");
    expect([(await reply).text, (await down).stdout]).toEqual(["*rained", "shop is down\n"]);
    expect(await domainCommand("status")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("is not running"),
    });
    await domainCommand("up");
    expect((await domain.dequeue("SHOP/ORDERS")).text).toBe("kept");
  });
});

test("a domain whose server cannot start says why, and leaves nothing running", async () => {
  const config =
    'version = 1\nname = "x"\n[servers.s]\nprograms = ["server.cbl"]\nservices = { S = "MISSING" }';
  const { folder, at, remove } = folderWith({ "x.toml": config, "server.cbl": TOUPPER });
  onTestFinished(remove);
  expect(await cbo(["domain", "up", "x.toml"], { cwd: folder })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("S is to be served by MISSING, but the server s has no such program"),
  });
  expect(fs.readdirSync(at("x.state/sockets"))).toEqual([]);
});
