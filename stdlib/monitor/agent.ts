import { type Channel, isFinal } from "./channel.ts";
import type { Provider } from "./directory.ts";
import { MonitorError } from "./errors.ts";
import { type Delivery, isConversation, type Message, type RequestMode } from "./frames.ts";
import type { Monitor } from "./monitor.ts";
import { Condition, NEVER, now } from "./timers.ts";
import type { CommitOutcome } from "./transactions/store.ts";
import type { Transaction } from "./transactions/transaction.ts";

/** How deep services may call and forward to one another. */
export const MAX_DEPTH = 64;

/** The longest pause before a request that was turned away is sent again, in milliseconds. */
const LONGEST_PAUSE = 50;

const NO_CALLERS: readonly string[] = [];

/** The callers of a request that comes from a service, but that no service waits for. */
const A_SERVICE: readonly string[] = [""];

export interface Manner {
  /** Wait, rather than fail with TPEBLOCK. */
  readonly blocks: boolean;
  /** In milliseconds. In a transaction only its own time limit counts. */
  readonly timeout: number;
  /** Be part of the caller's transaction, if it has one. */
  readonly joins: boolean;
}

export interface Received {
  readonly handle: number;
  readonly channel: Channel;
  readonly delivery: Delivery;
}

/** One thread of control, which is a client or one run of a service: its handles and its transaction. */
export class Agent {
  readonly monitor: Monitor;
  transaction: Transaction | undefined;
  /** The transaction was begun here, and so is ended here. */
  ownsTransaction = false;
  /** What the agent stood for has gone, so nothing may be done in its name. */
  ended = false;
  /** The servers whose services wait for this agent, outermost first. */
  readonly callers: readonly string[];
  readonly #changed: Condition;
  #handles: Map<number, Channel> | undefined;
  #lastHandle = 0;
  #callsInProgress = 0;

  constructor(monitor: Monitor, callers = NO_CALLERS) {
    this.monitor = monitor;
    this.callers = callers;
    this.#changed = new Condition(monitor.timers);
  }

  /** Whether a reply is yet to be fetched, or a conversation that began here to be ended. */
  get hasOpenRequests(): boolean {
    if (this.#callsInProgress > 0) return true;
    return this.#handles !== undefined && [...this.#handles.values()].some((channel) => channel.isCaller);
  }

  async begin(timeLimit: number): Promise<void> {
    if (this.transaction) throw new MonitorError("TPEPROTO", "a transaction is in progress already");
    await this.monitor.store.enlist();
    this.transaction = this.monitor.newTransaction(now() + timeLimit);
    this.ownsTransaction = true;
  }

  /** A transaction with a request still open is rolled back. */
  commit(): Promise<CommitOutcome> {
    return this.#leaveTransaction().commit();
  }

  rollback(): void {
    this.#leaveTransaction().rollback();
  }

  /** Sends a request and waits for its reply. Only the sending heeds `blocks`. */
  async call(service: string, message: Message | undefined, manner: Manner): Promise<Received> {
    this.#callsInProgress++;
    try {
      const channel = await this.#open(service, message, "call", manner);
      return { handle: 0, channel, delivery: channel.take() };
    } finally {
      this.#callsInProgress--;
    }
  }

  /** Sends a request or opens a conversation, and gives its handle, which is 0 if no reply is wanted. */
  async request(
    service: string,
    message: Message | undefined,
    mode: Exclude<RequestMode, "call">,
    manner: Manner,
  ): Promise<number> {
    const { handles } = this.monitor.settings;
    if (mode === "oneWay" && manner.joins && this.transaction) {
      throw new MonitorError("TPEINVAL", "a request in a transaction needs a reply");
    }
    if (mode !== "oneWay" && (this.#handles?.size ?? 0) >= handles) {
      throw new MonitorError("TPELIMIT", `a caller may have ${handles} replies and conversations open`);
    }
    const channel = await this.#open(service, message, mode, manner);
    channel.hasTurn = mode === "connectSending";
    if (mode !== "oneWay") return this.adopt(channel);
    channel.close();
    if (channel.verdict) return 0;
    throw new MonitorError("TPESYSTEM", `the server of ${service} has gone, and may not have the request`);
  }

  adopt(channel: Channel): number {
    this.#handles ??= new Map();
    do this.#lastHandle = (this.#lastHandle % 999_999_999) + 1;
    while (this.#handles.has(this.#lastHandle));
    this.#handles.set(this.#lastHandle, channel);
    channel.listener = this.#changed;
    return this.#lastHandle;
  }

  /** The reply of one handle, or else of any. */
  async getReply(handle: number | undefined, manner: Manner): Promise<Received> {
    const awaited = handle === undefined ? this.#replyHandles() : [handle];
    if (awaited.length === 0) throw new MonitorError("TPEBADDESC", "no reply is outstanding");
    const channels = awaited.map((each) => this.#channelOf(each, false));
    const ready = (): number => channels.findIndex((channel) => channel.inbox.length > 0);
    await this.#until(() => ready() >= 0, manner, handle);
    return this.#take(awaited[ready()]!, channels[ready()]!);
  }

  cancel(handle: number): void {
    if (this.#channelOf(handle, false).transaction) {
      throw new MonitorError("TPETRAN", "a request in a transaction cannot be cancelled");
    }
    this.#drop(handle);
  }

  /** Sends in a conversation, unless it has ended: then it gives the event that ended it. */
  async send(
    handle: number,
    message: Message | undefined,
    passesTurn: boolean,
    manner: Manner,
  ): Promise<Received | undefined> {
    const channel = this.#channelOf(handle, true);
    if (!channel.hasTurn) throw new MonitorError("TPEPROTO", "it is the other side's turn to send");
    this.checkSize(message);
    await this.#until(() => channel.credit > 0 || channel.inbox.length > 0, manner, handle);
    if (channel.inbox.length > 0) return this.#take(handle, channel);
    channel.send(passesTurn ? "turn" : "data", message);
    return undefined;
  }

  async receive(handle: number, manner: Manner): Promise<Received> {
    const channel = this.#channelOf(handle, true);
    if (channel.hasTurn) throw new MonitorError("TPEPROTO", "it is this side's turn to send");
    await this.#until(() => channel.inbox.length > 0, manner, handle);
    return this.#take(handle, channel);
  }

  disconnect(handle: number): void {
    if (!this.#channelOf(handle, true).isCaller) {
      throw new MonitorError("TPEBADDESC", "a service ends its own conversation by returning");
    }
    this.#drop(handle);
    this.checkTransaction();
  }

  dropRequests(): void {
    for (const [handle, channel] of this.#handles ?? []) {
      if (channel.isCaller) this.#drop(handle);
    }
  }

  /** Drops all that was begun here: requests, conversations and a transaction. */
  end(): void {
    if (this.ownsTransaction) this.rollback();
    this.dropRequests();
    this.ended = true;
    this.#changed.wake();
  }

  checkSize(message: Message | undefined): void {
    const { messageSize } = this.monitor.settings;
    if (message && message.data.length > messageSize) {
      throw new MonitorError(
        "TPELIMIT",
        `a message may have ${messageSize} bytes, not ${message.data.length}`,
      );
    }
  }

  checkTransaction(): void {
    if (this.ended) throw new MonitorError("TPESYSTEM", "the caller has ended");
    if (this.transaction?.timedOut) throw new MonitorError("TPETIME", "the transaction has run out of time");
  }

  deadlineFor({ timeout }: Manner): number {
    return this.transaction?.deadline ?? (timeout === NEVER ? NEVER : now() + timeout);
  }

  /** Waits for news, or until a time that is short of the deadline. At the deadline it fails. */
  async pause(deadline: number, until = deadline): Promise<void> {
    await this.#changed.wait(Math.min(deadline, until));
    this.checkTransaction();
    if (now() >= deadline) throw new MonitorError("TPETIME", "the blocking time has run out");
  }

  #leaveTransaction(): Transaction {
    const { transaction } = this;
    if (!transaction) throw new MonitorError("TPEPROTO", "no transaction is in progress");
    if (!this.ownsTransaction) throw new MonitorError("TPEPROTO", "only its originator ends a transaction");
    for (const [handle, channel] of this.#handles ?? []) {
      if (channel.transaction === transaction) this.#drop(handle);
    }
    if (this.#callsInProgress > 0) transaction.doom();
    this.transaction = undefined;
    this.ownsTransaction = false;
    return transaction;
  }

  /** Sends a request until a server takes it. For a call, that is known when the reply is there. */
  async #open(service: string, message: Message | undefined, mode: RequestMode, manner: Manner) {
    const { monitor } = this;
    this.checkTransaction();
    this.checkSize(message);
    if (this.callers.length >= MAX_DEPTH) {
      throw new MonitorError("TPELIMIT", `services may call and forward ${MAX_DEPTH} deep`);
    }
    const transaction = manner.joins ? this.transaction : undefined;
    const deadline = this.deadlineFor(manner);
    const choose = () => monitor.directory.choose(service, isConversation(mode), this.callers.length > 0);

    for (let refusals = 0; ; refusals++) {
      const provider = choose() ?? (await monitor.search(service, choose, deadline));
      checkOffer(provider, message, transaction);
      const channel = monitor.openChannel(provider.peer, isConversation(mode), transaction);
      channel.listener = this.#changed;
      try {
        monitor.send(channel.peer, {
          kind: "request",
          channel: channel.id,
          service,
          mode,
          message,
          transaction: transaction?.image(),
          callers: mode === "oneWay" && this.callers.length > 0 ? A_SERVICE : this.callers,
        });
      } catch (error) {
        channel.close();
        throw error;
      }
      try {
        while (!channel.verdict && channel.inbox.length === 0) await this.pause(deadline);
      } catch (error) {
        channel.abandon();
        if (mode === "oneWay") channel.close();
        throw error;
      }
      if (channel.verdict !== "full" && channel.verdict !== "withdrawn") return channel;
      if (!choose() || refusals + 1 < 2 * monitor.directory.providers(service).length) continue;
      if (!manner.blocks) throw new MonitorError("TPEBLOCK", `too many requests are waiting for ${service}`);
      await this.pause(deadline, now() + Math.min(refusals, LONGEST_PAUSE));
    }
  }

  /** A blocking time-out leaves the handle good. When a transaction times out, its handles go with it. */
  async #until(isReady: () => boolean, manner: Manner, handle: number | undefined): Promise<void> {
    try {
      this.checkTransaction();
      if (isReady()) return;
      if (!manner.blocks) throw new MonitorError("TPEBLOCK", "the call would have to wait");
      const deadline = this.deadlineFor(manner);
      while (!isReady()) await this.pause(deadline);
    } catch (error) {
      const channel = handle === undefined ? undefined : this.#handles?.get(handle);
      if (channel?.isCaller && channel.transaction?.timedOut) this.#drop(handle!);
      throw error;
    }
  }

  #replyHandles(): number[] {
    return [...(this.#handles ?? [])].flatMap(([handle, channel]) =>
      channel.conversational ? [] : [handle],
    );
  }

  #channelOf(handle: number, conversational: boolean): Channel {
    const channel = this.#handles?.get(handle);
    if (channel?.conversational === conversational) return channel;
    throw new MonitorError("TPEBADDESC", `no ${conversational ? "conversation" : "reply"} has that handle`);
  }

  #take(handle: number, channel: Channel): Received {
    const delivery = channel.take();
    if (isFinal(delivery.event)) this.#handles!.delete(handle);
    return { handle, channel, delivery };
  }

  #drop(handle: number): void {
    this.#handles!.get(handle)!.abandon();
    this.#handles!.delete(handle);
  }
}

function checkOffer({ offer }: Provider, message: Message | undefined, transaction: Transaction | undefined) {
  const { service, types, transactional } = offer;
  if (transaction && transactional === false) {
    throw new MonitorError("TPETRAN", `${service} does not take part in transactions`);
  }
  if (
    message &&
    types &&
    !types.includes(message.type) &&
    !types.includes(`${message.type}/${message.subtype}`)
  ) {
    throw new MonitorError("TPEITYPE", `${service} accepts only ${types.join(", ")}`);
  }
}
