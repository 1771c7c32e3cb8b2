import { type RunContext, RuntimeError, type Service, type ServiceCall } from "../../vm/host.ts";
import { showResult } from "../system/number-text.ts";
import { textArgument } from "./calls.ts";
import type { Lists } from "./lists.ts";
import { bytesResult, resultTooLong, textResult } from "./results.ts";

const LOWER_CASE_LETTERS = /[a-z]/g;

/** How a byte is written out. */
interface Notation {
  readonly name: string;
  readonly radix: number;
  readonly width: number;
  readonly digits: RegExp;
}

const HEXADECIMAL: Notation = { name: "hexadecimal", radix: 16, width: 2, digits: /^[0-9a-f]*$/i };
const BINARY: Notation = { name: "binary", radix: 2, width: 8, digits: /^[01]*$/ };

export function stringServices(context: RunContext, lists: Lists): Record<string, Service> {
  const { fromLatin1, toLatin1 } = context.charset;
  const exactly = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const ignoringCase = toLatin1.map((character) => fromLatin1[upperCase(character)]!);

  const encode =
    ({ radix, width }: Notation): Service =>
    (call) => {
      const digits = Array.from(call.bytes(0), (byte) => byte.toString(radix).padStart(width, "0"));
      return textResult(call, digits.join("").toUpperCase(), context);
    };

  const decode =
    ({ name, radix, width, digits }: Notation): Service =>
    (call) => {
      const text = textArgument(call, 0, context);
      if (text.length % width !== 0 || !digits.test(text)) {
        throw new RuntimeError(
          "EC-ARGUMENT-FUNCTION",
          `the argument must have ${width} ${name} digits for each byte`,
        );
      }
      const byteAt = (index: number): number =>
        Number.parseInt(text.slice(index * width, (index + 1) * width), radix);
      return bytesResult(
        call,
        Uint8Array.from({ length: text.length / width }, (_, index) => byteAt(index)),
      );
    };

  return {
    bitOf: encode(BINARY),
    bitToChar: decode(BINARY),
    hexOf: encode(HEXADECIMAL),
    hexToChar: decode(HEXADECIMAL),
    numberText: (call) => {
      const point = call.integer(1) === 0 ? "." : ",";
      return textResult(call, showResult(call.decimal(0) ?? "0", point), context);
    },
    substitute: (call) => substitute(lists.closeTexts(), exactly, call),
    substituteCase: (call) => substitute(lists.closeTexts(), ignoringCase, call),
  };
}

function upperCase(character: number): number {
  return String.fromCharCode(character)
    .replace(LOWER_CASE_LETTERS, (letter) => letter.toUpperCase())
    .charCodeAt(0);
}

/** At each position the first pattern that matches is replaced, and what replaces it is not examined. */
function substitute(
  [subject, ...pairs]: readonly Uint8Array[],
  folding: Uint8Array,
  call: ServiceCall,
): number {
  const target = call.bytes(0);
  const text = subject!;
  const matchesAt = (pattern: Uint8Array, at: number): boolean => {
    if (at + pattern.length > text.length) return false;
    let same = 0;
    while (same < pattern.length && folding[pattern[same]!] === folding[text[at + same]!]) same++;
    return same > 0 && same === pattern.length;
  };

  let length = 0;
  for (let at = 0; at < text.length; ) {
    let index = 0;
    while (index < pairs.length && !matchesAt(pairs[index]!, at)) index += 2;
    if (index < pairs.length) {
      length = append(target, length, pairs[index + 1]!);
      at += pairs[index]!.length;
    } else if (length < target.length) {
      target[length++] = text[at++]!;
    } else {
      throw resultTooLong(target.length);
    }
  }
  return length;
}

function append(target: Uint8Array, length: number, text: Uint8Array): number {
  if (length + text.length > target.length) throw resultTooLong(target.length);
  target.set(text, length);
  return length + text.length;
}
