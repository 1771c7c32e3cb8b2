// Boolean values pass between services as the characters 0 and 1.

import { decodeLatin1 } from "../../vm/data/charset.ts";
import { readBits, writeBits } from "../../vm/data/national.ts";
import { type RunContext, RuntimeError, type Service, type ServiceCall } from "../../vm/host.ts";
import { textResult } from "../intrinsics/results.ts";

/** The bytes, the first bit and the count of bits that are the parameters from `position` on. */
function bitsAt(call: ServiceCall, position: number): [bytes: Uint8Array, start: number, count: number] {
  const [bytes, start, count] = [
    call.bytes(position),
    call.integer(position + 1),
    call.integer(position + 2),
  ];
  if (start < 0 || count < 0 || start + count > bytes.length * 8) {
    throw new RuntimeError("EC-BOUND-REF-MOD", "these bits are not within their item");
  }
  return [bytes, start, count];
}

export function booleanServices(context: RunContext): Record<string, Service> {
  const textAt = (call: ServiceCall, position: number) => decodeLatin1(call.bytes(position), context.charset);

  /** The shorter operand is padded with zeros on its right. */
  const operator =
    (operate: (a: boolean, b: boolean) => boolean): Service =>
    (call) => {
      const [a, b] = [textAt(call, 0), call.count > 2 ? textAt(call, 1) : ""];
      const length = Math.max(a.length, b.length);
      const bits = Array.from({ length }, (_, at) => Number(operate(a[at] === "1", b[at] === "1")));
      return textResult(call, bits.join(""), context);
    };

  return {
    bAnd: operator((a, b) => a && b),
    bOr: operator((a, b) => a || b),
    bXor: operator((a, b) => a !== b),
    bNot: operator((a) => !a),

    loadBits: (call) => textResult(call, readBits(...bitsAt(call, 0)), context),

    storeBits(call) {
      const [bytes, start, count] = bitsAt(call, 1);
      const text = textAt(call, 0);
      const fitted = call.integer(4) ? text.padStart(count, "0").slice(-count) : text.padEnd(count, "0");
      writeBits(bytes, start, fitted.slice(0, count));
    },

    fillBits(call) {
      const [bytes, start, count] = bitsAt(call, 1);
      writeBits(bytes, start, "".padEnd(count, textAt(call, 0)));
    },

    booleanOfInteger(call) {
      const [, digits, exponent = "0"] = /^(\d+)(?:e\+?(\d{1,3}))?$/i.exec(call.decimal(0) ?? "") ?? [];
      const length = call.integer(1);
      if (digits === undefined || length < 1 || length > call.length(2)) {
        const needed = `an integer that is not negative, and a length from 1 to ${call.length(2)}`;
        throw new RuntimeError("EC-ARGUMENT-FUNCTION", `BOOLEAN-OF-INTEGER needs ${needed}`);
      }
      const value = BigInt(digits) * 10n ** BigInt(exponent);
      return textResult(call, value.toString(2).padStart(length, "0").slice(-length), context);
    },

    integerOfBoolean: (call) => String(BigInt(`0b0${textAt(call, 0).replace(/[^1]/g, "0")}`)),
  };
}
