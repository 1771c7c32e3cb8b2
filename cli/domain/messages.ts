// What a supervisor and its server processes tell each other.

import type { DomainConfig, ServerConfig } from "../../stdlib/monitor/node/config.ts";
import { printError } from "../output.ts";

export interface Assignment {
  readonly config: DomainConfig;
  readonly server: ServerConfig;
  readonly node: string;
  /** Compiled once by the supervisor, so that a replacement runs the same code as the process before it. */
  readonly bytecode: readonly Uint8Array[];
}

export type Order = ({ readonly kind: "start" } & Assignment) | { readonly kind: "drain" | "stop" };

export type News =
  { readonly kind: "ready" | "alive" | "drained" } | { readonly kind: "failed"; readonly reason: string };

/** How often a server process shows that it has not hung, in milliseconds. */
export const HEARTBEAT = 250;

export function log(line: string): void {
  printError(`${new Date().toISOString()} [${process.pid}] ${line}\n`);
}

/** Tells the process that started this one, if it is still listening. */
export function tell(news: News): Promise<void> {
  return new Promise((resolve) => {
    if (process.connected) process.send?.(news, () => resolve());
    else resolve();
  });
}
