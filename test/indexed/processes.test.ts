import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { buildSync } from "esbuild";
import { afterEach, beforeAll, expect, test, vi } from "vitest";
import { Environment } from "../../stdlib/files/indexed/node/environment.ts";
import { digest, lockFolder } from "../../stdlib/files/locks/node/index.ts";
import { ROOT } from "../support/needs.ts";
import { LENGTH, openLedger, recordOf } from "./ledger.ts";
import { bytes, failure, scan } from "./records.ts";
import { scratchFolder } from "./support.ts";

const folder = scratchFolder();
const CHILD = path.join(ROOT, "build/indexed-child.mjs");
const running = new Set();

beforeAll(() => {
  const entryPoints = [path.join(import.meta.dirname, "child.ts")];
  buildSync({
    entryPoints,
    outfile: CHILD,
    bundle: true,
    platform: "node",
    format: "esm",
    packages: "external",
  });
});

afterEach(() => {
  for (const child of running) child.kill("SIGKILL");
  running.clear();
  vi.restoreAllMocks();
});

/** Starts a child, and waits for its first line. */
async function start(...args) {
  const child = spawn(process.execPath, [CHILD, ...args], { stdio: ["pipe", "pipe", "inherit"] });
  running.add(child);
  let output = "";
  child.stdout.on("data", (data) => {
    output += data;
  });
  const ended = once(child, "close");
  await Promise.race([once(child.stdout, "data"), ended]);
  const kill = async () => {
    child.kill("SIGKILL");
    expect(await ended).toEqual([null, "SIGKILL"]);
    return output.trim().split("\n").at(-1);
  };
  return { child, ended, kill };
}

async function newLedger(name, ...numbers) {
  const ledger = path.join(folder, name);
  const file = await openLedger(ledger, "output");
  for (const number of numbers) file.write(bytes(recordOf(number)), "respect");
  await file.close();
  return ledger;
}

/** The records of a file that opens, and in which every key leads to the same ones. */
async function recordsOf(ledger) {
  const file = await openLedger(ledger, "inputOutput");
  const [records, ...byAlternates] = [0, 1, 2].map((number) => scan(file, number, LENGTH));
  await file.close();
  for (const others of byAlternates) expect(others.sort().join() === records.join()).toBe(true);
  return records;
}

test("a writer that is killed 50 times loses nothing that it committed", async () => {
  const ledger = await newLedger("killed");
  for (let kills = 0; kills < 50; kills++) {
    const writer = await start("write", ledger, kills % 2 ? "exclusive" : "manual");
    await setTimeout((kills * 7) % 23);
    const committed = Number(await writer.kill());
    const numbers = new Set((await recordsOf(ledger)).map((record) => Number(record.slice(0, 8))));
    const written = Array.from({ length: committed }, (_, index) => index + 1);
    expect(committed).toBeGreaterThan(0);
    expect(written.filter((number) => number % 5 > 0 && !numbers.has(number))).toEqual([]);
  }
});

test("a kill during OPEN OUTPUT leaves a file that opens", async () => {
  const ledger = await newLedger("recreated");
  for (let kills = 0; kills < 8; kills++) {
    const writer = await start("recreate", ledger);
    await setTimeout(kills);
    await writer.kill();
    expect([[], [recordOf(1)]]).toContainEqual(await recordsOf(ledger));
  }
});

test("a process that shares a file goes on after another is killed", async () => {
  const ledger = await newLedger("survivor");
  const file = await openLedger(ledger, "inputOutput", "manual");
  for (let kills = 0; kills < 5; kills++) {
    const last = Number(await (await start("write", ledger, "manual")).kill());
    expect(file.write(bytes(recordOf(last + 1000)), "respect")).toBe(2);
  }
  await file.close();
  await recordsOf(ledger);
});

test("two processes that update one record lose no update", async () => {
  const ledger = await newLedger("counted", 1);
  const counters = await Promise.all([start("count", ledger, "300"), start("count", ledger, "300")]);
  for (const { child } of counters) child.stdin.end("\n");
  for (const { ended } of counters) expect(await ended).toEqual([0, null]);
  expect((await recordsOf(ledger))[0].slice(20, 24)).toBe("600.");
});

test("a file lock holds between processes, and dies with its holder", async () => {
  const ledger = await newLedger("held", 1);
  const link = path.join(folder, "link");
  fs.symlinkSync(ledger, link);
  const holder = await start("hold", ledger);
  expect((await failure(() => openLedger(link, "input"))).status).toBe(61);
  await holder.kill();
  expect(await recordsOf(ledger)).toHaveLength(1);
});

test("a record lock holds between processes, and dies with its holder", async () => {
  const ledger = await newLedger("locked", 1);
  const holder = await start("hold", ledger, "manual");
  const file = await openLedger(ledger, "inputOutput", "manual");
  expect(file.readByKey(bytes(recordOf(1)), 0, "take")).toBe(51);
  await holder.kill();
  expect(file.readByKey(bytes(recordOf(1)), 0, "take")).toBe(0);
  await file.close();
});

test("a lock does not pass to a new process with its holder's id", async () => {
  const ledger = await newLedger("reused", 1);
  const resource = path.join(lockFolder().root, digest(`${ledger}\0file`));
  const holder = await start("hold", ledger);
  const [entry] = fs.readdirSync(resource);
  await holder.kill();
  const reused = entry.replace(`.${holder.child.pid}.`, `.${process.pid}.`).replace(/\d+(\.\w+)$/, "1$1");
  fs.writeFileSync(path.join(resource, reused), "");
  expect(await recordsOf(ledger)).toHaveLength(1);
  expect(fs.existsSync(resource)).toBe(false);
});

test("a file that can grow no more gives a status, and keeps what was committed", async () => {
  const ledger = await newLedger("full");
  const limited = ["-c", 'ulimit -f 1024 && exec "$@"', "sh", process.execPath, CHILD, "fill", ledger];
  const { stdout, status } = spawnSync("sh", limited, { encoding: "utf8" });
  const [committed, outcome] = stdout.trim().split("\n").slice(-2);
  expect(status).toBe(0);
  expect(outcome).toMatch(/^34 no space is left/);
  expect(await recordsOf(ledger)).toHaveLength(Number(committed));
});

test.each([1, 2, 3, 4])("a failure at change %i of a WRITE leaves no part of it", async (failing) => {
  for (const lockMode of ["exclusive", "manual"]) {
    const ledger = await newLedger(`${lockMode}-${failing}`, 1);
    const file = await openLedger(ledger, "inputOutput", lockMode);
    const { put } = Environment.prototype;
    let changes = 0;
    const spy = vi.spyOn(Environment.prototype, "put").mockImplementation(function (...args) {
      if (++changes === failing) throw Object.assign(new Error("no space"), { code: "ENOSPC" });
      return put.apply(this, args);
    });
    expect((await failure(() => file.write(bytes(recordOf(2)), "respect"))).status).toBe(34);
    spy.mockRestore();
    await file.close().catch(() => {});
    expect(await recordsOf(ledger)).toEqual([recordOf(1)]);
  }
});

test("once uncommitted records are lost, every later statement fails", async () => {
  const file = await openLedger(await newLedger("lost", 1), "inputOutput");
  file.write(bytes(recordOf(2)), "respect");
  vi.spyOn(Environment.prototype, "put").mockImplementationOnce(() => {
    throw Object.assign(new Error("no space"), { code: "ENOSPC" });
  });
  const write = () => file.write(bytes(recordOf(3)), "respect");
  for (const statement of [write, write, () => scan(file, 0, LENGTH), () => file.close()]) {
    expect((await failure(statement)).status).toBe(34);
  }
});
