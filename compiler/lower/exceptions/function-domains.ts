// The arguments for which an intrinsic function has no value.

import {
  type Condition,
  type Expression,
  type FunctionCall,
  isNumeric,
} from "../../semantics/model/index.ts";
import { is } from "../structured.ts";
import type { Violation } from "./preconditions.ts";

export const outside = (value: Expression, least: number, greatest: number): Condition[] => [
  is(value, "<", least),
  is(value, ">", greatest),
];

/** The number of 9999-12-31, counted from 1601-01-01. */
const LAST_DAY = 3_067_671;

type Domain = (call: FunctionCall) => Condition[];

const within =
  (least: number, greatest: number): Domain =>
  ({ args }) =>
    outside(args[0]!, least, greatest);

const passing =
  (test: string): Domain =>
  (call) => [
    is({ ...call, name: test, result: { category: "integer" }, referenceModifier: undefined }, "<>", 0),
  ];

const positive: Domain = ({ args }) => [is(args[0]!, "<=", 0)];
const notNegative: Domain = ({ args }) => [is(args[0]!, "<", 0)];
const divides: Domain = ({ args }) => [is(args[1]!, "=", 0)];

/** When the arguments of each function are outside its domain. Unchecked, such a function gives zero. */
const NUMERIC_DOMAINS: Readonly<Record<string, Domain>> = {
  ACOS: within(-1, 1),
  ANNUITY: ({ args }) => [is(args[0]!, "<", 0), is(args[1]!, "<", 1)],
  ASIN: within(-1, 1),
  CHAR: within(1, 256),
  "DATE-OF-INTEGER": within(1, LAST_DAY),
  "DAY-OF-INTEGER": within(1, LAST_DAY),
  FACTORIAL: notNegative,
  "INTEGER-OF-DATE": passing("TEST-DATE-YYYYMMDD"),
  "INTEGER-OF-DAY": passing("TEST-DAY-YYYYDDD"),
  LOG: positive,
  LOG10: positive,
  MOD: divides,
  "PRESENT-VALUE": ({ args }) => [is(args[0]!, "<=", -1)],
  REM: divides,
  SQRT: notNegative,
  "YEAR-TO-YYYY": within(0, 99),
};

const TEXT_DOMAINS: Readonly<Record<string, Domain>> = {
  "INTEGER-OF-FORMATTED-DATE": passing("TEST-FORMATTED-DATETIME"),
  NUMVAL: passing("TEST-NUMVAL"),
  "NUMVAL-C": passing("TEST-NUMVAL-C"),
  "NUMVAL-F": passing("TEST-NUMVAL-F"),
};

const DAYS = [1, LAST_DAY + 1] as const;
const SECONDS = [0, 24 * 60 * 60] as const;
const OFFSET_MINUTES = [1 - 24 * 60, 24 * 60] as const;

/** Of the formatted dates and times, the arguments after the format. */
const FORMATTED: Readonly<Record<string, readonly (readonly [least: number, beyond: number])[]>> = {
  "FORMATTED-DATE": [DAYS],
  "FORMATTED-DATETIME": [DAYS, SECONDS, OFFSET_MINUTES],
  "FORMATTED-TIME": [SECONDS, OFFSET_MINUTES],
};

const formatted: Domain = ({ name, args }) =>
  (FORMATTED[name] ?? []).flatMap(([least, beyond], index) => {
    const value = args[index + 1];
    return value && isNumeric(value) ? [is(value, "<", least), is(value, ">=", beyond)] : [];
  });

export function badArguments(call: FunctionCall): Violation[] {
  const domain =
    TEXT_DOMAINS[call.name] ?? (call.args.every(isNumeric) ? NUMERIC_DOMAINS[call.name] : undefined);
  return (domain ?? formatted)(call).map((condition) => ({ exception: "EC-ARGUMENT-FUNCTION", condition }));
}
