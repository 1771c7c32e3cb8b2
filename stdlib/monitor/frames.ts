// What the processes of a domain say to one another.

import type { ProcessReport } from "./statistics.ts";
import type { Step, TransactionImage } from "./transactions/transaction.ts";

/** A typed buffer. The monitor never looks inside the data. */
export interface Message {
  readonly type: string;
  readonly subtype: string;
  readonly data: Uint8Array;
}

/** What callers know of a service, so that they can refuse a request before it is sent. */
export interface Offer {
  readonly service: string;
  /** Left out by a service that takes both calls and conversations. */
  readonly conversational?: boolean | undefined;
  /** False if the service cannot join its caller's transaction. */
  readonly transactional?: boolean | undefined;
  /** The buffers that it accepts, as "TYPE" or "TYPE/SUBTYPE". All, if left out. */
  readonly types?: readonly string[] | undefined;
}

/** Sent whenever it changes, and so before any reply that comes after the change. */
export interface Presence {
  readonly offers: readonly Offer[];
  /** The process is about to stop, and takes requests only from services that are still at work. */
  readonly draining: boolean;
}

/** All but a "call" are acknowledged when the server has taken them. */
export const REQUEST_MODES = ["call", "deferred", "oneWay", "connectSending", "connectReceiving"] as const;
export type RequestMode = (typeof REQUEST_MODES)[number];

export const isConversation = (mode: RequestMode): boolean =>
  mode === "connectSending" || mode === "connectReceiving";

/** How a service ended. An "error" is the monitor's verdict, and a "failure" the service's own. */
export const OUTCOMES = ["success", "failure", "error", "timeout"] as const;
export type Outcome = (typeof OUTCOMES)[number];

export const EVENTS = ["data", "turn", "disconnect", ...OUTCOMES] as const;
export type Event = (typeof EVENTS)[number];

export interface RequestFrame {
  readonly kind: "request";
  /** The caller's number for the channel. */
  readonly channel: number;
  readonly service: string;
  readonly mode: RequestMode;
  readonly message: Message | undefined;
  readonly transaction: TransactionImage | undefined;
  /** The servers whose services wait for this request, outermost first. */
  readonly callers: readonly string[];
}

/** A request that is turned away has not run, so it may be sent again. */
export const VERDICTS = ["accepted", "full", "withdrawn"] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface VerdictFrame {
  readonly kind: "verdict";
  readonly channel: number;
  readonly verdict: Verdict;
}

/** What one end of a channel hands the other. */
export interface Delivery {
  readonly event: Event;
  readonly message?: Message | undefined;
  /** The service's own return code. */
  readonly code?: number | undefined;
  /** What the sender has done in the transaction since it last said. */
  readonly steps?: readonly Step[] | undefined;
}

export interface DeliveryFrame extends Delivery {
  readonly kind: "delivery";
  readonly channel: number;
  readonly toServer: boolean;
  /** Counts from 0 in each direction, so that a lost frame breaks the channel instead of leaving a hole. */
  readonly sequence: number;
}

/** The receiver has taken a batch of messages, so the sender may send as many more. */
export interface CreditFrame {
  readonly kind: "credit";
  readonly channel: number;
  readonly toServer: boolean;
}

export type Frame = RequestFrame | VerdictFrame | DeliveryFrame | CreditFrame;

/** Carries frames between processes, in order and at most once. */
export interface Network {
  join(member: Member): Promise<void>;
  /** Throws TPELIMIT if the frame is too large. A frame for a process that has gone is dropped. */
  send(address: string, frame: Frame): void;
  announce(presence: Presence): Promise<void>;
  /** Asks again who offers what. */
  refresh(): Promise<void>;
  /** The reports of the other processes that serve. */
  survey(): Promise<ProcessReport[]>;
  /** It is `orderly` if every request that has come has been answered. */
  leave(orderly: boolean): Promise<void>;
}

/** A process, as its network sees it. */
export interface Member {
  readonly address: string;
  receive(from: string, frame: Frame): void;
  meet(address: string, presence: Presence): void;
  /** The process has gone, or frames to or from it may have been lost, unless its leaving was `orderly`. */
  lose(address: string, orderly: boolean): void;
  report(): ProcessReport;
  log(line: string): void;
}
