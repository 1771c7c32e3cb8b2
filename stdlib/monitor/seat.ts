import { Agent } from "./agent.ts";
import type { Invocation } from "./invocation.ts";
import type { Monitor } from "./monitor.ts";
import type { Server } from "./server.ts";

/** A run unit's place in a domain. All its faces share it, and so share one transaction. */
export class Seat {
  readonly monitor: Monitor;
  /** The server that the run unit is an instance of. A client has none. */
  readonly server: Server | undefined;
  /** The service that is running. */
  invocation: Invocation | undefined;
  /** Whether the run unit has a program, or can find it. */
  hasProgram: (name: string) => Promise<boolean> = async () => false;
  #own: Agent;

  constructor(monitor: Monitor, server?: Server) {
    this.monitor = monitor;
    this.server = server;
    this.#own = new Agent(monitor);
  }

  get agent(): Agent {
    return this.invocation?.agent ?? this.#own;
  }

  /** Drops all that the run unit has open outside a service, and rolls its transaction back. */
  reset(): void {
    this.#own.end();
    this.#own = new Agent(this.monitor);
  }
}
