// One suite of XATMI, TX and Tuxedo cases, run at each of the three sizes.

import { stringify } from "smol-toml";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createDomain, createRuntime, joinDomain } from "../../api/node.ts";
import { clusterTables, startNats, startPostgres } from "../../scripts/scratch-servers.ts";
import { linesOf } from "../support/language-cases.ts";
import { hasBrokerAndDatabase } from "../support/needs.ts";
import { conversations } from "./conformance/conversations.ts";
import { clientOf, expectedLines, type Profile, serverOf } from "./conformance/programs.ts";
import { queues } from "./conformance/queues.ts";
import { requests } from "./conformance/requests.ts";
import { services } from "./conformance/services.ts";
import { transactions } from "./conformance/transactions.ts";
import { folderWith, startNode } from "./support.ts";

const CHAPTERS = [requests, services, conversations, transactions, queues];
const CASES = CHAPTERS.flatMap((chapter) => chapter.cases);
const SERVICES = CHAPTERS.flatMap((chapter) => Object.entries(chapter.services));

/** Times are in seconds. */
const PROFILES = {
  roomy: {
    timeout: 60,
    lockTimeout: 60,
    messageSize: 1000,
    handles: 100,
    instances: 8,
    backlog: 100,
    queue: 100,
  },
  tight: { timeout: 0.2, lockTimeout: 0.2, messageSize: 150, handles: 3, instances: 1, backlog: 1, queue: 2 },
};

const client = clientOf(CASES);
const servers = [false, true].map((isFar) => {
  const own = SERVICES.filter(([, { far = false }]) => far === isFar);
  return { name: isFar ? "far" : "near", services: own, bytecode: serverOf(own) };
});

const queuesOf = (profile: Profile) =>
  Object.fromEntries(
    ["WORK", "GATE", "POST"].map((name) => [`SUITE/${name}`, { limit: PROFILES[profile].queue }]),
  );

function inOneProcess(profile: Profile) {
  const { timeout, lockTimeout, queue: _, ...limits } = PROFILES[profile];
  const sources = servers.flatMap(({ services, bytecode }) =>
    services.map(([name, { traits }]) => [name, { bytecode, ...traits }]),
  );
  return createDomain({
    ...limits,
    services: Object.fromEntries(sources),
    timeout: 1000 * timeout,
    lockTimeout: 1000 * lockTimeout,
    recoverable: ["accounts"],
    queues: queuesOf(profile),
    onLog: () => undefined,
  });
}

function configOf(profile: Profile, serverNames: string[]) {
  const { timeout, lockTimeout, messageSize, handles, instances, backlog } = PROFILES[profile];
  const tables = servers
    .filter(({ name }) => serverNames.includes(name))
    .map(({ name, services }) => {
      const offered = Object.fromEntries(services.map(([service, { traits = {} }]) => [service, traits]));
      return [name, { programs: [`${name}.cbo`], instances, backlog, services: offered }];
    });
  return stringify({
    version: 1,
    name: profile,
    recoverable: ["accounts"],
    limits: { timeout, lock_timeout: lockTimeout, message_size: messageSize, handles, drain_timeout: 1 },
    queues: queuesOf(profile),
    servers: Object.fromEntries(tables),
  });
}

/** `nodes` lists the servers of each node. */
async function inProcesses(
  profile: Profile,
  nodes: string[][],
  cluster: string,
  cleanups: (() => unknown)[],
) {
  const { at, remove } = folderWith({
    ...Object.fromEntries(servers.map(({ name, bytecode }) => [`${name}.cbo`, bytecode])),
    ...Object.fromEntries(nodes.map((names, index) => [`${index}.toml`, configOf(profile, names) + cluster])),
    "client.toml": configOf(profile, nodes.flat()) + cluster,
  });
  cleanups.push(remove);
  for (const index of nodes.keys())
    cleanups.push((await startNode(at(`${index}.toml`), `node-${index}`)).stop);
  return joinDomain(at("client.toml"));
}

function conformance(
  prepare: (cleanups: (() => unknown)[]) => Promise<(profile: Profile) => Promise<unknown>>,
) {
  const cleanups = [];
  const runtimes = {};

  beforeAll(async () => {
    const start = await prepare(cleanups);
    for (const profile of ["roomy", "tight"] as const) {
      const domain = await start(profile);
      cleanups.push(domain.close);
      runtimes[profile] = await createRuntime(client, { domain });
    }
  });

  afterAll(async () => {
    for (const cleanup of cleanups.reverse()) await cleanup();
  });

  test.for(CASES.map((each, index) => [each.name, each, index + 1] as const))(
    "%s",
    async ([, each, number], { signal }) => {
      const args = [String(number).padStart(3, "0")];
      const { output } = await runtimes[each.profile ?? "roomy"].run({ args, signal });
      expect(linesOf(output)).toEqual(expectedLines(each));
    },
  );
}

describe("in one process", () => conformance(async () => inOneProcess));

describe("on one machine", () =>
  conformance(async (cleanups) => (profile) => inProcesses(profile, [["near", "far"]], "", cleanups)));

describe.skipIf(!hasBrokerAndDatabase())("on several machines", () =>
  conformance(async (cleanups) => {
    const nats = await startNats();
    cleanups.push(nats.stop);
    const postgres = await startPostgres();
    cleanups.push(postgres.stop);
    return (profile) => inProcesses(profile, [["near"], ["far"]], clusterTables(nats, postgres), cleanups);
  }),
);
