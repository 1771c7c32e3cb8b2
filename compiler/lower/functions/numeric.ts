// The functions whose result is a number.

import { FloatFunction, type RoundingMode } from "../../../vm/bytecode/machine.ts";
import type { ServiceParameter } from "../../../vm/bytecode/module.ts";
import { NumberText, TrimSide } from "../../../vm/bytecode/text-operands.ts";
import { WIDE } from "../../../vm/data/national.ts";
import { RANDOM_PLACES } from "../../../vm/data/random.ts";
import { type FunctionName, hasAllSubscript } from "../../semantics/functions.ts";
import { type Reference, wideCodingOf } from "../../semantics/model/index.ts";
import { emitCharacters } from "../coded/services.ts";
import type { Generator } from "../generator.ts";
import { countTerm } from "../numbers/operands.ts";
import { constantTerm, pushAsFloat, quotient, readTerm, rounded, sum, type Term } from "../numbers/terms.ts";
import { FLAG } from "../temporaries.ts";
import { absolute, algebraicRange, extreme, remainder, sign } from "./arithmetic.ts";
import { compilationTime } from "./build-facts.ts";
import {
  type Call,
  emitService,
  numberOf,
  pushArguments,
  pushTextArgument,
  pushWholeNumber,
  readNumber,
  serviceName,
} from "./calls.ts";
import { pushContentLength } from "./content.ts";
import { GREATEST, gatherList, LEAST, pushChoice } from "./lists.ts";

type Lowering = (g: Generator, call: Call) => Term;

/** Dates, positions and lengths all fit 31 bits. */
const whole = (g: Generator, push: () => void): Term => countTerm(g, 2n ** 31n - 1n, push);

/** A longer list goes to the library, which keeps terms shallow. */
const LONGEST_INLINE_LIST = 64;

function decimalService(...parameters: ServiceParameter[]): Lowering {
  return (g, call) => ({
    scale: call.result.category === "integer" ? 0 : undefined,
    pushDecimal: () => emitService(g, serviceName(call), pushArguments(g, call, parameters), "decimal"),
  });
}

function integerService(...parameters: ServiceParameter[]): Lowering {
  return (g, call) =>
    whole(g, () => emitService(g, serviceName(call), pushArguments(g, call, parameters), "integer"));
}

const ofList: Lowering = (g, call) => ({
  pushDecimal() {
    gatherList(g, call, "numbers");
    emitService(g, serviceName(call), [], "decimal");
  },
});

const isShortList = ({ args }: Call): boolean =>
  args.length <= LONGEST_INLINE_LIST && !args.some(hasAllSubscript);

function folded(combine: (g: Generator, a: Term, b: Term) => Term): Lowering {
  return (g, call) => {
    if (!isShortList(call)) return ofList(g, call);
    return call.args.map((_, index) => numberOf(g, call, index)).reduce((a, b) => combine(g, a, b));
  };
}

const total = folded((g, a, b) => sum(g, "Add", a, b));

function positionOf(direction: number): Lowering {
  return (g, call) =>
    whole(g, () => {
      pushChoice(g, call, direction);
      emitService(g, "extremePosition", ["integer", "source"], "integer");
    });
}

function integerPart(mode: RoundingMode): Lowering {
  return (g, call) => rounded(g, numberOf(g, call, 0), 0, mode);
}

function remainderOf(name: "Remainder" | "Modulo"): Lowering {
  return (g, call) => remainder(g, name, numberOf(g, call, 0), numberOf(g, call, 1));
}

type DateKernel =
  "IntegerOfDate" | "IntegerOfDay" | "DateOfInteger" | "DayOfInteger" | "TestDate" | "TestDay";

function dateKernel(kernel: DateKernel): Lowering {
  return (g, call) =>
    whole(g, () => {
      pushWholeNumber(g, call, 0);
      g.emit(kernel);
    });
}

function numval(form: number): Lowering {
  return (g, { args }) => readTerm(g, () => readNumber(g, "Numval", form, args));
}

function testNumval(form: number): Lowering {
  return (g, { args }) => whole(g, () => readNumber(g, "TestNumval", form, args));
}

const length: Lowering = (g, call) =>
  whole(g, () => {
    pushTextArgument(g, call, 0);
    g.emit("Length");
    if (call.name !== "LENGTH" || !wideCodingOf(call.args[0]!)) return;
    g.emit("Integer", WIDE);
    g.emit("Divide", "truncation");
  });

const storedLength: Lowering = (g, call) =>
  whole(g, () => {
    pushTextArgument(g, call, 0);
    g.emit("Trim", TrimSide.trailing);
    g.emit("TrimmedLength");
    g.emit("Length");
  });

/** The place of a character in the collating sequence, from 1. */
const ordinal: Lowering = (g, call) =>
  countTerm(g, 256n, () => {
    const ranks = g.program.specialNames.collatingSequence?.ranks;
    const loadPlusOne = (): void => {
      g.emit("LoadBinary", FLAG);
      g.emit("Integer", 1);
      g.emit("Add");
    };
    if (ranks) g.emit("Constant", g.storage.constant(ranks));
    pushTextArgument(g, call, 0);
    g.emit("Drop");
    loadPlusOne();
    if (!ranks) return;
    g.emit("Subscript", 1, ranks.length);
    loadPlusOne();
  });

const wideOrdinal: Lowering = (g, call) =>
  whole(g, () => emitCharacters(g, "ord", pushArguments(g, call, ["source"]), "integer"));

const ofOneNumber = decimalService("decimal");

/** A function of a floating-point item is computed in floating point, where its result is wanted as such. */
function alsoForFloats(name: keyof typeof FloatFunction, lowering = ofOneNumber): Lowering {
  return (g, call) => {
    const argument = numberOf(g, call, 0);
    const pushFloat = (): void => {
      pushAsFloat(g, argument);
      g.emit("FloatFunction", FloatFunction[name]);
    };
    return {
      ...lowering(g, call),
      floatSize: argument.floatSize,
      pushFloat: argument.floatSize ? pushFloat : undefined,
    };
  };
}

/** The root of a negative number is zero. */
const squareRoot: Lowering = (g, call) => ({
  pushDecimal() {
    extreme(g, "Maximum", numberOf(g, call, 0), constantTerm(g, 0n)).pushDecimal();
    g.emit("DecimalSquareRoot");
  },
});

const annuity: Lowering = (g, call) => ({
  pushDecimal() {
    pushArguments(g, call, ["decimal", "integer"]);
    g.emit("DecimalAnnuity");
  },
});

/** It has no integer form, since one that gave up would draw again. */
const random: Lowering = (g, call) => ({
  pushDecimal() {
    emitService(g, "random", pushArguments(g, call, ["integer"]), "integer");
    g.emit("DecimalFromInteger", RANDOM_PLACES);
  },
});

const ofYear = integerService("integer", "integer", "integer");

export const NUMERIC_FUNCTIONS = {
  ABS: (g, call) => absolute(g, numberOf(g, call, 0)),
  ACOS: alsoForFloats("ACOS"),
  ANNUITY: annuity,
  ASIN: alsoForFloats("ASIN"),
  ATAN: alsoForFloats("ATAN"),
  "BYTE-LENGTH": length,
  "COMBINED-DATETIME": decimalService("integer", "decimal"),
  "CONTENT-LENGTH": (g, call) => whole(g, () => pushContentLength(g, call)),
  COS: alsoForFloats("COS"),
  "DATE-OF-INTEGER": dateKernel("DateOfInteger"),
  "DATE-TO-YYYYMMDD": ofYear,
  "DAY-OF-INTEGER": dateKernel("DayOfInteger"),
  "DAY-TO-YYYYDDD": ofYear,
  E: decimalService(),
  EXP: alsoForFloats("EXP"),
  EXP10: ofOneNumber,
  FACTORIAL: ofOneNumber,
  "FRACTION-PART": (g, call) => remainder(g, "Remainder", numberOf(g, call, 0), constantTerm(g, 1n)),
  "HIGHEST-ALGEBRAIC": (g, { args }) => algebraicRange(g, (args[0] as Reference).item).highest,
  INTEGER: integerPart("towardLesser"),
  "INTEGER-OF-BOOLEAN": (g, call) => ({
    scale: 0,
    pushDecimal: () => emitCharacters(g, serviceName(call), pushArguments(g, call, ["source"]), "decimal"),
  }),
  "INTEGER-OF-DATE": dateKernel("IntegerOfDate"),
  "INTEGER-OF-DAY": dateKernel("IntegerOfDay"),
  "INTEGER-OF-FORMATTED-DATE": integerService("source", "source"),
  "INTEGER-PART": integerPart("truncation"),
  LENGTH: length,
  "LENGTH-AN": length,
  LOG: alsoForFloats("LOG"),
  LOG10: alsoForFloats("LOG10"),
  "LOWEST-ALGEBRAIC": (g, { args }) => algebraicRange(g, (args[0] as Reference).item).lowest,
  MAX: folded((g, a, b) => extreme(g, "Maximum", a, b)),
  MEAN: (g, call) =>
    isShortList(call)
      ? quotient(g, total(g, call), constantTerm(g, BigInt(call.args.length)))
      : ofList(g, call),
  MEDIAN: ofList,
  MIDRANGE: ofList,
  MIN: folded((g, a, b) => extreme(g, "Minimum", a, b)),
  MOD: remainderOf("Modulo"),
  "MODULE-DATE": (g) => constantTerm(g, BigInt(compilationTime(g).slice(0, 8))),
  "MODULE-TIME": (g) => constantTerm(g, BigInt(compilationTime(g).slice(8, 14))),
  NUMVAL: numval(0),
  "NUMVAL-C": numval(NumberText.currency),
  "NUMVAL-F": numval(NumberText.exponent),
  ORD: (g, call) => (wideCodingOf(call.args[0]!) ? wideOrdinal : ordinal)(g, call),
  "ORD-MAX": positionOf(GREATEST),
  "ORD-MIN": positionOf(LEAST),
  PI: decimalService(),
  "PRESENT-VALUE": ofList,
  RANDOM: random,
  RANGE: ofList,
  REM: remainderOf("Remainder"),
  "SECONDS-FROM-FORMATTED-TIME": decimalService("source", "source"),
  "SECONDS-PAST-MIDNIGHT": integerService(),
  SIGN: (g, call) => sign(g, numberOf(g, call, 0)),
  SIN: alsoForFloats("SIN"),
  SQRT: alsoForFloats("SQRT", squareRoot),
  "STANDARD-DEVIATION": ofList,
  "STORED-CHAR-LENGTH": storedLength,
  SUM: total,
  "SYSTEM-OFFSET": integerService(),
  TAN: alsoForFloats("TAN"),
  "TEST-DATE-YYYYMMDD": dateKernel("TestDate"),
  "TEST-DAY-YYYYDDD": dateKernel("TestDay"),
  "TEST-FORMATTED-DATETIME": integerService("source", "source"),
  "TEST-NUMVAL": testNumval(0),
  "TEST-NUMVAL-C": testNumval(NumberText.currency),
  "TEST-NUMVAL-F": testNumval(NumberText.exponent),
  VARIANCE: ofList,
  "YEAR-TO-YYYY": ofYear,
} satisfies Partial<Record<FunctionName, Lowering>>;
