import type { Message as Buffer } from "../../stdlib/monitor/frames.ts";
import type { Answer, Message } from "./types.ts";

const encoder = new TextEncoder();
const decoder = new TextDecoder();
const NO_DATA = new Uint8Array(0);

const TYPE = /^[!-~]{1,8}$/;
const SUBTYPE = /^[!-~]{0,16}$/;

/** The bytes are copied, so the sender may use its own again at once. */
export function bufferOf(payload: Answer | undefined): Buffer | undefined {
  if (payload === undefined) return undefined;
  if (typeof payload === "string" || payload instanceof Uint8Array) return bufferOf({ data: payload });
  if (typeof payload !== "object" || payload === null || Array.isArray(payload)) throw notData();
  const { data, subtype = "" } = payload;
  if (data === undefined) {
    if (Object.keys(payload).every((key) => ["data", "code", "failed"].includes(key))) return undefined;
    throw notData();
  }
  if (typeof data !== "string" && !(data instanceof Uint8Array)) throw notData();
  if (data.length === 0) return undefined;
  const type = payload.type ?? (subtype ? "X_COMMON" : typeof data === "string" ? "STRING" : "X_OCTET");
  if (!TYPE.test(type) || !SUBTYPE.test(subtype)) {
    throw new RangeError("a type has 1 to 8 printable characters, and a subtype up to 16");
  }
  return { type, subtype, data: typeof data === "string" ? encoder.encode(data) : new Uint8Array(data) };
}

function notData(): TypeError {
  return new TypeError("data is a string, a Uint8Array, or an object with one of them as its data");
}

class ReceivedMessage implements Message {
  readonly type: string;
  readonly subtype: string;
  readonly data: Uint8Array;

  constructor(buffer: Buffer | undefined) {
    const { buffer: memory, byteOffset, length } = buffer?.data ?? NO_DATA;
    this.type = buffer?.type ?? "";
    this.subtype = buffer?.subtype ?? "";
    // A frame's bytes are a view of all that was read with it.
    this.data = new Uint8Array(memory, byteOffset, length).slice();
  }

  get text(): string {
    return decoder.decode(this.data);
  }
}

export function messageOf<More extends object>(buffer: Buffer | undefined, more: More): Message & More {
  return Object.assign(new ReceivedMessage(buffer), more);
}
