import os from "node:os";
import { Monitor, newAddress } from "../monitor.ts";
import type { DomainConfig } from "./config.ts";
import { placesOf } from "./places.ts";

export const defaultNode = (): string =>
  os
    .hostname()
    .replace(/[^\w-]/g, "-")
    .slice(0, 40);

/** Makes this process a member of a domain. Only the parts of its size are loaded. */
export async function joinMonitor(
  config: DomainConfig,
  node: string,
  log: (line: string) => void,
): Promise<Monitor> {
  const address = newAddress();
  const parts = await partsOf(config, node, address, log);
  const identity = { node, pid: process.pid };
  const monitor = await Monitor.start({ ...parts, address, identity, settings: config.settings, log });
  // Through a broker, the servers' answers may still be on their way.
  if (config.cluster)
    monitor.directory.expect(config.servers.flatMap(({ services }) => [...services.keys()]));
  return monitor;
}

async function partsOf(config: DomainConfig, node: string, address: string, log: (line: string) => void) {
  const { name, cluster } = config;
  if (cluster) {
    const { NatsNetwork } = await import("./nats-network.ts");
    const { PostgresStore } = await import("./postgres-store.ts");
    return {
      network: new NatsNetwork(name, cluster.nats),
      store: new PostgresStore(name, cluster.postgres, address, log),
    };
  }
  const { sockets, data, control } = placesOf(config, node);
  const { SocketNetwork } = await import("./socket-network.ts");
  const { LmdbStore } = await import("./lmdb-store.ts");
  return { network: new SocketNetwork(sockets), store: new LmdbStore(data, control, address, log) };
}
