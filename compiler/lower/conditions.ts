import type { ServiceDeclaration } from "../../vm/bytecode/module.ts";
import {
  type Condition,
  inCoding,
  isCoded,
  isNumeric,
  type Operand,
  type Relation,
  type RelationalOperator,
} from "../semantics/model/index.ts";
import { pushAddress, pushEscapingAddress } from "./addresses.ts";

import { lowerCall } from "./calls/call.ts";

import { compareCoded } from "./coded/move.ts";

import { Label } from "./emitter.ts";
import { checkCondition } from "./exceptions/preconditions.ts";
import type { Generator } from "./generator.ts";
import { JUMP_IF, jumpIfInteger, jumpIfTerms } from "./numbers/compare.ts";
import { termOf } from "./numbers/operands.ts";
import { asAlphanumeric, fitsShortText, pushBytes, pushShortText, pushText, shortLength } from "./text.ts";

type Operators = Readonly<Record<RelationalOperator, RelationalOperator>>;

const NEGATED: Operators = { "=": "<>", "<>": "=", "<": ">=", ">=": "<", ">": "<=", "<=": ">" };
const MIRRORED: Operators = { "=": "=", "<>": "<>", "<": ">", ">=": "<=", ">": "<", "<=": ">=" };

const GET_SWITCH: ServiceDeclaration = {
  library: "system",
  name: "getSwitch",
  pops: ["integer"],
  pushes: ["integer"],
};

/** Jumps to the target if the condition comes out as `outcome`, and otherwise goes on. */
export function jumpIf(g: Generator, condition: Condition, outcome: boolean, target: Label): void {
  checkCondition(g, condition);
  switch (condition.kind) {
    case "truth":
      if (condition.value === outcome) g.emit("Jump", target);
      return;
    case "not":
      jumpIf(g, condition.condition, !outcome, target);
      return;
    case "and":
    case "or": {
      // One false part settles an AND, and one true part an OR.
      const decisive = condition.kind === "or";
      const past = new Label();
      for (const part of condition.conditions.slice(0, -1)) {
        jumpIf(g, part, decisive, decisive === outcome ? target : past);
      }
      jumpIf(g, condition.conditions.at(-1)!, outcome, target);
      g.code.bind(past);
      return;
    }
    case "calling":
      for (const call of condition.calls) lowerCall(g, call);
      jumpIf(g, condition.condition, outcome, target);
      return;
    case "relation":
      jumpIfRelation(g, condition, outcome ? condition.operator : NEGATED[condition.operator], target);
      return;
    case "omitted":
      pushEscapingAddress(g, condition.parameter);
      g.emit("Pointer");
      jumpIfInteger(g, outcome ? "=" : "<>", 0, target);
      return;
    case "switch":
      g.emit("Integer", condition.switch);
      g.emit("Service", GET_SWITCH);
      break;
    case "isNumeric":
      pushIsNumeric(g, condition.operand);
      break;
    case "inClass":
      pushIsInClass(g, condition.operand, (byte) => condition.members[byte] === 1);
      break;
  }
  jumpIfInteger(g, outcome ? "<>" : "=", 0, target);
}

function pushIsNumeric(g: Generator, operand: Operand): void {
  if (!isNumeric(operand)) {
    pushIsInClass(g, operand, (byte) => byte >= g.byteOf("0") && byte <= g.byteOf("9"));
  } else if (operand.kind === "reference") {
    pushAddress(g, operand);
    g.emit("IsNumeric", operand.item.format);
  } else {
    g.emit("Integer", 1);
  }
}

function pushIsInClass(g: Generator, operand: Operand, isMember: (byte: number) => boolean): void {
  const set = new Uint8Array(32);
  for (let byte = 0; byte < 256; byte++) {
    if (isMember(byte)) set[byte >> 3]! |= 1 << (byte & 7);
  }
  pushText(g, inCoding(operand, undefined, g.options));
  pushBytes(g, set);
  g.emit("IsInClass");
}

/** Jumps if the two sides of a relation stand as `operator` says, whatever its own operator. */
export function jumpIfRelation(
  g: Generator,
  relation: Relation,
  operator: RelationalOperator,
  target: Label,
): void {
  const { left, right, comparison } = relation;
  if (comparison !== "text") {
    jumpIfTerms(g, termOf(g, left), operator, termOf(g, right), target);
    return;
  }
  if (isCoded(left) || isCoded(right)) {
    compareCoded(g, left as Operand, right as Operand);
    jumpIfInteger(g, operator, 0, target);
    return;
  }
  const [a, b] = [asAlphanumeric(g, left as Operand), asAlphanumeric(g, right as Operand)];
  const isConstant = a.kind === "figurative" || (a.kind === "text" && b.kind === "reference");
  if (isConstant) jumpIfText(g, b, MIRRORED[operator], a, target);
  else jumpIfText(g, a, operator, b, target);
}

function jumpIfText(g: Generator, a: Operand, operator: RelationalOperator, b: Operand, target: Label): void {
  const { collatingSequence } = g.program.specialNames;
  const length = shortLength(a, "sending");
  if (!collatingSequence && length !== undefined && fitsShortText(b, length)) {
    pushShortText(g, a, length);
    pushShortText(g, b, length);
    g.emit(JUMP_IF[operator], target);
    return;
  }
  const repeats = b.kind === "figurative" || b.kind === "null";
  pushText(g, a);
  pushText(g, b);
  if (collatingSequence) {
    pushBytes(g, collatingSequence.ranks);
    g.emit("CompareCollated", repeats ? 1 : 0);
  } else {
    g.emit(repeats ? "ComparePattern" : "CompareText");
  }
  jumpIfInteger(g, operator, 0, target);
}
