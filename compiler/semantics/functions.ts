// The intrinsic functions: what each takes and what it gives.

import { EXCEPTION_NAME_LENGTH } from "../../vm/data/exception-names.ts";
import { WIDE } from "../../vm/data/national.ts";
import { functionMessages as messages } from "../diagnostics/catalogue/functions.ts";
import { type Diagnostics, didYouMean, type Span } from "../diagnostics/index.ts";
import { limits } from "../limits.ts";
import {
  categoryOf,
  codingOf,
  constantInteger,
  type Expression,
  type FunctionResult,
  isInteger,
  isNumeric,
  isOperand,
  LONGEST_NARROWED,
  maximumLength,
  type Operand,
  staticLength,
} from "./model/index.ts";

/** A "comparable" argument is a number or text, like the others of its call. An "item" is a numeric one. */
export type Parameter =
  | "number"
  | "text"
  | "comparable"
  | "item"
  | "operand"
  | "national"
  | "bytes"
  | "boolean"
  | "pointer"
  | "digits";

type ResultRule = (args: readonly Expression[]) => FunctionResult;

interface Signature {
  readonly required: readonly Parameter[];
  readonly optional?: readonly Parameter[];
  /** May follow any number of times. */
  readonly repeated?: readonly Parameter[];
  /** The repeated argument may be a table with the subscript ALL. */
  readonly takesTables?: boolean;
  readonly result: ResultRule;
}

const integer: ResultRule = () => ({ category: "integer" });
const numeric: ResultRule = () => ({ category: "numeric" });
const numberLikeArguments: ResultRule = (args) => ({
  category: args.every(isInteger) ? "integer" : "numeric",
});

function text(maximum: number, fixedLength: boolean): FunctionResult {
  return { category: "alphanumeric", maximumLength: maximum, fixedLength };
}

const longest = (argument: Expression | undefined): number => maximumLength(argument as Operand);
const known = (argument: Expression | undefined): number | undefined => staticLength(argument as Operand);
const characters =
  (length: number): ResultRule =>
  () =>
    text(length, true);
const upTo =
  (length: number): ResultRule =>
  () =>
    text(length, false);

function lengthTimes(factor: number): ResultRule {
  return ([first]) => text(Math.ceil(longest(first) * factor), known(first) !== undefined);
}

const noLonger: ResultRule = ([first]) => text(longest(first), false);

const chosenArgument: ResultRule = (args) =>
  args.every(isNumeric) ? numberLikeArguments(args) : text(Math.max(...args.map(longest)), false);

const joined: ResultRule = (args) =>
  text(
    args.reduce((sum, argument) => sum + longest(argument), 0),
    args.every((argument) => known(argument) !== undefined),
  );

/** The result of SUBSTITUTE has room to grow by this much; past it is a run-time error. */
const SUBSTITUTION_GROWTH = 1 << 20;

const substituted: ResultRule = ([subject, ...pairs]) => {
  let factor = 1;
  for (let index = 0; index < pairs.length; index += 2) {
    factor = Math.max(factor, longest(pairs[index + 1]) / (known(pairs[index]) || 1));
  }
  const length = longest(subject);
  return text(Math.min(Math.ceil(length * factor), length + SUBSTITUTION_GROWTH), false);
};

function inNational(rule: ResultRule): ResultRule {
  return (args) => ({ ...text(rule(args).maximumLength! * WIDE, false), coding: "national" });
}

const MOST_BOOLEAN_POSITIONS = 4096;

const booleanOfLength: ResultRule = ([, length]) => {
  const count = constantInteger(length) ?? 0;
  const isFixed = count > 0 && count <= MOST_BOOLEAN_POSITIONS;
  return { ...text(isFixed ? count : MOST_BOOLEAN_POSITIONS, isFixed), isBoolean: true };
};

const LONGEST_NAME = 4096;

const takes = (required: Parameter[], result: ResultRule, optional: Parameter[] = []): Signature => ({
  required,
  optional,
  result,
});

const takesList = (parameter: Parameter, result: ResultRule): Signature => ({
  required: [parameter],
  repeated: [parameter],
  takesTables: true,
  result,
});

const substitution: Signature = {
  required: ["text", "text", "text"],
  repeated: ["text", "text"],
  result: substituted,
};

const concatenation: Signature = { required: ["text"], repeated: ["text"], result: joined };

const FUNCTIONS = {
  ABS: takes(["number"], numberLikeArguments),
  ACOS: takes(["number"], numeric),
  ANNUITY: takes(["number", "number"], numeric),
  ASIN: takes(["number"], numeric),
  ATAN: takes(["number"], numeric),
  "BIT-OF": takes(["operand"], lengthTimes(8)),
  "BIT-TO-CHAR": takes(["text"], lengthTimes(1 / 8)),
  "BOOLEAN-OF-INTEGER": takes(["number", "number"], booleanOfLength),
  "BYTE-LENGTH": takes(["operand"], integer),
  CHAR: takes(["number"], characters(1)),
  "CHAR-NATIONAL": takes(["number"], () => ({ ...text(WIDE, true), coding: "national" })),
  "COMBINED-DATETIME": takes(["number", "number"], numeric),
  CONCAT: concatenation,
  CONCATENATE: concatenation,
  "CONTENT-LENGTH": takes(["pointer"], integer),
  "CONTENT-OF": takes(["pointer"], upTo(limits.anyLengthBytes), ["number"]),
  COS: takes(["number"], numeric),
  "CURRENCY-SYMBOL": takes([], upTo(LONGEST_NAME)),
  "CURRENT-DATE": takes([], characters(21)),
  "DATE-OF-INTEGER": takes(["number"], integer),
  "DATE-TO-YYYYMMDD": takes(["number"], integer, ["number", "number"]),
  "DAY-OF-INTEGER": takes(["number"], integer),
  "DAY-TO-YYYYDDD": takes(["number"], integer, ["number", "number"]),
  "DISPLAY-OF": takes(["national"], ([first]) => text((longest(first) / WIDE) * LONGEST_NARROWED, false), [
    "comparable",
  ]),
  E: takes([], numeric),
  "EXCEPTION-FILE": takes([], upTo(LONGEST_NAME)),
  "EXCEPTION-FILE-N": takes([], inNational(upTo(LONGEST_NAME))),
  "EXCEPTION-LOCATION": takes([], upTo(LONGEST_NAME)),
  "EXCEPTION-LOCATION-N": takes([], inNational(upTo(LONGEST_NAME))),
  "EXCEPTION-STATEMENT": takes([], characters(EXCEPTION_NAME_LENGTH)),
  "EXCEPTION-STATUS": takes([], characters(EXCEPTION_NAME_LENGTH)),
  EXP: takes(["number"], numeric),
  EXP10: takes(["number"], numeric),
  FACTORIAL: takes(["number"], integer),
  "FORMATTED-CURRENT-DATE": takes(["text"], noLonger),
  "FORMATTED-DATE": takes(["text", "number"], noLonger),
  "FORMATTED-DATETIME": takes(["text", "number", "number"], noLonger, ["number"]),
  "FORMATTED-TIME": takes(["text", "number"], noLonger, ["number"]),
  "FRACTION-PART": takes(["number"], numeric),
  "HEX-OF": takes(["operand"], lengthTimes(2)),
  "HEX-TO-CHAR": takes(["text"], lengthTimes(1 / 2)),
  "HIGHEST-ALGEBRAIC": takes(["item"], numberLikeArguments),
  INTEGER: takes(["number"], integer),
  "INTEGER-OF-BOOLEAN": takes(["boolean"], integer),
  "INTEGER-OF-DATE": takes(["number"], integer),
  "INTEGER-OF-DAY": takes(["number"], integer),
  "INTEGER-OF-FORMATTED-DATE": takes(["text", "text"], integer),
  "INTEGER-PART": takes(["number"], integer),
  LENGTH: takes(["operand"], integer),
  "LENGTH-AN": takes(["operand"], integer),
  "LOCALE-COMPARE": takes(["text", "text"], characters(1)),
  "LOCALE-DATE": takes(["digits"], upTo(10)),
  "LOCALE-TIME": takes(["digits"], upTo(10)),
  "LOCALE-TIME-FROM-SECONDS": takes(["number"], upTo(10)),
  LOG: takes(["number"], numeric),
  LOG10: takes(["number"], numeric),
  "LOWER-CASE": takes(["text"], lengthTimes(1)),
  "LOWEST-ALGEBRAIC": takes(["item"], numberLikeArguments),
  MAX: takesList("comparable", chosenArgument),
  MEAN: takesList("number", numeric),
  MEDIAN: takesList("number", numeric),
  MIDRANGE: takesList("number", numeric),
  MIN: takesList("comparable", chosenArgument),
  MOD: takes(["number", "number"], numberLikeArguments),
  "MODULE-CALLER-ID": takes([], upTo(LONGEST_NAME)),
  "MODULE-DATE": takes([], integer),
  "MODULE-FORMATTED-DATE": takes([], characters(20)),
  "MODULE-ID": takes([], upTo(LONGEST_NAME)),
  "MODULE-PATH": takes([], upTo(LONGEST_NAME)),
  "MODULE-SOURCE": takes([], upTo(LONGEST_NAME)),
  "MODULE-TIME": takes([], integer),
  "MONETARY-DECIMAL-POINT": takes([], upTo(1)),
  "MONETARY-THOUSANDS-SEPARATOR": takes([], upTo(1)),
  "NATIONAL-OF": takes(
    ["bytes"],
    ([first]) => ({ ...text(longest(first) * WIDE, false), coding: "national" }),
    ["comparable"],
  ),
  "NUMERIC-DECIMAL-POINT": takes([], characters(1)),
  "NUMERIC-THOUSANDS-SEPARATOR": takes([], upTo(1)),
  NUMVAL: takes(["text"], numeric),
  "NUMVAL-C": takes(["text"], numeric, ["text"]),
  "NUMVAL-F": takes(["text"], numeric),
  ORD: takes(["text"], integer),
  "ORD-MAX": takesList("comparable", integer),
  "ORD-MIN": takesList("comparable", integer),
  PI: takes([], numeric),
  "PRESENT-VALUE": { ...takesList("number", numeric), required: ["number", "number"] },
  RANDOM: takes([], numeric, ["number"]),
  RANGE: takesList("number", numberLikeArguments),
  REM: takes(["number", "number"], numberLikeArguments),
  REVERSE: takes(["text"], lengthTimes(1)),
  "SECONDS-FROM-FORMATTED-TIME": takes(["text", "text"], numeric),
  "SECONDS-PAST-MIDNIGHT": takes([], integer),
  SIGN: takes(["number"], integer),
  SIN: takes(["number"], numeric),
  SQRT: takes(["number"], numeric),
  "STANDARD-COMPARE": takes(["text", "text"], characters(1)),
  "STANDARD-DEVIATION": takesList("number", numeric),
  "STORED-CHAR-LENGTH": takes(["text"], integer),
  SUBSTITUTE: substitution,
  "SUBSTITUTE-CASE": substitution,
  SUM: takesList("number", numberLikeArguments),
  "SYSTEM-OFFSET": takes([], integer),
  TAN: takes(["number"], numeric),
  "TEST-DATE-YYYYMMDD": takes(["number"], integer),
  "TEST-DAY-YYYYDDD": takes(["number"], integer),
  "TEST-FORMATTED-DATETIME": takes(["text", "text"], integer),
  "TEST-NUMVAL": takes(["text"], integer),
  "TEST-NUMVAL-C": takes(["text"], integer, ["text"]),
  "TEST-NUMVAL-F": takes(["text"], integer),
  TRIM: takes(["text"], noLonger),
  "UPPER-CASE": takes(["text"], lengthTimes(1)),
  VARIANCE: takesList("number", numeric),
  "WHEN-COMPILED": takes([], characters(21)),
  "YEAR-TO-YYYY": takes(["number"], integer, ["number", "number"]),
} satisfies Record<string, Signature>;

export type FunctionName = keyof typeof FUNCTIONS;

export const FUNCTION_NAMES = Object.keys(FUNCTIONS) as readonly FunctionName[];

/** Checks a call, and gives its result, or undefined once it has reported an error. */
export function resolveFunction(
  name: string,
  args: readonly Expression[],
  span: Span,
  diagnostics: Diagnostics,
): FunctionResult | undefined {
  if (!Object.hasOwn(FUNCTIONS, name)) {
    diagnostics.reportWith({ hint: didYouMean(name, FUNCTION_NAMES) }, messages.unknownFunction, span, name);
    return undefined;
  }
  const signature: Signature = FUNCTIONS[name as FunctionName];
  if (!acceptsCount(signature, args.length)) {
    diagnostics.report(messages.argumentCount, span, name, describeCount(signature), args.length);
    return undefined;
  }
  const checked = args.map((argument, index) => checkArgument(name, signature, argument, index, diagnostics));
  if (checked.includes(false)) return undefined;
  if (signature.required[0] === "comparable" && args.some(isNumeric) && !args.every(isNumeric)) {
    diagnostics.report(messages.mixedArguments, span, name);
    return undefined;
  }
  return signature.result(args);
}

/** Whether an argument stands for all the elements of a table. */
export function hasAllSubscript(argument: Expression): boolean {
  return argument.kind === "reference" && argument.subscripts.some(({ kind }) => kind === "allSubscript");
}

function acceptsCount({ required, optional = [], repeated }: Signature, count: number): boolean {
  const extra = count - required.length;
  return extra >= 0 && (repeated ? extra % repeated.length === 0 : extra <= optional.length);
}

function describeCount({ required, optional = [], repeated }: Signature): string {
  const least = required.length;
  if (repeated?.length === 2) return `an odd number of arguments, ${least} or more`;
  if (repeated) return `${least} or more arguments`;
  if (optional.length > 0) return `${least} to ${least + optional.length} arguments`;
  return least === 1 ? "1 argument" : `${least || "no"} arguments`;
}

function parameterAt({ required, optional = [], repeated = [] }: Signature, index: number): Parameter {
  return [...required, ...optional][index] ?? repeated[(index - required.length) % repeated.length]!;
}

const isText = (argument: Expression): boolean => isOperand(argument) && categoryOf(argument) !== "pointer";

const PARAMETERS: Record<Parameter, { description: string; accepts(argument: Expression): boolean }> = {
  // GnuCOBOL reads a number from an alphanumeric item or function, and programs rely on that for dates.
  number: {
    description: "numeric",
    accepts: (argument) => isNumeric(argument) || (isText(argument) && !("bytes" in argument)),
  },
  text: { description: "an item or a literal that holds characters", accepts: isText },
  comparable: {
    description: "numeric or alphanumeric",
    accepts: (argument) => isNumeric(argument) || isText(argument),
  },
  item: {
    description: "a fixed-point numeric item or a numeric-edited item",
    accepts: (argument) =>
      argument.kind === "reference" &&
      ["numeric", "numeric-edited"].includes(categoryOf(argument)) &&
      argument.item.format?.usage !== "float",
  },
  national: { description: "national", accepts: (argument) => codingOf(argument) === "national" },
  bytes: {
    description: "alphanumeric or double-byte text",
    accepts: (argument) => isText(argument) && (codingOf(argument) ?? "dbcs") === "dbcs",
  },
  pointer: { description: "a pointer", accepts: (argument) => categoryOf(argument) === "pointer" },
  digits: {
    description: "a number or its digits",
    accepts: (argument) => isNumeric(argument) || isText(argument),
  },
  boolean: { description: "boolean", accepts: (argument) => categoryOf(argument) === "boolean" },
  operand: { description: "an item, a literal or a function", accepts: isOperand },
};

function checkArgument(
  name: string,
  signature: Signature,
  argument: Expression,
  index: number,
  diagnostics: Diagnostics,
): boolean {
  const parameter = parameterAt(signature, index);
  const { description, accepts } = PARAMETERS[parameter];
  const isTable = hasAllSubscript(argument);
  if (isTable && !(signature.takesTables && index >= signature.required.length - 1)) {
    diagnostics.report(messages.misplacedAllSubscript, argument.span, name, index + 1);
    return false;
  }
  const textAsNumber = parameter === "number" && !isNumeric(argument);
  if (!accepts(argument) || (textAsNumber && isTable)) {
    diagnostics.report(messages.argumentClass, argument.span, name, index + 1, description);
    return false;
  }
  if (textAsNumber) diagnostics.report(messages.textAsNumber, argument.span, name, index + 1);
  return true;
}
