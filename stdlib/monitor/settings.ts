export interface QueueDefinition {
  /** The most messages that the queue holds. */
  readonly limit: number;
}

/** What all the members of a domain agree on. Times are in milliseconds. */
export interface Settings {
  /** How long a caller that is in no transaction stays blocked. */
  readonly blockingTimeout: number;
  /** How long a transaction waits for one lock. */
  readonly lockTimeout: number;
  /** How long a process that is told to stop lets its services run. */
  readonly drainTimeout: number;
  /** The most bytes of data in a message. */
  readonly messageSize: number;
  /** The most replies and conversations that one caller has open. */
  readonly handles: number;
  /** The indexed files that take part in transactions, by the names that programs assign them to. */
  readonly recoverable: readonly string[];
  /** By "SPACE/QUEUE". Without this table, a queue is made when it is first used. */
  readonly queues: ReadonlyMap<string, QueueDefinition> | undefined;
}

export const DEFAULT_SETTINGS: Settings = {
  blockingTimeout: 60_000,
  lockTimeout: 10_000,
  drainTimeout: 30_000,
  messageSize: 1_000_000,
  handles: 1024,
  recoverable: [],
  queues: undefined,
};

export const DEFAULT_QUEUE: QueueDefinition = { limit: 10_000 };

/** The most requests that wait for one server, unless it says otherwise. */
export const DEFAULT_BACKLOG = 1000;

export const MAX_NAME_LENGTH = 127;

/** Names travel as data, never as part of a subject or a query, so any printable character is safe. */
export function isServiceName(name: string): boolean {
  return name.length <= MAX_NAME_LENGTH && /^[!-~]+$/.test(name);
}

export const isQueueName = (name: string): boolean => isServiceName(name) && /^[^/]+\/[^/]+$/.test(name);
