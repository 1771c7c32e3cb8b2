import type { Monitor } from "../../stdlib/monitor/monitor.ts";
import { queueRange } from "../../stdlib/monitor/queues.ts";
import { LATENCY_BOUNDS, type ServiceReport } from "../../stdlib/monitor/statistics.ts";
import type { DomainStatus, ServiceStatus } from "./types.ts";

const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

const byName = (a: { name: string }, b: { name: string }): number =>
  a.name < b.name ? -1 : Number(a.name > b.name);

/** Asks every process of the domain, and adds their figures up. */
export async function statusOf(monitor: Monitor): Promise<DomainStatus> {
  const processes = await monitor.survey();
  const servers = processes.flatMap(({ node, pid, servers }) =>
    servers.map((server) => ({ node, pid, ...server })),
  );
  const reports = new Map<string, ServiceReport[]>();
  for (const report of servers.flatMap(({ services }) => services)) {
    reports.set(report.name, [...(reports.get(report.name) ?? []), report]);
  }
  const queues = Array.from(monitor.settings.queues ?? [], async ([name, { limit }]) => {
    return { name, depth: await monitor.store.count(queueRange(name)), limit };
  });
  return {
    servers: servers
      .map(({ name, node, pid, running, services }) => {
        return { name, node, pid, running, waiting: sum(services.map(({ waiting }) => waiting)) };
      })
      .sort((a, b) => byName(a, b) || a.node.localeCompare(b.node) || a.pid - b.pid),
    services: Array.from(reports, ([name, each]) => serviceStatusOf(name, each)).sort(byName),
    queues: await Promise.all(queues),
  };
}

function serviceStatusOf(name: string, reports: readonly ServiceReport[]): ServiceStatus {
  const total = (figure: (report: ServiceReport) => number): number => sum(reports.map(figure));
  return {
    name,
    processes: reports.length,
    waiting: total(({ waiting }) => waiting),
    requests: total(({ requests }) => requests),
    failures: total(({ failures }) => failures),
    rate: total(({ rate }) => rate),
    latency: {
      total: total(({ seconds }) => seconds),
      buckets: LATENCY_BOUNDS.map((upTo, index) => ({
        upTo,
        requests: total(({ latencies }) => sum(latencies.slice(0, index + 1))),
      })),
    },
  };
}
