// The intrinsic functions on national and double-byte text. A service has its function's name in camel case.

import { TrimSide } from "../../vm/bytecode/text-operands.ts";
import { decodeUnits, encodeLeniently, encodeUnits } from "../../vm/data/national.ts";
import { type RunContext, RuntimeError, type Service, type ServiceCall } from "../../vm/host.ts";
import { bytesResult, textResult } from "../intrinsics/results.ts";
import { type CodePage, codePageOfStorage, findCodePage, UTF_16 } from "./code-pages.ts";

const LONE_SURROGATES = /\p{Surrogate}/gu;

export function functionServices(context: RunContext): Record<string, Service> {
  const storage = { charset: context.charset, encoding: context.options.encoding };
  const alphanumeric = codePageOfStorage(storage);
  const national = (call: ServiceCall, position = 0) => decodeUnits(call.bytes(position));
  const nationalResult = (call: ServiceCall, text: string) => bytesResult(call, encodeUnits(text));
  let collator: Intl.Collator | undefined;

  /** A letter whose other case is longer, as that of ß is, stays as it is. */
  const changeCase =
    (coding: CodePage, change: (character: string) => string): Service =>
    (call) => {
      const changed = Array.from(coding.decode(call.bytes(0)), (one) =>
        change(one).length === one.length ? change(one) : one,
      );
      return bytesResult(call, coding.encode(changed.join("")));
    };

  return {
    nationalOf(call) {
      const text = alphanumeric.decode(call.bytes(0));
      return nationalResult(
        call,
        call.count > 2 ? text.replace(LONE_SURROGATES, () => national(call, 1)[0] ?? "") : text,
      );
    },
    displayOf(call) {
      const substitute = call.count > 2 ? alphanumeric.decode(call.bytes(1))[0] : undefined;
      return bytesResult(call, encodeLeniently(national(call), storage, substitute));
    },
    decodeCodePage: (call) => nationalResult(call, codePageOf(call).decode(call.bytes(0))),
    encodeCodePage: (call) => bytesResult(call, codePageOf(call).encode(national(call))),

    charNational(call) {
      const place = call.integer(0);
      return nationalResult(call, String.fromCharCode(place >= 1 && place <= 0x10000 ? place - 1 : 0));
    },
    ord: (call) => (national(call).charCodeAt(0) || 0) + 1,

    upperCase: changeCase(UTF_16, (character) => character.toUpperCase()),
    lowerCase: changeCase(UTF_16, (character) => character.toLowerCase()),
    upperCaseDoubleByte: changeCase(alphanumeric, (character) =>
      character.replace(/[ａ-ｚ]/, (letter) => letter.toUpperCase()),
    ),
    lowerCaseDoubleByte: changeCase(alphanumeric, (character) =>
      character.replace(/[Ａ-Ｚ]/, (letter) => letter.toLowerCase()),
    ),

    reverse: (call) => nationalResult(call, Array.from(national(call)).reverse().join("")),

    /** Takes the text, its kind of space, and the `TrimSide`. */
    trim(call) {
      const [text, space, sides] = [national(call), national(call, 1), call.integer(2)];
      let [start, end] = [0, text.length];
      while (sides & TrimSide.trailing && end > 0 && text[end - 1] === space) end--;
      while (sides & TrimSide.leading && start < end && text[start] === space) start++;
      return nationalResult(call, text.slice(start, end));
    },

    /** English has the default order of ISO/IEC 14651, and naming it keeps the host's locale out. */
    standardCompare(call) {
      collator ??= new Intl.Collator("en");
      const order = collator.compare(national(call).trimEnd(), national(call, 1).trimEnd());
      return textResult(call, "<=>"[Math.sign(order) + 1]!, context);
    },
  };
}

function codePageOf(call: ServiceCall): CodePage {
  const codePage = findCodePage(call.integer(1));
  if (!codePage)
    throw new RuntimeError("EC-ARGUMENT-FUNCTION", `code page ${call.integer(1)} is not supported`);
  return codePage;
}
