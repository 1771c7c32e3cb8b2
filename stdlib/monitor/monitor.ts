import { Channel, type ChannelHost } from "./channel.ts";
import { Directory, type Peer, type Provider } from "./directory.ts";
import { MonitorError } from "./errors.ts";
import type { Frame, Member, Network, Presence, RequestFrame } from "./frames.ts";
import type { Server } from "./server.ts";
import type { Settings } from "./settings.ts";
import { Slots } from "./slots.ts";
import type { ProcessReport } from "./statistics.ts";
import { Condition, now, Timers } from "./timers.ts";
import type { Store } from "./transactions/store.ts";
import { Transaction } from "./transactions/transaction.ts";

/** How often a service that is expected back is asked after, in milliseconds. */
const SEARCH_INTERVAL = 100;

export interface MonitorParts {
  /** Unique among all processes, ever. See `newAddress`. */
  readonly address: string;
  readonly settings: Settings;
  readonly store: Store;
  /** None, when the whole domain is in this process. */
  readonly network?: Network;
  readonly identity?: Omit<ProcessReport, "servers">;
  log(line: string): void;
}

interface Outgoing {
  channel: Channel | undefined;
  readonly peer: Peer;
}

/** 60 random bits in hexadecimal, which suit a file name, a NATS subject and a PostgreSQL bigint. */
export function newAddress(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(8));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0"))
    .join("")
    .slice(1);
}

/** One process's part of a domain: its servers, its open channels, and what it knows of the others. */
export class Monitor implements Member, ChannelHost {
  readonly address: string;
  readonly settings: Settings;
  readonly store: Store;
  readonly log: (line: string) => void;
  readonly timers = new Timers();
  readonly directory = new Directory();
  readonly servers: Server[] = [];
  readonly #identity: Omit<ProcessReport, "servers">;
  readonly #network: Network | undefined;
  readonly #outgoing = new Slots<Outgoing>();
  /** The conversations that servers here have accepted, by "caller/channel". */
  readonly #incoming = new Map<string, Channel>();
  readonly #directoryChanged = new Condition(this.timers);
  #serial = 0;
  #draining = false;
  #closed = false;

  static async start(parts: MonitorParts): Promise<Monitor> {
    const monitor = new Monitor(parts);
    await parts.network?.join(monitor);
    return monitor;
  }

  private constructor({ address, settings, store, network, identity, log }: MonitorParts) {
    this.#identity = identity ?? { node: "local", pid: 0 };
    this.address = address;
    this.settings = settings;
    this.store = store;
    this.log = log;
    this.#network = network;
  }

  /** A name that nothing else in the domain has had. It starts with the address of this process. */
  uniqueName(): string {
    return `${this.address}-${(++this.#serial).toString(36)}`;
  }

  newTransaction(deadline: number, id = this.uniqueName()): Transaction {
    return new Transaction(this, id, deadline);
  }

  async add(server: Server): Promise<void> {
    await server.start();
    this.servers.push(server);
    await this.announce();
  }

  /** Tells everyone what the servers here now offer. */
  async announce(): Promise<void> {
    const presence = { offers: this.servers.flatMap((server) => server.offers), draining: this.#draining };
    this.meet(this.address, presence);
    await this.#network?.announce(presence);
  }

  /** Looks harder for a service that the directory lacks, and waits if its server is being replaced. */
  async search(service: string, choose: () => Provider | undefined, deadline: number): Promise<Provider> {
    for (;;) {
      if (this.#closed) throw new MonitorError("TPESYSTEM", "the domain has been closed");
      if (this.directory.isExpected(service)) {
        await this.#directoryChanged.wait(Math.min(deadline, now() + SEARCH_INTERVAL));
      }
      if (!choose()) await this.#network?.refresh();
      const provider = choose();
      if (provider) return provider;
      if (!this.directory.isExpected(service) || now() >= deadline) {
        throw new MonitorError(
          "TPENOENT",
          `no server offers ${JSON.stringify(service)} for that kind of request`,
        );
      }
    }
  }

  openChannel(peer: Peer, conversational: boolean, transaction: Transaction | undefined): Channel {
    const entry: Outgoing = { channel: undefined, peer };
    const id = this.#outgoing.add(entry);
    entry.channel = new Channel(this, {
      id,
      peer: peer.address,
      isCaller: true,
      conversational,
      transaction,
    });
    peer.load++;
    return entry.channel;
  }

  acceptChannel(from: string, request: RequestFrame, conversational: boolean): Channel {
    const { channel: id, transaction: image } = request;
    const transaction = image && this.newTransaction(now() + image.timeLeft, image.id).resume(image);
    const channel = new Channel(this, { id, peer: from, isCaller: false, conversational, transaction });
    if (conversational) this.#incoming.set(`${from}/${id}`, channel);
    return channel;
  }

  forget({ id, peer, isCaller, conversational }: Channel): void {
    if (isCaller) {
      this.#outgoing.delete(id)!.peer.load--;
    } else if (conversational) {
      this.#incoming.delete(`${peer}/${id}`);
    }
  }

  send(address: string, frame: Frame): void {
    if (address === this.address) this.receive(address, frame);
    else this.#network?.send(address, frame);
  }

  receive(from: string, frame: Frame): void {
    if (frame.kind === "request") {
      this.#dispatch(from, frame);
      return;
    }
    const toServer = frame.kind !== "verdict" && frame.toServer;
    const channel = toServer
      ? this.#incoming.get(`${from}/${frame.channel}`)
      : this.#outgoing.get(frame.channel)?.channel;
    if (channel?.peer !== from) return;
    if (frame.kind === "delivery") channel.onDelivery(frame);
    else if (frame.kind === "verdict") channel.onVerdict(frame.verdict);
    else channel.onCredit();
  }

  meet(address: string, presence: Presence): void {
    this.directory.update(address, presence);
    this.#directoryChanged.wake();
  }

  lose(address: string, orderly: boolean): void {
    this.directory.remove(address);
    for (const channel of this.#channels()) {
      if (channel.peer !== address) continue;
      // A process that leaves in order has answered all that it saw, so this request never reached it.
      if (orderly && channel.isCaller && !channel.verdict) channel.onVerdict("withdrawn");
      else channel.break();
    }
  }

  report(): ProcessReport {
    return { ...this.#identity, servers: this.servers.map((server) => server.report()) };
  }

  async survey(): Promise<ProcessReport[]> {
    return [this.report(), ...((await this.#network?.survey()) ?? [])];
  }

  /** Takes no more requests from clients, and returns when those that were taken are done, or at the deadline. */
  async drain(deadline: number): Promise<void> {
    this.#draining = true;
    if (this.servers.length > 0) await this.announce();
    while (now() < deadline) {
      const busy = this.servers.find((server) => server.isBusy);
      if (!busy) return;
      await busy.finished.wait(deadline);
    }
  }

  /** Stops at once. Whatever is still at work fails. */
  async close(): Promise<void> {
    if (this.#closed) return;
    this.#draining = true;
    for (const server of this.servers.toReversed()) await server.stop();
    this.#closed = true;
    this.directory.remove(this.address);
    await this.#network?.leave(!this.servers.some((server) => server.isBusy));
    for (const channel of this.#channels()) channel.break();
    await this.store.close();
  }

  #channels(): Channel[] {
    return [...this.#outgoing.entries().map(([, { channel }]) => channel!), ...this.#incoming.values()];
  }

  #dispatch(from: string, request: RequestFrame): void {
    let chosen: Server | undefined;
    if (!this.#draining || request.callers.length > 0) {
      for (const server of this.servers) {
        if (server.serves(request.service) && (!chosen || chosen.isBusy)) chosen = server;
      }
    }
    if (chosen?.hasRoom) chosen.accept(from, request);
    else
      this.send(from, { kind: "verdict", channel: request.channel, verdict: chosen ? "full" : "withdrawn" });
  }
}
