import type { DomainStatus, ServiceStatus } from "../../api/domain/types.ts";

/** The first `textColumns` are set to the left, and the numbers to the right. */
function table(
  header: readonly string[],
  textColumns: number,
  rows: readonly (readonly (string | number)[])[],
): string {
  const lines = [header, ...rows].map((row) => row.map(String));
  const widths = header.map((_, column) => Math.max(...lines.map((line) => line[column]!.length)));
  const pad = (cell: string, column: number): string =>
    column < textColumns ? cell.padEnd(widths[column]!) : cell.padStart(widths[column]!);
  return lines.map((line) => `${line.map(pad).join("  ")}\n`).join("");
}

/** The bound of the bucket in which that share of the requests is reached, in milliseconds. */
function percentile({ requests, latency: { buckets } }: ServiceStatus, share: number): string {
  if (requests === 0) return "-";
  const bucket = buckets.find((each) => each.requests >= share * requests);
  return bucket ? `<${bucket.upTo * 1000}` : `>${buckets.at(-1)!.upTo * 1000}`;
}

export function statusTables({ servers, services, queues }: DomainStatus): string {
  const serviceRow = (service: ServiceStatus) => {
    const { name, processes, waiting, requests, failures, rate, latency } = service;
    const mean = requests === 0 ? "-" : ((1000 * latency.total) / requests).toFixed(2);
    return [
      name,
      processes,
      waiting,
      requests,
      failures,
      rate.toFixed(1),
      mean,
      percentile(service, 0.5),
      percentile(service, 0.99),
    ];
  };
  const tables = [
    table(
      ["SERVER", "NODE", "PID", "RUNNING", "WAITING"],
      2,
      servers.map(({ name, node, pid, running, waiting }) => [name, node, pid, running, waiting]),
    ),
    table(
      ["SERVICE", "PROCESSES", "WAITING", "REQUESTS", "FAILED", "PER SECOND", "MEAN MS", "P50 MS", "P99 MS"],
      1,
      services.map(serviceRow),
    ),
  ];
  if (queues.length > 0)
    tables.push(
      table(
        ["QUEUE", "DEPTH", "LIMIT"],
        1,
        queues.map(({ name, depth, limit }) => [name, depth, limit]),
      ),
    );
  return tables.join("\n");
}
