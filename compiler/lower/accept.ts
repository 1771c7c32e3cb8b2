// ACCEPT. The system library receives some text, which is then taken as the receiving item needs it.

import { ACCEPT_SOURCES } from "../../vm/data/system-statements.ts";
import {
  type AcceptStatement,
  categoryOf,
  inCoding,
  isCoded,
  isNumeric,
  maximumLength,
  type Reference,
  textCall,
} from "../semantics/model/index.ts";
import { pushReference } from "./addresses.ts";
import { ACCEPT, gather, systemService } from "./display.ts";
import { takesAnyLength } from "./dynamic-length.ts";
import { Label } from "./emitter.ts";
import { isDetected } from "./exceptions/checking.ts";
import { raise } from "./exceptions/raising.ts";
import type { Generator } from "./generator.ts";
import { move } from "./move.ts";
import { assign } from "./numbers/assign.ts";
import { jumpIfInteger } from "./numbers/compare.ts";
import { lowerStatements } from "./statements.ts";

const TAKE_TEXT = systemService("takeText", ["target", "integer"]);
const TAKE_NUMBER = systemService("takeNumber", ["integer", "integer"], ["decimal"]);

export function lowerAccept(g: Generator, statement: AcceptStatement): void {
  const { from, variable, onException, notOnException } = statement;
  if (variable) gather(g, variable);
  g.emit("Integer", ACCEPT_SOURCES.indexOf(from));
  g.emit("Service", ACCEPT);

  // When there is no text the item is cleared, except that past the last argument it is left alone.
  const clears = from !== "argumentValue";
  if (clears && !onException && !notOnException && !isDetected(g, "EC-IMP-ACCEPT")) {
    g.emit("Drop");
    take(g, statement);
    return;
  }
  const failed = new Label();
  const done = new Label();
  jumpIfInteger(g, "=", 0, failed);
  take(g, statement);
  lowerStatements(g, notOnException);
  g.emit("Jump", done);
  g.code.bind(failed);
  if (clears) take(g, statement);
  raise(g, "EC-IMP-ACCEPT", { hasPhrase: onException !== undefined });
  lowerStatements(g, onException);
  g.code.bind(done);
}

function take(g: Generator, { target, from }: AcceptStatement): void {
  const category = categoryOf(target);
  if (isNumeric(target) || category === "numeric-edited") {
    // Of a line of input, a zoned item takes only as many characters as it has.
    const isCut = from === "standardInput" && category === "numeric" && target.item.format?.usage === "zoned";
    takeNumber(g, target, isCut ? target.item.size : 0);
  } else if (category === "alphanumeric-edited" || isCoded(target) || takesAnyLength(target)) {
    const text = g.temporaries.scratch(maximumLength(inCoding(target, undefined, g.options)));
    takeText(g, text);
    const maximum = { maximumLength: text.item.size };
    move(
      g,
      category !== "alphanumeric-edited" ? { ...textCall("TRIM", [text], maximum), side: "trailing" } : text,
      target,
    );
  } else {
    takeText(g, target);
  }
}

function takeText(g: Generator, target: Reference): void {
  pushReference(g, target, "receiving");
  g.emit("Integer", Number(target.item.justified && !target.referenceModifier));
  g.emit("Service", TAKE_TEXT);
}

function takeNumber(g: Generator, target: Reference, width: number): void {
  const pushDecimal = (): void => {
    g.emit("Integer", width);
    g.emit("Integer", Number(g.program.specialNames.decimalPointIsComma));
    g.emit("Service", TAKE_NUMBER);
  };
  assign(g, { pushDecimal }, target);
}
