// The few functions of the C library that programs written for GnuCOBOL commonly call.

import { decodeLatin1 } from "../../vm/data/charset.ts";
import { readStored } from "../../vm/data/numbers.ts";
import { type Library, type RunContext, RuntimeError } from "../../vm/host.ts";
import type { Parameters } from "./parameters.ts";
import { processId, sleep } from "./process.ts";
import { asRoutines, type RoutineHost } from "./routine.ts";

const CONVERSION = /%([-+ 0#]*)(\d{0,4})(?:\.(\d{0,2}))?(?:hh?|ll?|z)?(.?)/gs;

export function createCLibrary(context: RunContext, host: RoutineHost): Library {
  /** Text here has one character for each byte. */
  const print = (text: string): number => {
    host.console.write(Uint8Array.from(text, (character) => character.charCodeAt(0)));
    return text.length;
  };
  return {
    routines: asRoutines(context, {
      printf: (parameters) => print(formatted(parameters)),
      puts: (parameters) => print(`${stringAt(parameters, 0)}\n`),
      putchar(parameters) {
        print(String.fromCharCode(parameters.binary(0) & 0xff));
        return parameters.binary(0) & 0xff;
      },
      strlen: (parameters) => stringAt(parameters, 0).length,
      sleep: (parameters) => sleep(host, parameters.number(0) * 1000),
      usleep: (parameters) => sleep(host, parameters.number(0) / 1000),
      getpid: processId,
    }),
  };
}

/** A string ends at a NUL, or else where its item does. */
function stringAt(parameters: Parameters, position: number): string {
  if (parameters.argument(position).mode === "value") {
    throw parameters.mismatch(position, "is a string, so it must be passed BY REFERENCE or BY CONTENT");
  }
  return decodeLatin1(parameters.bytes(position), parameters.context.charset).split("\0")[0]!;
}

function formatted(parameters: Parameters): string {
  let position = 0;
  return stringAt(parameters, 0).replace(CONVERSION, (_, flags: string, width: string, precision, letter) => {
    if (letter === "%") return "%";
    const converted = convert(
      parameters,
      ++position,
      letter,
      precision === undefined ? undefined : +precision,
    );
    const isNumber = !"sc".includes(letter);
    const text =
      isNumber && !converted.startsWith("-") ? (/[+ ]/.exec(flags)?.[0] ?? "") + converted : converted;
    if (flags.includes("-")) return text.padEnd(Number(width));
    if (!isNumber || !flags.includes("0")) return text.padStart(Number(width));
    const [, sign, digits] = /^([-+ ]?)(.*)/.exec(text)!;
    return sign + digits!.padStart(Number(width) - sign!.length, "0");
  });
}

function convert(parameters: Parameters, position: number, letter: string, precision?: number): string {
  const whole = (): bigint => {
    const { format } = parameters.argument(position);
    const isExact = format !== undefined && format.usage !== "float" && format.scale === 0;
    const stored = isExact
      ? readStored(parameters.bytes(position), format, parameters.context.charset)
      : undefined;
    return stored ?? BigInt(parameters.binary(position));
  };
  switch (letter) {
    case "s":
      return stringAt(parameters, position).slice(0, precision);
    case "c":
      return String.fromCharCode(parameters.binary(position) & 0xff);
    case "d":
    case "i":
    case "u":
      return whole().toString();
    case "x":
      return whole().toString(16);
    case "X":
      return whole().toString(16).toUpperCase();
    case "f":
      return parameters.number(position).toFixed(precision ?? 6);
    default:
      throw new RuntimeError("EC-IMP", `the conversion %${letter} of printf is not supported`);
  }
}
