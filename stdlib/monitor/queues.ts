// Durable queues. A message is one entry in the store, under a key that sorts as the queue is served:
//
//   "q", space/queue, 0, rank (1 byte), place (hexadecimal), ":", id    ->    version, JSON header, 0, data

import type { Agent, Manner } from "./agent.ts";
import { MonitorError } from "./errors.ts";
import type { Message } from "./frames.ts";
import { DEFAULT_QUEUE, isQueueName, type QueueDefinition } from "./settings.ts";
import { NEVER, now } from "./timers.ts";
import { after, type Entry, type Range, type Store, spaceOf } from "./transactions/store.ts";
import type { Transaction } from "./transactions/transaction.ts";

const FORMAT_VERSION = 1;
export const DEFAULT_PRIORITY = 50;
const HIGHEST_PRIORITY = 100;
const PLACE_DIGITS = 14;
const LONGEST_PLACE = 1500;
const ROOM_SHARES = 64;
const ALLOWANCE_TIME = 1000;
const FIRST_BATCH = 4;
const LARGEST_BATCH = 64;

/** The longest pause between two looks at an empty queue, in milliseconds. */
const LONGEST_PAUSE = 100;

/** What is kept with a message. */
export interface Labels {
  /** 1 to 100. The highest is served first. */
  readonly priority: number;
  readonly correlation?: string | undefined;
  readonly replyQueue?: string | undefined;
  readonly failureQueue?: string | undefined;
  /** The service's own code, as with a reply. */
  readonly code?: number | undefined;
  /** When the message can first be taken, in milliseconds since 1970. */
  readonly notBefore?: number | undefined;
}

export interface Queued extends Labels {
  readonly id: string;
  readonly message: Message | undefined;
}

/** At the end of the messages of its priority, at the top, or just before the message with an id. */
export type Position = "end" | "top" | { readonly before: string };

export interface Selection {
  readonly id?: string | undefined;
  readonly correlation?: string | undefined;
  /** Wait for a message, rather than fail with QMENOMSG. */
  readonly waits: boolean;
  /** Leave the message in the queue. */
  readonly peeks: boolean;
  /** Throws if the message that is found cannot be used. It then stays in the queue. */
  check?(item: Queued): void;
}

export const queueRange = (name: string): Range => spaceOf(`q${name}`);

let lastInstant = 0;

/** Microseconds, and never the same twice, so that one process's messages keep their order. */
function nextInstant(): number {
  lastInstant = Math.max(lastInstant + 1, Date.now() * 1000);
  return lastInstant;
}

const placeOf = (instant: number): string => instant.toString(16).padStart(PLACE_DIGITS, "0");

/** Gives the id of the new message. */
export async function enqueue(
  agent: Agent,
  name: string,
  item: Omit<Queued, "id">,
  position: Position,
  manner: Manner,
): Promise<string> {
  const { monitor } = agent;
  const { limit } = definitionOf(agent, name);
  const range = queueRange(name);
  agent.checkSize(item.message);
  if (!Number.isInteger(item.priority) || item.priority < 1 || item.priority > HIGHEST_PRIORITY) {
    throw new MonitorError("TPEINVAL", `a priority is from 1 to ${HIGHEST_PRIORITY}`);
  }
  return inTransaction(agent, manner, async (transaction) => {
    await checkRoom(monitor.store, transaction, name, limit);
    const id = monitor.uniqueName();
    const rank = String.fromCharCode(HIGHEST_PRIORITY + 1 - item.priority);
    const front =
      position === "end" ? undefined : await placeBefore(monitor.store, transaction, range, position);
    const place = front ?? range.start + rank + placeOf(nextInstant());
    transaction.write(`${place}:${id}`, encode({ ...item, id }));
    return id;
  });
}

export async function dequeue(
  agent: Agent,
  name: string,
  selection: Selection,
  manner: Manner,
): Promise<Queued> {
  definitionOf(agent, name);
  const deadline = agent.deadlineFor(manner);
  for (let pause = 1; ; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
    const item = await inTransaction(agent, manner, (transaction) =>
      takeFirst(agent.monitor.store, transaction, queueRange(name), selection),
    );
    if (item) return item;
    if (!selection.waits) throw new MonitorError("QMENOMSG", `the queue ${name} has no such message`);
    await agent.pause(deadline, now() + pause);
  }
}

/** What is left of the room that each process has taken for itself, by queue. */
const allowances = new WeakMap<Store, Map<string, { left: number; readonly until: number }>>();

/** To count a queue takes time, so after a count a process may briefly use a small share of the room. */
async function checkRoom(store: Store, transaction: Transaction, name: string, limit: number): Promise<void> {
  const own = allowances.get(store) ?? new Map();
  const allowance = own.get(name);
  if (allowance && now() < allowance.until && allowance.left-- > 0) return;
  const range = queueRange(name);
  const room = limit - (await store.count(range)) - transaction.writtenIn(range).length;
  if (room <= 0) throw new MonitorError("QMENOSPACE", `the queue ${name} is full, with ${limit} messages`);
  allowances.set(
    store,
    own.set(name, { left: Math.floor(room / ROOM_SHARES), until: now() + ALLOWANCE_TIME }),
  );
}

function definitionOf({ monitor }: Agent, name: string): QueueDefinition {
  const { queues } = monitor.settings;
  const definition = queues ? queues.get(name) : isQueueName(name) ? DEFAULT_QUEUE : undefined;
  if (!definition) throw new MonitorError("QMEBADQUEUE", `there is no queue ${JSON.stringify(name)}`);
  return definition;
}

/** Works in the caller's transaction, or else in one that is committed at once. */
async function inTransaction<T>(
  agent: Agent,
  manner: Manner,
  work: (transaction: Transaction) => Promise<T>,
) {
  agent.checkTransaction();
  if (agent.transaction && manner.joins) {
    const { transaction } = agent;
    return work(transaction).catch((error) => {
      if (!(error instanceof MonitorError) || error.code === "TPESYSTEM") transaction.doom();
      throw error;
    });
  }
  await agent.monitor.store.enlist();
  const transaction = agent.monitor.newTransaction(NEVER);
  const result = await work(transaction).catch((error) => {
    transaction.releaseLocks();
    throw error;
  });
  const outcome = await transaction.commit();
  if (outcome === "committed") return result;
  throw new MonitorError(
    "TPESYSTEM",
    `the queue ${outcome === "unknown" ? "may not have been" : "was not"} changed`,
  );
}

/** The messages in order, as a transaction sees them: with its own, and without those that it has taken. */
async function* entriesIn(store: Store, transaction: Transaction, range: Range): AsyncGenerator<Entry> {
  const own = transaction.writtenIn(range);
  let { start } = range;
  for (let size = FIRST_BATCH; ; size = Math.min(2 * size, LARGEST_BATCH)) {
    const batch = await store.scan({ start, end: range.end }, size, false);
    const end = batch.length < size ? range.end : after(batch.at(-1)!.key);
    const added = own.filter((key) => key >= start && key < end);
    const stored = new Map(batch.map(({ key, value }) => [key, value]));
    for (const key of [...new Set([...stored.keys(), ...added])].sort()) {
      const value = transaction.peek(key) ? transaction.peek(key)!.after : stored.get(key);
      if (value) yield { key, value };
    }
    if (end === range.end) return;
    start = end;
  }
}

/** A message that another transaction has taken is passed over, so that consumers work side by side. */
async function takeFirst(store: Store, transaction: Transaction, range: Range, selection: Selection) {
  const { id, correlation, peeks } = selection;
  for await (const { key, value } of entriesIn(store, transaction, range)) {
    const item = decode(value);
    if (id !== undefined && item.id !== id) continue;
    if (correlation !== undefined && item.correlation !== correlation) continue;
    if ((item.notBefore ?? 0) > Date.now()) continue;
    selection.check?.(item);
    if (peeks) return item;
    if ((await transaction.lock(key, false)) !== "granted" || !transaction.peek(key)!.after) continue;
    transaction.write(key, undefined);
    return item;
  }
  return undefined;
}

/** The start of a key that sorts just before a message's: a place starts with 0, which sorts before the ":" that ends a place. */
async function placeBefore(
  store: Store,
  transaction: Transaction,
  range: Range,
  position: Exclude<Position, "end">,
) {
  if (position === "top") return `${range.start}\0${placeOf(Number.MAX_SAFE_INTEGER - nextInstant())}`;
  for await (const { key, value } of entriesIn(store, transaction, range)) {
    if (decode(value).id !== position.before) continue;
    const place = `${key.slice(0, key.lastIndexOf(":"))}${placeOf(nextInstant())}`;
    if (place.length > LONGEST_PLACE)
      throw new MonitorError("QMENOSPACE", "no place is left before that message");
    return place;
  }
  throw new MonitorError("QMEBADMSGID", "no message has that id");
}

function encode({ message, ...labels }: Queued): Uint8Array {
  const header = new TextEncoder().encode(
    JSON.stringify({ ...labels, type: message?.type, subtype: message?.subtype }),
  );
  const value = new Uint8Array(header.length + 2 + (message?.data.length ?? 0));
  value[0] = FORMAT_VERSION;
  value.set(header, 1);
  if (message) value.set(message.data, header.length + 2);
  return value;
}

function decode(value: Uint8Array): Queued {
  if (value[0] !== FORMAT_VERSION) {
    throw new MonitorError("TPESYSTEM", `a queued message has format ${value[0]}, which needs a newer cbo`);
  }
  const end = value.indexOf(0);
  const { type, subtype, ...labels } = JSON.parse(new TextDecoder().decode(value.subarray(1, end)));
  const data = new Uint8Array(value.subarray(end + 1));
  return { ...labels, message: type === undefined ? undefined : { type, subtype, data } };
}
