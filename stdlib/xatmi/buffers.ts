// Typed records: from a TPTYPE and a data record to a message, and back.

import type { CallArgument } from "../../vm/host.ts";
import { MonitorError } from "../monitor/errors.ts";
import type { Message } from "../monitor/frames.ts";
import { FieldedBuffer } from "./fml/buffer.ts";
import type { Views } from "./fml/views.ts";
import { TPTYPE } from "./records.ts";
import type { RecordView, Storage } from "./storage.ts";

const { "REC-TYPE": TYPE, "SUB-TYPE": SUBTYPE, LEN: LENGTH, "TPTYPE-STATUS": TRUNCATED } = TPTYPE.fields;

const hasLayout = (type: string): boolean => type === "X_COMMON" || type === "VIEW" || type === "VIEW32";
const isFielded = (type: string): boolean => type === "FML" || type === "FML32";

/** Names that stand for one type, as in Tuxedo. */
function familyOf(type: string): string {
  return type === "CARRAY" ? "X_OCTET" : type === "VIEW" ? "X_COMMON" : type;
}

/** A TPTYPE record and its data record. */
export class TypedRecord {
  readonly #storage: Storage;
  readonly #header: RecordView<keyof typeof TPTYPE.fields>;
  readonly #data: CallArgument | undefined;

  constructor(storage: Storage, header: CallArgument | undefined, data: CallArgument | undefined) {
    this.#storage = storage;
    this.#header = storage.record(header, TPTYPE);
    this.#data = data;
  }

  /** A copy of what is to be sent. A blank REC-TYPE means no data. */
  read(views: Views): Message | undefined {
    const type = this.#header.name(TYPE);
    if (type === "") return undefined;
    const bytes = this.#storage.bytes(this.#data);
    if (hasLayout(type)) {
      const subtype = this.#header.name(SUBTYPE);
      if (subtype === "") throw new MonitorError("TPEINVAL", `${type} needs a SUB-TYPE`);
      return { type, subtype, data: this.#storage.copyOf(bytes.subarray(0, views.get(subtype)?.size)) };
    }
    if (isFielded(type)) {
      const data = FieldedBuffer.from(bytes)?.toMessage();
      if (!data) throw new MonitorError("TPEINVAL", "the record is not a fielded buffer; FINIT makes one");
      return { type, subtype: "", data };
    }
    const length = this.#header.integer(LENGTH);
    if (length === 0 && type === "STRING") return undefined;
    if (length <= 0 || length > bytes.length)
      throw new MonitorError("TPEINVAL", "LEN does not fit the record");
    return {
      type: type === "X-OCTET" ? "X_OCTET" : type,
      subtype: "",
      data: this.#storage.copyOf(bytes.subarray(0, length)),
    };
  }

  /** Called before anything is sent or taken, so that a bad record has no effect. */
  checkRoom(): void {
    if (this.#header.integer(LENGTH) <= 0)
      throw new MonitorError("TPEINVAL", "LEN must be the room in the record");
    this.#storage.bytes(this.#data);
  }

  /** Whether a message has the type that the record names. */
  matches(message: Message | undefined): boolean {
    if (!message) return true;
    if (familyOf(this.#header.name(TYPE)) !== familyOf(message.type)) return false;
    return !hasLayout(message.type) || this.#header.name(SUBTYPE) === message.subtype;
  }

  /** Stores as much as there is room for. */
  write(message: Message | undefined): void {
    const header = this.#header;
    const bytes = this.#storage.bytes(this.#data);
    const room = Math.min(header.integer(LENGTH), bytes.length);
    const data = message?.data ?? NOTHING;
    const fielded = message && isFielded(message.type) ? FieldedBuffer.from(data) : undefined;
    const fitting = fielded?.fitTo(room) ?? (data.length > room ? data.subarray(0, room) : data);
    bytes.set(fitting);
    header.setText(TYPE, message?.type ?? "");
    header.setText(SUBTYPE, message?.subtype ?? "");
    header.set(LENGTH, fitting.length);
    header.set(TRUNCATED, fitting.length < data.length);
  }
}

const NOTHING = new Uint8Array(0);
