import http from "node:http";
import { statusOf } from "../../api/domain/status.ts";
import type { DomainStatus } from "../../api/domain/types.ts";
import { reasonOf } from "../../stdlib/monitor/errors.ts";
import type { Monitor } from "../../stdlib/monitor/monitor.ts";
import { CommandError } from "../output.ts";

type Sample = readonly [labels: Readonly<Record<string, string | number>>, value: number, suffix?: string];

/** A domain's status in Prometheus's text format. */
export function prometheusText(domain: string, { servers, services, queues }: DomainStatus): string {
  const family = (name: string, type: string, help: string, samples: readonly Sample[]): string[] => [
    `# HELP cbo_${name} ${help}`,
    `# TYPE cbo_${name} ${type}`,
    ...samples.map(([labels, value, suffix = ""]) => {
      const pairs = Object.entries({ domain, ...labels }).map(
        ([key, text]) => `${key}=${quoted(String(text))}`,
      );
      return `cbo_${name}${suffix}{${pairs.join(",")}} ${value}`;
    }),
  ];
  const perService = (figure: "processes" | "waiting" | "requests" | "failures"): Sample[] =>
    services.map((service) => [{ service: service.name }, service[figure]]);
  const perQueue = (figure: "depth" | "limit"): Sample[] =>
    queues.map((queue) => [{ queue: queue.name }, queue[figure]]);
  const running = servers.map(
    ({ name, node, pid, running }): Sample => [{ server: name, node, pid }, running],
  );
  const latencies = services.flatMap(({ name: service, requests, latency }): Sample[] => [
    ...latency.buckets.map(({ upTo, requests }): Sample => [{ service, le: upTo }, requests, "_bucket"]),
    [{ service, le: "+Inf" }, requests, "_bucket"],
    [{ service }, latency.total, "_sum"],
    [{ service }, requests, "_count"],
  ]);
  const lines = [
    ...family("server_running", "gauge", "Services that a process is running.", running),
    ...family("service_processes", "gauge", "Processes that offer the service.", perService("processes")),
    ...family("service_waiting", "gauge", "Requests that wait for the service.", perService("waiting")),
    ...family("service_requests_total", "counter", "Requests that have ended.", perService("requests")),
    ...family("service_failures_total", "counter", "Requests that did not succeed.", perService("failures")),
    ...family("service_duration_seconds", "histogram", "The time from arrival to reply.", latencies),
    ...family("queue_depth", "gauge", "Messages in the queue.", perQueue("depth")),
    ...family("queue_limit", "gauge", "The most messages that the queue holds.", perQueue("limit")),
  ];
  return `${lines.join("\n")}\n`;
}

const quoted = (text: string): string => `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;

export function serveMetrics(
  monitor: Monitor,
  domain: string,
  { host, port }: { host: string; port: number },
): Promise<void> {
  const server = http.createServer(async (request, response) => {
    const answer = (status: number, text: string): void => {
      response.writeHead(status, { "content-type": "text/plain; version=0.0.4; charset=utf-8" }).end(text);
    };
    if (request.method !== "GET" || request.url !== "/metrics")
      return answer(404, "There is only GET /metrics.\n");
    try {
      answer(200, prometheusText(domain, await statusOf(monitor)));
    } catch (error) {
      answer(503, `${reasonOf(error)}\n`);
    }
  });
  return new Promise((resolve, reject) => {
    server.on("error", (error) => reject(new CommandError(`metrics cannot be served: ${error.message}`)));
    server.listen(port, host, resolve);
  });
}
