// The functions and operators that take or give national, double-byte or boolean characters.

import type { ServiceParameter } from "../../../vm/bytecode/module.ts";
import { TrimSide } from "../../../vm/bytecode/text-operands.ts";
import { WIDE } from "../../../vm/data/national.ts";
import { isNumeric, type Reference, wideCodingOf } from "../../semantics/model/index.ts";
import {
  type Call,
  pushArguments,
  pushBuiltText,
  pushTextArgument,
  serviceName,
} from "../functions/calls.ts";
import type { Generator } from "../generator.ts";
import { pushText } from "../text.ts";
import { asCoded, emitCharacters, pushBits, pushCharacter } from "./services.ts";

type Lowering = (g: Generator, call: Call) => void;

/** `push` pushes the parameters that come before the target, and gives their kinds. */
function built(name: string | undefined, push: (g: Generator, call: Call) => ServiceParameter[]): Lowering {
  return (g, call) =>
    pushBuiltText(g, call, (pushTarget) => {
      const pops = push(g, call);
      pushTarget();
      emitCharacters(g, name ?? serviceName(call), [...pops, "target"], "integer");
    });
}

const service = (...parameters: ServiceParameter[]): Lowering =>
  built(undefined, (g, call) => pushArguments(g, call, parameters));

/** A second argument is IBM's number of a code page, or the standard's substitution character. */
function conversion(withCodePage: string): Lowering {
  return (g, call) => {
    const hasCodePage = call.args[1] !== undefined && isNumeric(call.args[1]);
    const parameters: ServiceParameter[] = ["source", hasCodePage ? "integer" : "source"];
    built(hasCodePage ? withCodePage : undefined, () => pushArguments(g, call, parameters))(g, call);
  };
}

/** The result of the function whose name lacks the -N, in national characters. */
function nationalForm(g: Generator, call: Call): void {
  const result = { category: "alphanumeric", maximumLength: call.result.maximumLength! / WIDE } as const;
  pushText(
    g,
    asCoded(g, { ...call, name: call.name.slice(0, -2), result, referenceModifier: undefined }, "national"),
  );
}

/** The functions that have no other lowering. */
export const CODED_FUNCTIONS = {
  "B-AND": service("source", "source"),
  "B-NOT": service("source"),
  "B-OR": service("source", "source"),
  "B-XOR": service("source", "source"),
  "BOOLEAN-OF-INTEGER": service("decimal", "integer"),
  "CHAR-NATIONAL": service("integer"),
  "DISPLAY-OF": conversion("encodeCodePage"),
  "EXCEPTION-FILE-N": nationalForm,
  "EXCEPTION-LOCATION-N": nationalForm,
  "NATIONAL-OF": conversion("decodeCodePage"),
  "STANDARD-COMPARE": service("source", "source"),
  /** The bits of an item, as the characters 0 and 1. */
  bits: built("loadBits", (g, { args }) => {
    pushBits(g, args[0] as Reference);
    return ["source", "integer", "integer"];
  }),
} satisfies Record<string, Lowering>;

function changeCase(g: Generator, call: Call): void {
  if (call.result.coding === "national") service("source")(g, call);
  else built(`${serviceName(call)}DoubleByte`, () => pushArguments(g, call, ["source"]))(g, call);
}

/** The lowerings that take the place of the usual ones when the result has wide characters. */
export const WIDE_FUNCTIONS: Readonly<Record<string, Lowering>> = {
  "LOWER-CASE": changeCase,
  REVERSE: service("source"),
  TRIM: built(undefined, (g, call) => {
    pushTextArgument(g, call, 0);
    pushCharacter(g, " ", wideCodingOf(call));
    g.emit("Integer", call.side ? TrimSide[call.side] : TrimSide.leading | TrimSide.trailing);
    return ["source", "source", "integer"];
  }),
  "UPPER-CASE": changeCase,
};
