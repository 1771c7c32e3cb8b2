// The functions whose result is text. Each pushes its address and length.

import type { ServiceParameter } from "../../../vm/bytecode/module.ts";
import { TrimSide } from "../../../vm/bytecode/text-operands.ts";
import { encodeLatin1 } from "../../../vm/data/charset.ts";
import type { FunctionName } from "../../semantics/functions.ts";
import { constantInteger, maximumLength } from "../../semantics/model/index.ts";
import { pushAddress, pushReference } from "../addresses.ts";
import { pushConversion } from "../byte-tables.ts";
import type { Generator } from "../generator.ts";
import { addInteger, pushInteger, setInteger, storeInteger } from "../numbers/integers.ts";
import { SMALL_INTEGER } from "../temporaries.ts";
import { pushBytes } from "../text.ts";
import { clamp } from "./arithmetic.ts";
import { compilationTime, formattedCompilationTime } from "./build-facts.ts";
import {
  type Call,
  emitService,
  pushArguments,
  pushBuiltText,
  pushTextArgument,
  pushWholeNumber,
  serviceName,
} from "./calls.ts";
import { pushContentAddress, pushContentLength } from "./content.ts";
import { GREATEST, gatherList, LEAST, pushChoice } from "./lists.ts";

type Lowering = (g: Generator, call: Call) => void;

const UPPER_CASE = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const LOWER_CASE = UPPER_CASE.toLowerCase();

function pushLatin1(g: Generator, text: string): void {
  pushBytes(g, encodeLatin1(text, g.options.charset));
}

function service(...parameters: ServiceParameter[]): Lowering {
  return (g, call) =>
    pushBuiltText(g, call, (pushTarget) => {
      const pops = pushArguments(g, call, parameters);
      pushTarget();
      emitService(g, serviceName(call), [...pops, "target"], "integer");
    });
}

const ofList: Lowering = (g, call) =>
  pushBuiltText(g, call, (pushTarget) => {
    gatherList(g, call, "texts");
    pushTarget();
    emitService(g, serviceName(call), ["target"], "integer");
  });

const ofLastException: Lowering = (g, call) =>
  pushBuiltText(g, call, (pushTarget) => {
    pushTarget();
    g.emit("Service", {
      library: "exceptions",
      name: serviceName(call),
      pops: ["target"],
      pushes: ["integer"],
    });
  });

function chosen(direction: number): Lowering {
  return (g, call) =>
    pushBuiltText(g, call, (pushTarget) => {
      pushChoice(g, call, direction);
      pushTarget();
      emitService(g, "extremeText", ["integer", "source", "target"], "integer");
    });
}

function translation(from: string, to: string): Lowering {
  return (g, call) =>
    pushBuiltText(g, call, (pushTarget) => {
      const { charset } = g.options;
      pushTextArgument(g, call, 0);
      const rows = pushConversion(g, encodeLatin1(from, charset), encodeLatin1(to, charset));
      pushTarget();
      g.emit("Translate", rows);
    });
}

const reverse: Lowering = (g, call) =>
  pushBuiltText(g, call, (pushTarget) => {
    pushTextArgument(g, call, 0);
    pushTarget();
    g.emit("Reverse");
  });

/** The result is a part of the argument, and is not copied. */
const trim: Lowering = (g, call) => {
  pushTextArgument(g, call, 0);
  g.emit("Trim", call.side ? TrimSide[call.side] : TrimSide.leading | TrimSide.trailing);
  g.emit("TrimmedLength");
};

/** Each part is copied by a translation that changes nothing, which tells how long it was. */
const concatenate: Lowering = (g, call) => {
  const result = g.temporaries.scratch(maximumLength({ ...call, referenceModifier: undefined }));
  const position = g.temporaries.scratch(SMALL_INTEGER);
  setInteger(g, position, 1);
  for (const index of call.args.keys()) {
    pushTextArgument(g, call, index);
    const rows = pushConversion(g, [], []);
    pushReference(g, { ...result, referenceModifier: { start: position } }, "receiving");
    g.emit("Translate", rows);
    pushInteger(g, position);
    g.emit("Add");
    storeInteger(g, position);
  }
  addInteger(g, position, -1);
  pushAddress(g, result);
  pushInteger(g, position);
};

/** The character at each place in the collating sequence, and one more for the places that it lacks. */
function charactersInOrder(g: Generator): Uint8Array {
  const sequence = g.program.specialNames.collatingSequence;
  const characters = new Uint8Array(257).fill(sequence?.lowValue ?? 0);
  for (let byte = 255; byte >= 0; byte--) {
    const rank = sequence?.ranks[byte] ?? byte;
    if (rank > 0) characters[rank] = byte;
  }
  return characters;
}

const character: Lowering = (g, call) => {
  const characters = charactersInOrder(g);
  const place = constantInteger(call.args[0]);
  if (place !== undefined) {
    pushBytes(g, Uint8Array.of(characters[place - 1] ?? characters[0]!));
    return;
  }
  g.emit("Constant", g.storage.constant(characters));
  pushWholeNumber(g, call, 0);
  clamp(g, 1, characters.length);
  g.emit("Subscript", 1, characters.length);
  g.emit("Integer", 1);
};

export const ALPHANUMERIC_FUNCTIONS = {
  "BIT-OF": service("source"),
  "BIT-TO-CHAR": service("source"),
  CHAR: character,
  CONCAT: concatenate,
  CONCATENATE: concatenate,
  "CONTENT-OF"(g, call) {
    pushContentAddress(g, call);
    pushContentLength(g, call);
  },
  "CURRENCY-SYMBOL": (g) => pushBytes(g, g.program.specialNames.currency),
  "CURRENT-DATE": service(),
  "EXCEPTION-FILE": ofLastException,
  "EXCEPTION-LOCATION": ofLastException,
  "EXCEPTION-STATEMENT": ofLastException,
  "EXCEPTION-STATUS": ofLastException,
  "FORMATTED-CURRENT-DATE": service("source"),
  "FORMATTED-DATE": service("source", "integer"),
  "FORMATTED-DATETIME": service("source", "integer", "decimal", "integer"),
  "FORMATTED-TIME": service("source", "decimal", "integer"),
  "HEX-OF": service("source"),
  "HEX-TO-CHAR": service("source"),
  "LOCALE-COMPARE": service("source", "source"),
  "LOCALE-DATE": service("integer"),
  "LOCALE-TIME": service("integer"),
  "LOCALE-TIME-FROM-SECONDS": service("integer"),
  "LOWER-CASE": translation(UPPER_CASE, LOWER_CASE),
  MAX: chosen(GREATEST),
  MIN: chosen(LEAST),
  "MODULE-CALLER-ID": service(),
  "MODULE-FORMATTED-DATE": (g) => pushLatin1(g, formattedCompilationTime(g)),
  "MODULE-ID": (g) => pushLatin1(g, g.program.externalName),
  "MODULE-PATH": (g) => pushLatin1(g, g.program.span.file),
  "MODULE-SOURCE": (g) => pushLatin1(g, g.program.span.file),
  "MONETARY-DECIMAL-POINT": (g) => pushLatin1(g, ""),
  "MONETARY-THOUSANDS-SEPARATOR": (g) => pushLatin1(g, ""),
  "NUMERIC-DECIMAL-POINT": (g) => pushLatin1(g, "."),
  "NUMERIC-THOUSANDS-SEPARATOR": (g) => pushLatin1(g, ""),
  REVERSE: reverse,
  SUBSTITUTE: ofList,
  "SUBSTITUTE-CASE": ofList,
  TRIM: trim,
  "UPPER-CASE": translation(LOWER_CASE, UPPER_CASE),
  "WHEN-COMPILED": (g) => pushLatin1(g, compilationTime(g)),
} satisfies Partial<Record<FunctionName, Lowering>>;
