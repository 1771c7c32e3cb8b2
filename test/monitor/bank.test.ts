// The bank example under faults. CBO_FAULTS=100 asks for the long run, and CBO_SEED for another order.

import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { compileFile, createRuntime, joinDomain } from "../../api/node.ts";
import { clusterTables, startNats, startPostgres } from "../../scripts/scratch-servers.ts";
import { linesOf } from "../support/language-cases.ts";
import { hasBrokerAndDatabase, ROOT } from "../support/needs.ts";
import { cbo, eventually, folderWith, startNode } from "./support.ts";

const EXAMPLE = path.join(ROOT, "examples/bank");
const TOTAL = "TOTAL   100000.00";
const CLIENTS = 32;
const MEMBERS = 4;
const FAULTS = Number(process.env.CBO_FAULTS ?? 0);
const TIME_LIMIT = 240_000 + 30_000 * FAULTS;

const exampleFiles = () =>
  Object.fromEntries(
    fs
      .readdirSync(EXAMPLE)
      .filter((name) => /\.(cbl|cpy|toml)$/.test(name))
      .map((name) => [name, fs.readFileSync(path.join(EXAMPLE, name), "utf8")]),
  );

function seeded(seed: number) {
  let state = seed;
  return (count: number) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % count;
  };
}

/** The servers of a node, which its supervisor has logged. Only those are ever signalled. */
async function serversOf(node, domain) {
  const { servers } = await domain.status().catch(() => ({ servers: [] }));
  return servers.map(({ pid }) => pid).filter((pid) => node.log().includes(`[${pid}]`));
}

function kill(pid: number) {
  try {
    process.kill(pid, "SIGKILL");
  } catch (error) {
    if (error.code !== "ESRCH") throw error;
  }
}

async function withstand(
  nodeNames: string[],
  cluster: string,
  otherFaults: Record<string, () => Promise<void>>,
) {
  const files = exampleFiles();
  const { at, remove } = folderWith({ ...files, "bank.toml": files["bank.toml"] + cluster });
  const config = at("bank.toml");
  const nodes = [];
  const domains = [];
  onTestFinished(async () => {
    for (const domain of domains) await domain.close();
    for (const node of nodes) await node.stop();
    remove();
  });
  for (const name of nodeNames) nodes.push(await startNode(config, name));
  for (let count = 0; count < MEMBERS; count++)
    domains.push(await joinDomain(config, { onLog: () => undefined }));

  const { bytecode } = compileFile(at("bank.cbl"));
  const clerk = await createRuntime(bytecode, { domain: domains[0] });
  expect((await clerk.run({ args: ["open"] })).returnCode).toBe(0);

  const outcomes = { PAID: [], REFUSED: [], UNKNOWN: [] };
  let isOver = false;
  let isPaused = false;
  const clients = Array.from({ length: CLIENTS }, async (_, client) => {
    const runtime = await createRuntime(bytecode, {
      domain: domains[client % MEMBERS],
      randomSeed: 1 + client,
    });
    for (let round = 0; !isOver; round++) {
      const { output } = await runtime.run({ args: ["pay", `C${client}R${round}`, "1"] });
      const [outcome, id] = output.trim().split(/ +/);
      outcomes[outcome].push(id);
      if (outcome !== "PAID") await sleep(100);
      while (isPaused && !isOver) await sleep(20);
    }
    await runtime.close();
  });

  const pick = seeded(Number(process.env.CBO_SEED ?? 2030));
  const restart = async (index: number) => {
    await nodes[index].stop("SIGKILL");
    nodes[index] = await eventually(() => startNode(config, nodeNames[index]).catch(() => undefined));
  };
  const faults = Object.values({
    async server() {
      const pids = await eventually(async () => {
        const found = await serversOf(nodes[pick(nodes.length)], domains[0]);
        return found.length > 0 && found;
      });
      kill(pids[pick(pids.length)]);
    },
    supervisor: () => restart(pick(nodes.length)),
    async node() {
      const index = pick(nodes.length);
      const pids = await serversOf(nodes[index], domains[0]);
      nodes[index].process.kill("SIGKILL");
      pids.forEach(kill);
      await restart(index);
    },
    ...otherFaults,
  });

  // Each fault strikes while money is moving, and money must move again before the next.
  const progress = async () => {
    const before = outcomes.PAID.length;
    await eventually(() => outcomes.PAID.length > before + 10);
  };
  try {
    for (let count = 0; count < Math.max(FAULTS, faults.length); count++) {
      await progress();
      await sleep(pick(100));
      await faults[count % faults.length]();
      if (count % 10 !== 2) continue;
      isPaused = true;
      expect(await eventually(async () => (await clerk.run({ args: ["total"] })).output.trim())).toBe(TOTAL);
      isPaused = false;
    }
    await progress();
  } finally {
    isOver = true;
    await Promise.all(clients);
  }

  const audit = linesOf((await clerk.run({ args: ["audit"] })).output);
  const entries = audit.filter((line) => line.startsWith("ENTRY")).map((line) => line.split(/ +/)[1]);
  expect(audit.slice(entries.length)).toEqual([TOTAL]);
  expect(entries.filter((id) => !outcomes.UNKNOWN.includes(id)).sort()).toEqual(outcomes.PAID.sort());
  expect((await domains[0].status()).queues).toMatchObject([{ depth: entries.length }]);
  if (FAULTS > 0)
    console.log(
      Object.entries(outcomes)
        .map(([name, ids]) => `${name} ${ids.length}`)
        .join(", "),
    );
}

test("in one process, with no set-up", async () => {
  const services = [
    "TRANSFER=teller.cbl",
    "DEBIT=accounts.cbl",
    "CREDIT=accounts.cbl",
    "JOURNAL=journal.cbl",
  ];
  const flags = [
    ...services.flatMap((service) => ["--service", service]),
    "--recoverable",
    "accounts",
    "--recoverable",
    "journal",
  ];
  // What maps ordinary files must not lead a recoverable one out of the transaction.
  const env = { ...process.env, COB_FILE_PATH: "nowhere" };
  const { stdout, stderr } = await cbo(["run", "bank.cbl", ...flags], { cwd: EXAMPLE, env });
  const ids = [1, 2, 3, 4, 5].map((number) => `DEMO-0000${number}`);
  expect(stderr).toBe("");
  expect(linesOf(stdout)).toEqual([
    ...ids.map((id) => `PAID    ${id}`),
    ...ids.map((id) => `ENTRY   ${id}`),
    TOTAL,
  ]);
});

test("on one machine, as servers and the supervisor are killed", { timeout: TIME_LIMIT }, () =>
  withstand(["only"], "", {}),
);

test.skipIf(!hasBrokerAndDatabase())(
  "on two nodes, as the broker and the database crash too",
  { timeout: TIME_LIMIT },
  async () => {
    const nats = await startNats();
    onTestFinished(nats.stop);
    const postgres = await startPostgres();
    onTestFinished(postgres.stop);
    await withstand(["east", "west"], clusterTables(nats, postgres), {
      broker: nats.crash,
      database: postgres.crash,
    });
  },
);
