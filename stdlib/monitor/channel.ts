import type { Delivery, DeliveryFrame, Event, Frame, Message, Verdict } from "./frames.ts";
import type { Condition } from "./timers.ts";
import type { Transaction } from "./transactions/transaction.ts";

/** How many messages of a conversation may be unread before the sender blocks. */
export const WINDOW = 64;
const CREDIT_BATCH = WINDOW / 2;

export const isFinal = (event: Event): boolean => event !== "data" && event !== "turn";

/** The process that a channel belongs to. */
export interface ChannelHost {
  send(address: string, frame: Frame): void;
  /** No more frames will come for the channel. */
  forget(channel: Channel): void;
}

/** One end of a request and its reply, or of a conversation. */
export class Channel {
  readonly id: number;
  readonly peer: string;
  readonly isCaller: boolean;
  readonly conversational: boolean;
  /** The transaction that both ends are in. */
  readonly transaction: Transaction | undefined;
  readonly inbox: Delivery[] = [];
  /** Woken when anything comes. */
  listener: Condition | undefined;
  verdict: Verdict | undefined;
  /** This end of a conversation may send. */
  hasTurn = false;
  /** The last event has come or gone. */
  closed = false;
  credit = WINDOW;
  readonly #host: ChannelHost;
  #stepsShared: number;
  #sent = 0;
  #received = 0;
  #taken = 0;
  #abandoned = false;

  constructor(
    host: ChannelHost,
    end: Pick<Channel, "id" | "peer" | "isCaller" | "conversational" | "transaction">,
  ) {
    this.#host = host;
    this.id = end.id;
    this.peer = end.peer;
    this.isCaller = end.isCaller;
    this.conversational = end.conversational;
    this.transaction = end.transaction;
    this.#stepsShared = end.transaction?.steps.length ?? 0;
  }

  send(event: Event, message?: Message, code?: number): void {
    if (this.closed) return;
    const carriesWork = event === "success" || !isFinal(event) || event === "failure";
    const steps = carriesWork ? this.transaction?.steps.slice(this.#stepsShared) : undefined;
    this.#host.send(this.peer, {
      kind: "delivery",
      channel: this.id,
      toServer: this.isCaller,
      sequence: this.#sent,
      event,
      message,
      code,
      steps,
    });
    this.#sent++;
    this.#stepsShared += steps?.length ?? 0;
    this.credit--;
    if (event === "turn") this.hasTurn = false;
    if (isFinal(event)) this.close();
  }

  /** The next delivery. What the other end did in the transaction becomes known here. */
  take(): Delivery {
    const delivery = this.inbox.shift()!;
    const { event, steps } = delivery;
    if (steps) this.transaction?.absorb(steps);
    if (isFinal(event) && event !== "success") this.transaction?.doom();
    if (event === "turn") this.hasTurn = true;
    if (++this.#taken % CREDIT_BATCH === 0 && !this.closed) {
      this.#host.send(this.peer, { kind: "credit", channel: this.id, toServer: this.isCaller });
    }
    return delivery;
  }

  /** Gives the channel up. A call is left to finish, but its reply is dropped. */
  abandon(): void {
    this.transaction?.doom();
    this.#abandoned = true;
    this.inbox.length = 0;
    if (this.conversational) this.send("disconnect");
  }

  onVerdict(verdict: Verdict): void {
    this.verdict = verdict;
    if (verdict !== "accepted") this.close();
    this.listener?.wake();
  }

  onCredit(): void {
    this.credit += CREDIT_BATCH;
    this.listener?.wake();
  }

  onDelivery(frame: DeliveryFrame): void {
    if (frame.sequence !== this.#received++ || this.inbox.length > WINDOW) this.break();
    else this.#deliver(frame);
  }

  /** The other end is out of reach. Nothing is known of what it did. */
  break(): void {
    if (this.conversational) this.send("disconnect");
    this.#deliver({ event: this.conversational ? "disconnect" : "error" });
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.#host.forget(this);
  }

  #deliver(delivery: Delivery): void {
    if (isFinal(delivery.event)) this.close();
    if (delivery.event === "disconnect") this.inbox.length = 0;
    // The service may have taken locks after the transaction had given its own up.
    if (this.#abandoned) this.transaction?.releaseLocks();
    else this.inbox.push(delivery);
    this.listener?.wake();
  }
}
