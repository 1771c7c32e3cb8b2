// The statements that change the length of a dynamic-length item. To any other it has its present length.

import { WIDE } from "../../vm/data/national.ts";
import {
  type Expression,
  integerConstant,
  nameOf,
  type Operand,
  type Reference,
  referenceTo,
  type SetLengthStatement,
  type Statement,
  type StringStatement,
  wideCodingOf,
} from "../semantics/model/index.ts";
import { identifyOnce, pushReference } from "./addresses.ts";
import { asCoded, emitCharacters, pushCharacter } from "./coded/services.ts";
import type { Generator } from "./generator.ts";
import { pushInteger, setInteger, storeInteger } from "./numbers/integers.ts";
import { all, is } from "./structured.ts";
import { INTEGER } from "./temporaries.ts";
import { pushText } from "./text.ts";

/** Whether a receiving operand takes the length of what it is given. */
export function takesAnyLength({ item, referenceModifier }: Reference): boolean {
  return item.dynamicLength !== undefined && !referenceModifier;
}

/** The item that holds the length, in bytes. */
export function lengthOf({ item, span, subscripts }: Reference): Reference {
  return referenceTo(item.lengthItem!, span, subscripts);
}

/** All the room that an item has, as an item of fixed length. */
export function roomOf(reference: Reference): Reference {
  return { ...reference, item: { ...reference.item, lengthItem: undefined, dynamicLength: undefined } };
}

function bytesOf(characters: Expression, target: Reference, less = 0): Expression {
  const { span } = target;
  const count = {
    kind: "binary",
    span,
    operator: "-",
    left: characters,
    right: integerConstant(less, span),
  } as const;
  return {
    kind: "binary",
    span,
    operator: "*",
    left: count,
    right: integerConstant(wideCodingOf(target) ? WIDE : 1, span),
  };
}

function pushRoom(g: Generator, target: Reference): void {
  pushReference(g, roomOf(target), "receiving");
  g.emit("Integer", Number(target.item.dynamicLength === "limited"));
  g.code.markItem(nameOf(target.item));
}

/** A figurative constant gives one repeat of its pattern. */
export function moveDynamic(g: Generator, source: Operand, target: Reference): void {
  if (source.kind === "text" && source.isEmpty) {
    setInteger(g, lengthOf(target), 0);
    return;
  }
  pushText(g, asCoded(g, source, wideCodingOf(target)));
  pushRoom(g, target);
  emitCharacters(g, "assignDynamic", ["source", "target", "integer"], "integer");
  storeInteger(g, lengthOf(target));
}

/** Puts spaces from the item's end up to a length, and pushes as much of that length as the item can have. */
function padTo(g: Generator, target: Reference, bytes: Expression): void {
  pushInteger(g, lengthOf(target));
  pushInteger(g, bytes);
  pushCharacter(g, " ", wideCodingOf(target));
  pushRoom(g, target);
  emitCharacters(g, "padDynamic", ["integer", "integer", "source", "target", "integer"], "integer");
}

export function lowerSetLength(g: Generator, { target, length }: SetLengthStatement): void {
  padTo(g, target, bytesOf(length, target));
  storeInteger(g, lengthOf(target));
}

/**
 * A STRING statement that has all the room of its receiver, and then lengthens that to take in what it has
 * transferred. Code is emitted now, to put spaces between the receiver's end and the pointer.
 */
export function growingString(g: Generator, statement: StringStatement): StringStatement {
  const { span, verb, onOverflow = [], notOnOverflow = [] } = statement;
  const into = identifyOnce(g, statement.into);
  const start = g.temporaries.variable(INTEGER);
  const pointer = statement.pointer ?? g.temporaries.variable(INTEGER);
  if (!statement.pointer) setInteger(g, pointer, 1);
  pushInteger(g, pointer);
  storeInteger(g, start);
  const reached = bytesOf(pointer, into, 1);
  padTo(g, { ...into, item: { ...into.item, dynamicLength: "limited" } }, reached);
  g.emit("Drop");

  const computations = [
    { expression: reached, receivers: [{ target: lengthOf(into), rounding: "truncation" as const }] },
  ];
  const condition = all(is(pointer, ">", start), is(reached, ">", lengthOf(into)));
  const branch = {
    kind: "branch",
    span,
    condition,
    statements: [{ kind: "compute", span, verb, computations }],
  } as const;
  const lengthen: Statement = { kind: "if", span, verb, branches: [branch], otherwise: [] };
  return {
    ...statement,
    into: roomOf(into),
    pointer,
    onOverflow: [lengthen, ...onOverflow],
    notOnOverflow: [lengthen, ...notOnOverflow],
  };
}
