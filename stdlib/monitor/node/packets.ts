// Frames and the talk around them, as they go between processes: in MessagePack.

import { EVENTS, type Frame, type Presence, REQUEST_MODES, VERDICTS } from "../frames.ts";
import type { ProcessReport } from "../statistics.ts";
import {
  isBytes,
  isFlag,
  isNumber,
  isText,
  listOf,
  oneOf,
  optional,
  record,
  type Shape,
  variants,
} from "./shapes.ts";

/** Processes of different versions do not talk. */
export const PROTOCOL_VERSION = 1;

export interface Hello {
  readonly kind: "hello";
  readonly version: number;
  readonly address: string;
  /** None from a process that offers nothing. */
  readonly presence: Presence | undefined;
}

export type Packet =
  | Frame
  | Hello
  | { readonly kind: "ask"; readonly id: number; readonly wantsReport: boolean }
  | { readonly kind: "answer"; readonly id: number; readonly report: ProcessReport | undefined }
  | { readonly kind: "bye" };

/** An address becomes part of a subject and of a file's name. */
export const isAddress: Shape = (value) => typeof value === "string" && /^[0-9a-f]{15}$/.test(value);

const message = optional(record({ type: isText, subtype: isText, data: isBytes }));

const steps = listOf(
  record({ id: isText, key: isText, before: optional(isBytes), after: optional(isBytes), writes: isFlag }),
);

const offer = record({
  service: isText,
  conversational: optional(isFlag),
  transactional: optional(isFlag),
  types: optional(listOf(isText)),
});

const serviceReport = record({
  name: isText,
  waiting: isNumber,
  requests: isNumber,
  failures: isNumber,
  rate: isNumber,
  seconds: isNumber,
  latencies: listOf(isNumber),
});

const serverReport = record({ name: isText, running: isNumber, services: listOf(serviceReport) });

export const isTransactionId: Shape = (value) =>
  typeof value === "string" && /^[0-9a-f]{15}-[0-9a-z]+$/.test(value);

export const isPacket = variants({
  request: {
    channel: isNumber,
    service: isText,
    mode: oneOf(REQUEST_MODES),
    message,
    transaction: optional(record({ id: isTransactionId, timeLeft: isNumber, doomed: isFlag, steps })),
    callers: listOf(isText),
  },
  verdict: { channel: isNumber, verdict: oneOf(VERDICTS) },
  delivery: {
    channel: isNumber,
    toServer: isFlag,
    sequence: isNumber,
    event: oneOf(EVENTS),
    message,
    code: optional(isNumber),
    steps: optional(steps),
  },
  credit: { channel: isNumber, toServer: isFlag },
  hello: {
    version: oneOf([PROTOCOL_VERSION]),
    address: isAddress,
    presence: optional(record({ offers: listOf(offer), draining: isFlag })),
  },
  ask: { id: isNumber, wantsReport: isFlag },
  answer: {
    id: isNumber,
    report: optional(record({ node: isText, pid: isNumber, servers: listOf(serverReport) })),
  },
  bye: {},
});
