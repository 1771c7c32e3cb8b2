// The transaction monitor at its three sizes: one COBOL client, and one request or commit at a time.

import { execFile } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import {
  clusterTables,
  findServerProgram,
  PASSWORD,
  startNats,
  startPostgres,
  USER,
} from "../scripts/scratch-servers.ts";
import { cbo, outputOf } from "./processes.ts";
import type { Finding } from "./section.ts";

const FOLDER = path.join(import.meta.dirname, "monitor");

/** Rates are a second, and the share is the median of the rounds' own. */
interface Comparison {
  readonly rate: number;
  readonly baseline: number;
  readonly share: number;
}

type Size = Readonly<Record<"calls" | "commits", Comparison>>;

export interface MonitorFigures {
  /** `growth` is in bytes, over a million calls. */
  readonly oneProcess: { readonly rate: number; readonly growth: number };
  readonly oneMachine: Size;
  readonly cluster: Size | undefined;
}

async function probe<Figures>(...args: string[]): Promise<Figures> {
  const command = ["--expose-gc", path.join(FOLDER, "probe.js"), ...args];
  return JSON.parse((await promisify(execFile)(process.execPath, command)).stdout);
}

async function inDomain(tables: string, ...logins: string[]): Promise<Size> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "cbo-bench-"));
  const config = path.join(folder, "bench.toml");
  const server = `programs = [${JSON.stringify(path.join(FOLDER, "echo.cbl"))}]\nservices = { ECHO = "ECHO" }`;
  fs.writeFileSync(
    config,
    `version = 1\nname = "bench"\nrecoverable = ["accounts"]\n[servers.echo]\n${server}\n${tables}`,
  );
  try {
    outputOf(cbo("domain", "up", config), folder);
    return await probe(config, ...logins);
  } finally {
    outputOf(cbo("domain", "down", config), folder);
    fs.rmSync(folder, { recursive: true });
  }
}

async function inCluster(): Promise<Size | undefined> {
  if (!findServerProgram("nats-server") || !findServerProgram("initdb")) return undefined;
  const postgres = await startPostgres({ durable: true });
  const nats = await startNats();
  const logins = {
    nats: { servers: `127.0.0.1:${nats.port}`, user: USER, pass: PASSWORD },
    postgres: {
      host: "127.0.0.1",
      port: postgres.port,
      database: "postgres",
      user: USER,
      password: PASSWORD,
    },
  };
  return inDomain(clusterTables(nats, postgres), JSON.stringify(logins)).finally(() =>
    Promise.all([nats.stop(), postgres.stop()]),
  );
}

export async function measureMonitor(): Promise<MonitorFigures> {
  return { oneProcess: await probe(), oneMachine: await inDomain(""), cluster: await inCluster() };
}

const perSecond = (rate: number): string => Math.round(rate).toLocaleString("en");

function compared(what: string, other: string, target: number, figures: Comparison | undefined): Finding {
  if (!figures) return { text: `${what}: not measured (apt-get install nats-server postgresql)`, met: false };
  const { rate, baseline, share } = figures;
  return {
    text: `${what}: ${perSecond(rate)} a second, ${Math.round(100 * share)}% of ${other} at ${perSecond(baseline)} (${target}%)`,
    met: 100 * share >= target,
  };
}

export function describeMonitor({
  oneProcess: { rate, growth },
  oneMachine,
  cluster,
}: MonitorFigures): Finding[] {
  return [
    { text: `TPCALL in one process: ${perSecond(rate)} a second (100,000)`, met: rate >= 100_000 },
    {
      text: `memory after a million calls: ${Math.round(growth / 1000)} KB more (under 1,000)`,
      met: growth < 1e6,
    },
    compared("TPCALL between processes", "a socket echo", 60, oneMachine.calls),
    compared("TPCALL through NATS", "a NATS request loop", 70, cluster?.calls),
    compared("commits on lmdb", "direct writes", 50, oneMachine.commits),
    compared("commits on PostgreSQL", "direct writes", 30, cluster?.commits),
  ];
}
