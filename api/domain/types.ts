import type { Awaitable } from "../../vm/host.ts";
import type { Bytecode, RuntimeOptions } from "../types.ts";
import type { Linkable } from "./link.ts";

/** Text is sent as a STRING in UTF-8 and bytes as X_OCTET, unless a type is given. A subtype implies X_COMMON. */
export type Payload =
  | string
  | Uint8Array
  | { readonly data?: string | Uint8Array; readonly type?: string; readonly subtype?: string };

/** A typed buffer. With no data, its type is "". */
export interface Message {
  readonly type: string;
  readonly subtype: string;
  readonly data: Uint8Array;
  /** The data, read as UTF-8. */
  readonly text: string;
}

export interface Reply extends Message {
  /** The service's own return code. */
  readonly code: number;
}

/** What the methods of a domain reject with. */
export interface DomainError extends Error {
  /** The name of the status, such as "TPENOENT". */
  readonly code: string;
  /** With "TPESVCFAIL": what the service answered. */
  readonly reply?: Reply;
}

export interface RequestOptions {
  /** In milliseconds. In a transaction, only its own time limit counts. */
  readonly timeout?: number;
  /** False keeps the request out of the caller's transaction. */
  readonly transactional?: boolean;
}

export interface ConnectOptions extends RequestOptions {
  /** Gives the service the first turn. */
  readonly passTurn?: boolean;
}

export interface Conversation {
  send(data?: Payload, options?: { readonly passTurn?: boolean }): Promise<void>;
  /** "turn" says that this side sends next, and "end" that the service has succeeded. Other ends reject. */
  receive(): Promise<Reply & { readonly event: "data" | "turn" | "end" }>;
  disconnect(): void;
}

export interface EnqueueOptions extends RequestOptions {
  /** 1 to 100, and 50 by default. The highest is served first. */
  readonly priority?: number;
  readonly correlation?: string;
  /** How long the message is held back, in milliseconds. */
  readonly delay?: number;
}

export interface DequeueOptions extends RequestOptions {
  readonly correlation?: string;
  /** Wait for a message, until the time-out. */
  readonly wait?: boolean;
}

export interface QueuedMessage extends Message {
  readonly id: string;
  readonly priority: number;
  readonly correlation: string | undefined;
}

/** A client, a service or a transaction, as that which makes requests. */
export interface Caller {
  call(service: string, data?: Payload, options?: RequestOptions): Promise<Reply>;
  /** Sends a request that has no reply and is in no transaction. It resolves when a server has taken it. */
  send(service: string, data?: Payload, options?: Pick<RequestOptions, "timeout">): Promise<void>;
  connect(service: string, data?: Payload, options?: ConnectOptions): Promise<Conversation>;
  /** The queue is named as "SPACE/QUEUE". Gives the message's id. */
  enqueue(queue: string, data?: Payload, options?: EnqueueOptions): Promise<string>;
  dequeue(queue: string, options?: DequeueOptions): Promise<QueuedMessage | undefined>;
  /** Commits what `work` does through the caller that it is given, or rolls it back if `work` throws. */
  transaction<T>(
    work: (caller: Caller) => Awaitable<T>,
    options?: Pick<RequestOptions, "timeout">,
  ): Promise<T>;
}

export interface Domain extends Caller, Linkable {
  status(): Promise<DomainStatus>;
  /** Lets the services of this process finish their requests, and leaves the domain. */
  close(): Promise<void>;
}

export interface ServiceRequest extends Message {
  readonly service: string;
  /** The service is part of its caller's transaction. */
  readonly transactional: boolean;
  /** If the caller has connected. `passTurn` says that it has given the service the first turn. */
  readonly conversation: (Omit<Conversation, "disconnect"> & { readonly passTurn: boolean }) | undefined;
}

export type Answer =
  Payload | (Extract<Payload, { type?: string }> & { readonly code?: number; readonly failed?: boolean });

/** A service in JavaScript. If it throws, its caller gets TPESVCERR. */
export type ServiceHandler = (
  request: ServiceRequest,
  caller: Caller,
) => Awaitable<Answer | undefined> | Awaitable<void>;

export interface ServiceTraits {
  /** True for conversations alone, and false for calls alone. By default it takes both. */
  readonly conversational?: boolean;
  /** False if it cannot be part of its caller's transaction. */
  readonly transactional?: boolean;
  /** The buffers that it accepts, as "TYPE" or "TYPE/SUBTYPE". */
  readonly types?: readonly string[];
}

/** Services that are given the same bytecode object are one server, and share its storage. */
export type ServiceSource =
  | Bytecode
  | ServiceHandler
  | (ServiceTraits &
      ({ readonly bytecode: Bytecode; readonly program?: string } | { readonly handler: ServiceHandler }));

export interface MemberOptions {
  /** The services that this process offers. */
  readonly services?: Readonly<Record<string, ServiceSource>>;
  /** For the runtimes of the services in COBOL. */
  readonly runtime?: Omit<RuntimeOptions, "domain" | "signal">;
  /** How many requests each server in COBOL works on at once, each with storage of its own. 1 by default. */
  readonly instances?: number;
  /** How many requests may wait for each server. */
  readonly backlog?: number;
  /** How long one service may run, in milliseconds. */
  readonly serviceTimeout?: number;
  /** Takes USERLOG and the reasons why services went wrong. By default that is `console.error`. */
  readonly onLog?: (line: string) => void;
}

export interface DomainOptions extends MemberOptions {
  /** The indexed files that take part in transactions. They are kept in memory. */
  readonly recoverable?: readonly string[];
  /** The most messages of each queue, by "SPACE/QUEUE". By default a queue is made when it is first used. */
  readonly queues?: Readonly<Record<string, { readonly limit?: number }>>;
  /** The texts of Tuxedo's view files and field tables. */
  readonly views?: readonly string[];
  readonly fields?: readonly string[];
  /** How long a caller outside a transaction stays blocked, and a transaction waits for a lock, in milliseconds. */
  readonly timeout?: number;
  readonly lockTimeout?: number;
  /** The most bytes in a message, and the most replies and conversations that one caller has open. */
  readonly messageSize?: number;
  readonly handles?: number;
}

export interface ServiceStatus {
  readonly name: string;
  /** The processes that offer it. */
  readonly processes: number;
  readonly waiting: number;
  /** Since those processes started. */
  readonly requests: number;
  readonly failures: number;
  /** Requests a second, over the last ten seconds. */
  readonly rate: number;
  /** From arrival to reply, in seconds. `buckets` counts the requests that took `upTo` seconds or less. */
  readonly latency: {
    readonly total: number;
    readonly buckets: readonly { readonly upTo: number; readonly requests: number }[];
  };
}

export interface DomainStatus {
  readonly servers: readonly {
    readonly name: string;
    readonly node: string;
    /** 0 where the host has no processes. */
    readonly pid: number;
    readonly running: number;
    readonly waiting: number;
  }[];
  readonly services: readonly ServiceStatus[];
  /** The queues that are declared. */
  readonly queues: readonly { readonly name: string; readonly depth: number; readonly limit: number }[];
}
