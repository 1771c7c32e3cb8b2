import fs from "node:fs";
import type net from "node:net";
import { readViews } from "../../api/node/joining.ts";
import { reasonOf } from "../../stdlib/monitor/errors.ts";
import type { Monitor } from "../../stdlib/monitor/monitor.ts";
import { type DomainConfig, readConfig, type ServerConfig } from "../../stdlib/monitor/node/config.ts";
import { type Command, ControlClient, serveControl } from "../../stdlib/monitor/node/control.ts";
import { joinMonitor } from "../../stdlib/monitor/node/join.ts";
import { listen } from "../../stdlib/monitor/node/link.ts";
import { makePlaces, type Places, placesOf } from "../../stdlib/monitor/node/places.ts";
import { LockTable } from "../../stdlib/monitor/transactions/lock-table.ts";
import { originOf } from "../../stdlib/monitor/transactions/store.ts";
import { writeModule } from "../../vm/bytecode/writing.ts";
import { loadModules } from "../inputs.ts";
import type { CompileFlags } from "../options.ts";
import { CommandError } from "../output.ts";
import { type Assignment, log } from "./messages.ts";
import { serveMetrics } from "./metrics.ts";
import { Pool } from "./pool.ts";

const TIDY_INTERVAL = 60_000;

/** Keeps one node's server processes running. No request passes through it. */
export class Supervisor {
  readonly #config: DomainConfig;
  readonly #node: string;
  readonly #places: Places;
  readonly #pools = new Map<string, Pool>();
  readonly #locks = new LockTable();
  /** The processes whose transactions may hold locks, for as long as each is connected. */
  readonly #enlisted = new Set<string>();
  #control: net.Server | undefined;
  #monitor: Monitor | undefined;
  #restarts: Promise<unknown> = Promise.resolve();
  #stopping: Promise<void> | undefined;

  constructor(config: DomainConfig, node: string) {
    this.#config = config;
    this.#node = node;
    this.#places = placesOf(config, node);
  }

  async start(): Promise<void> {
    const config = this.#config;
    await checkIsDown(config, this.#places);
    readViews(config);
    for (const server of config.servers)
      this.#pools.set(server.name, new Pool(await this.#assignmentOf(config, server)));
    makePlaces(this.#places);
    await checkIsDown(config, this.#places);
    fs.rmSync(this.#places.control, { force: true });
    this.#control = await listen(this.#places.control, (socket) => this.#attend(socket));

    const monitor = await joinMonitor(config, this.#node, log);
    this.#monitor = monitor;
    // A store that cannot be used is reported now, rather than at the first transaction.
    await monitor.store.get("\0");
    setInterval(() => monitor.store.tidy?.().catch((error) => log(reasonOf(error))), TIDY_INTERVAL);
    if (config.metrics) await serveMetrics(monitor, config.name, config.metrics);
    await Promise.all(Array.from(this.#pools.values(), (pool) => pool.start()));
    log(`${config.name} is up`);
  }

  /** All the servers drain before any stops, since a service that is at work may yet call another. */
  stop(): Promise<void> {
    this.#stopping ??= (async () => {
      const pools = [...this.#pools.values()];
      await Promise.all(pools.map((pool) => pool.drain()));
      await Promise.all(pools.map((pool) => pool.stop()));
      await this.#monitor?.close();
      this.#control?.close();
    })();
    return this.#stopping;
  }

  async stopAndExit(): Promise<never> {
    await this.stop();
    log(`${this.#config.name} is down`);
    process.exit(0);
  }

  async #assignmentOf(config: DomainConfig, server: ServerConfig): Promise<Assignment> {
    const modules = await loadModules(server.programs, config.compile as CompileFlags);
    return { config, server, node: this.#node, bytecode: modules.map((module) => writeModule(module)) };
  }

  /** Takes up the servers' programs and settings as they are now. The rest of the configuration stays. */
  async #restart(name: string | undefined): Promise<void> {
    const { servers, compile } = readConfig(this.#config.file);
    const config = { ...this.#config, servers, compile };
    const chosen = servers.filter((server) => name === undefined || server.name === name);
    if (name !== undefined && chosen.length === 0)
      throw new CommandError(`the configuration has no server ${name}`);
    const assignments: Assignment[] = [];
    for (const server of chosen) assignments.push(await this.#assignmentOf(config, server));
    for (const assignment of assignments) {
      const pool = this.#pools.get(assignment.server.name) ?? new Pool(assignment);
      if (this.#stopping) throw new CommandError("the domain is going down");
      this.#pools.set(assignment.server.name, pool);
      await pool.replace(assignment);
    }
    for (const [former, pool] of name === undefined ? this.#pools : []) {
      if (servers.some((server) => server.name === former)) continue;
      await pool.stop();
      this.#pools.delete(former);
    }
  }

  #attend(socket: net.Socket): void {
    let address: string | undefined;
    const obey = async (command: Command): Promise<string | undefined> => {
      switch (command.kind) {
        case "enlist":
          address = command.address;
          this.#enlisted.add(address);
          break;
        case "lock":
          if (this.#enlisted.has(originOf(command.owner))) return this.#locks.acquire(command);
          throw new Error("the process that began the transaction has gone");
        case "release":
          this.#locks.release(command.owner, command.isOver);
          break;
        case "restart": {
          const restart = this.#restarts.then(() => this.#restart(command.server));
          this.#restarts = restart.catch(() => undefined);
          await restart;
          break;
        }
        case "down":
          void this.stopAndExit();
      }
      return undefined;
    };
    serveControl(socket, obey, () => {
      if (address === undefined) return;
      this.#enlisted.delete(address);
      for (const owner of this.#locks.owners)
        if (originOf(owner) === address) this.#locks.release(owner, false);
    });
  }
}

export async function checkIsDown({ name }: DomainConfig, { control }: Places): Promise<void> {
  const running = await ControlClient.connect(control);
  await running?.close();
  if (running) throw new CommandError(`${name} is up already`);
}
