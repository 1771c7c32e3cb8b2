// The functions that ask about the locale, the caller, and what a pointer points to.

import { Register } from "../../vm/bytecode/machine.ts";
import { type RunContext, RuntimeError, type Service } from "../../vm/host.ts";
import type { Calendar } from "./calendar.ts";
import { textArgument } from "./calls.ts";
import { SECONDS_A_DAY } from "./formatted-dates.ts";
import { textResult } from "./results.ts";

const INVALID = " ".repeat(10);

const twoDigits = (parts: readonly number[], separator: string): string =>
  parts.map((part) => String(part % 100).padStart(2, "0")).join(separator);

/** A number of the form AABBCC as its three parts. */
const partsOf = (number: number, base: number): [number, number, number] => [
  Math.floor(number / base ** 2),
  Math.floor(number / base) % base,
  number % base,
];

/** The locale is always POSIX's, so that a program gives the same results on any host. */
export function localeServices(context: RunContext, calendar: Calendar): Record<string, Service> {
  return {
    localeDate(call) {
      const [year, month, day] = partsOf(call.integer(0), 100);
      return textResult(
        call,
        calendar.ofDate(year, month, day) ? twoDigits([month, day, year], "/") : INVALID,
        context,
      );
    },
    localeTime(call) {
      const parts = partsOf(call.integer(0), 100);
      const isValid = call.integer(0) >= 0 && parts[0] <= 24 && parts[1] < 60 && parts[2] < 60;
      return textResult(call, isValid ? twoDigits(parts, ":") : INVALID, context);
    },
    localeTimeFromSeconds(call) {
      const isValid = call.integer(0) >= 0 && call.integer(0) < SECONDS_A_DAY;
      return textResult(call, isValid ? twoDigits(partsOf(call.integer(0), 60), ":") : INVALID, context);
    },
    localeCompare(call) {
      const [a, b] = [0, 1].map((position) => textArgument(call, position, context).trimEnd());
      return textResult(call, a! < b! ? "<" : a === b ? "=" : ">", context);
    },
  };
}

export function programServices(context: RunContext): Record<string, Service> {
  return {
    moduleCallerId: (call) => textResult(call, context.callingProgram() ?? "", context),

    /** Takes a pointer, and one to use in the place of NULL. */
    pointerOr: (call) => call.integer(0) || call.integer(1),

    /** Takes a pointer and a limit, and gives how many bytes from it on can be read. */
    pointerReach(call) {
      const end = context.memory.data.getUint32(Register.storageEnd, true);
      return call.integer(0) === 0 ? 0 : Math.max(0, Math.min(end - call.integer(0), call.integer(1)));
    },

    /** Takes those bytes, and perhaps a length. Without one, or with 0, the content ends at a zero byte. */
    contentLength(call) {
      const wanted = call.count > 1 ? call.integer(1) : 0;
      if (call.length(0) === 0) return 0;
      const length = wanted > 0 ? wanted : call.bytes(0).indexOf(0);
      if (length >= 0 && length <= call.length(0)) return length;
      throw new RuntimeError(
        "EC-BOUND-PTR",
        `the content at the pointer goes on past the ${call.length(0)} bytes that can be read`,
      );
    },
  };
}
