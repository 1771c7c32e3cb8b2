import { Agent } from "../../stdlib/monitor/agent.ts";
import { Monitor, newAddress } from "../../stdlib/monitor/monitor.ts";
import { Seat } from "../../stdlib/monitor/seat.ts";
import { Server, type ServerDefinition } from "../../stdlib/monitor/server.ts";
import {
  DEFAULT_QUEUE,
  DEFAULT_SETTINGS,
  isQueueName,
  type Settings,
} from "../../stdlib/monitor/settings.ts";
import { now } from "../../stdlib/monitor/timers.ts";
import { MemoryStore } from "../../stdlib/monitor/transactions/memory-store.ts";
import { parseViews, type Views } from "../../stdlib/xatmi/fml/views.ts";
import { checkNames } from "../options.ts";
import { callerOf, checkAmount } from "./caller.ts";
import { linkOf } from "./instances.ts";
import { LINK } from "./link.ts";
import { MEMBER_OPTIONS, serversOf } from "./servers.ts";
import { statusOf } from "./status.ts";
import type { Domain, DomainOptions } from "./types.ts";

/** Starts the servers of this process. If one cannot start, the monitor is closed. */
export async function domainOf(
  monitor: Monitor,
  views: Views,
  servers: readonly ServerDefinition[],
): Promise<Domain> {
  try {
    for (const definition of servers) await monitor.add(new Server(monitor, definition));
  } catch (error) {
    await monitor.close();
    throw error;
  }
  const newAgent = (): Agent => new Agent(monitor);
  let closing: Promise<void> | undefined;
  return {
    ...callerOf(newAgent, newAgent),
    [LINK]: () => linkOf(new Seat(monitor), views),
    status: () => statusOf(monitor),
    close() {
      closing ??= monitor.drain(now() + monitor.settings.drainTimeout).then(() => monitor.close());
      return closing;
    },
  };
}

export function startInMemory(settings: Settings, log: (line: string) => void): Promise<Monitor> {
  return Monitor.start({ address: newAddress(), settings, store: new MemoryStore(), log });
}

export async function createDomainInMemory(options: DomainOptions): Promise<Domain> {
  checkNames("option", options, {
    ...MEMBER_OPTIONS,
    recoverable: true,
    queues: true,
    views: true,
    fields: true,
    timeout: true,
    lockTimeout: true,
    messageSize: true,
    handles: true,
  });
  const named = (kind: string, texts: readonly string[] = []) =>
    texts.map((text, index) => ({ name: `${kind}[${index}]`, text }));
  const views = parseViews(named("views", options.views), named("fields", options.fields));
  const servers = serversOf(options, views);
  return domainOf(await startInMemory(settingsOf(options), options.onLog ?? console.error), views, servers);
}

function settingsOf(options: DomainOptions): Settings {
  const {
    timeout = DEFAULT_SETTINGS.blockingTimeout,
    lockTimeout = DEFAULT_SETTINGS.lockTimeout,
    messageSize = DEFAULT_SETTINGS.messageSize,
    handles = DEFAULT_SETTINGS.handles,
    recoverable = [],
  } = options;
  for (const [name, value] of Object.entries({ timeout, lockTimeout, messageSize, handles }))
    checkAmount(name, value, 1);
  if (!Array.isArray(recoverable)) throw new TypeError("recoverable must be an array of names");
  const queues = Object.entries(options.queues ?? {}).map(([name, queue]) => {
    if (!isQueueName(name))
      throw new RangeError(`a queue is named as "SPACE/QUEUE", not as ${JSON.stringify(name)}`);
    checkNames("queue setting", queue, { limit: true });
    checkAmount("limit", queue.limit, 1);
    return [name, { limit: queue.limit ?? DEFAULT_QUEUE.limit }] as const;
  });
  return {
    ...DEFAULT_SETTINGS,
    blockingTimeout: timeout,
    lockTimeout,
    messageSize,
    handles,
    recoverable,
    queues: options.queues && new Map(queues),
  };
}
