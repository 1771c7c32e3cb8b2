// Measures the built package: node --expose-gc probe.js [CONFIG [LOGINS]]. It prints JSON.

import path from "node:path";
import { fileURLToPath } from "node:url";
import { compileFile, createDomain, createRuntime, joinDomain } from "../../dist/esm/node.js";
import { lmdbCommits, natsRequests, postgresCommits, socketEcho } from "./baselines.js";

const ROUNDS = 7;

const build = (name) => compileFile(fileURLToPath(new URL(name, import.meta.url))).bytecode;
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

async function rateOf(run, count) {
  const start = performance.now();
  await run(count);
  return (1000 * count) / (performance.now() - start);
}

/** The two take turns, so that a busy moment of the machine's does not fall on one alone. */
async function compare(ours, baseline, count) {
  const rounds = [];
  for (const run of [ours, baseline.run]) await run(2 * count);
  while (rounds.length < ROUNDS) rounds.push([await rateOf(ours, count), await rateOf(baseline.run, count)]);
  await baseline.close();
  return {
    rate: median(rounds.map(([rate]) => rate)),
    baseline: median(rounds.map(([, rate]) => rate)),
    share: median(rounds.map(([rate, other]) => rate / other)),
  };
}

function memoryInUse() {
  gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const [config, logins] = process.argv.slice(2);
const domain = await (config ? joinDomain(config) : createDomain({ services: { ECHO: build("echo.cbl") } }));
const runtime = await createRuntime(build("clients.cbl"), { domain });
const runner = (program) => async (count) => {
  if ((await runtime.call(program, [count])).returnCode !== 0) throw new Error(`${program} has failed`);
};
const [calls, commits] = [runner("CALLS"), runner("COMMITS")];

let figures;
if (!config) {
  await calls(100_000);
  const before = memoryInUse();
  const rates = [];
  while (rates.length < 10) rates.push(await rateOf(calls, 100_000));
  figures = { rate: median(rates), growth: memoryInUse() - before };
} else if (!logins) {
  const folder = path.dirname(config);
  figures = {
    calls: await compare(calls, await socketEcho(folder), 10_000),
    commits: await compare(commits, lmdbCommits(folder), 500),
  };
} else {
  const { nats, postgres } = JSON.parse(logins);
  figures = {
    calls: await compare(calls, await natsRequests(nats), 3000),
    commits: await compare(commits, await postgresCommits(postgres), 500),
  };
}
await runtime.close();
await domain.close();
console.log(JSON.stringify(figures));
