import { Packr, RESERVE_START_SPACE } from "msgpackr";
import { MonitorError } from "../errors.ts";
import type { Shape } from "./shapes.ts";

/**
 * The member names of the frames that every call sends. They are agreed on instead of spelt out each time,
 * so they are part of the protocol.
 */
const COMMON_RECORDS = [
  ["kind", "channel", "service", "mode", "message", "transaction", "callers"],
  ["kind", "channel", "toServer", "sequence", "event", "message", "code", "steps"],
  ["kind", "channel", "verdict"],
  ["type", "subtype", "data"],
  ["id", "timeLeft", "doomed", "steps"],
  ["id", "key", "before", "after", "writes"],
];

const newPackr = (): Packr =>
  new Packr({ structures: structuredClone(COMMON_RECORDS), maxSharedStructures: COMMON_RECORDS.length });

const writer = newPackr();
let reader = newPackr();

/** With `headroom` bytes in front that the caller fills. */
export function encode(value: unknown, limit: number, headroom = 0): Buffer {
  const bytes = headroom > 0 ? writer.pack(value, RESERVE_START_SPACE | headroom) : writer.pack(value);
  if (bytes.length - headroom <= limit) return bytes;
  throw new MonitorError("TPELIMIT", `a message with its transaction's changes may have ${limit} bytes`);
}

/** Undefined if the bytes are malformed. */
export function decode<T>(bytes: Uint8Array, shape: Shape): T | undefined {
  try {
    const value = reader.unpack(bytes);
    if (shape(value)) return value;
  } catch {
    // It is reported like a value of the wrong shape.
  }
  // The bytes may have redefined a record.
  reader = newPackr();
  return undefined;
}
