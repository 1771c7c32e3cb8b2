// STRING and UNSTRING on characters of two bytes. Positions count characters, from 0.

import { UnstringPart } from "../../vm/bytecode/text-operands.ts";
import { decodeUnits, encodeUnits, WIDE } from "../../vm/data/national.ts";
import type { Service } from "../../vm/host.ts";
import { bytesResult } from "../intrinsics/results.ts";

export function stringServices(): Record<string, Service> {
  let position = 0;
  let overflowed = false;
  return {
    stringStart(call) {
      position = call.integer(0) - 1;
      overflowed = position < 0 || position * WIDE >= call.length(1);
    },

    /** Takes a source, its delimiter or nothing, and the target. */
    stringAppend(call) {
      if (overflowed) return;
      const [source, delimiter, target] = [
        decodeUnits(call.bytes(0)),
        decodeUnits(call.bytes(1)),
        call.bytes(2),
      ];
      const text = delimiter ? source.split(delimiter, 1)[0]! : source;
      const fitting = text.slice(0, Math.floor(target.length / WIDE) - position);
      target.set(encodeUnits(fitting), position * WIDE);
      position += fitting.length;
      overflowed = fitting.length < text.length;
    },

    stringPointer: () => position + 1,
    stringOverflow: () => Number(overflowed),
  };
}

export function unstringServices(): Record<string, Service> {
  let source = "";
  let position = 0;
  let startedOutside = false;
  let delimiters: { readonly text: string; readonly all: boolean }[] = [];
  let fields = 0;
  const parts: string[] = [];

  function takeField(width: number): void {
    const start = position;
    const delimiterHere = () => delimiters.find(({ text }) => source.startsWith(text, position));
    if (delimiters.length === 0) position = Math.min(start + width, source.length);
    else while (position < source.length && !delimiterHere()) position++;
    const delimiter = delimiterHere();
    parts[UnstringPart.field] = source.slice(start, position);
    parts[UnstringPart.delimiter] = delimiter?.text ?? "";
    if (!delimiter) return;
    do position += delimiter.text.length;
    while (delimiter.all && source.startsWith(delimiter.text, position));
  }

  return {
    unstringStart(call) {
      source = decodeUnits(call.bytes(0));
      position = call.integer(1) - 1;
      startedOutside = position < 0 || position >= source.length;
      delimiters = [];
      fields = 0;
    },

    unstringDelimiter(call) {
      const text = decodeUnits(call.bytes(0));
      if (text) delimiters.push({ text, all: call.integer(1) !== 0 });
    },

    /** Gives 0 if there is no field left. */
    unstringNext(call) {
      if (startedOutside || position >= source.length) return 0;
      takeField(call.integer(0));
      return ++fields;
    },

    unstringPart: (call) => bytesResult(call, encodeUnits(parts[call.integer(0)] ?? "")),
    unstringCount: () => parts[UnstringPart.field]?.length ?? 0,
    unstringPointer: () => position + 1,
    unstringTally: () => fields,
    unstringOverflow: () => Number(startedOutside || position < source.length),
  };
}
