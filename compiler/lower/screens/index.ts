// DISPLAY and ACCEPT on the screen. The code for the items of a screen is shared by the statements that name it.

import {
  ACCEPT_FLAGS,
  type AcceptFlag,
  CrtStatus,
  KEY_CODE_STATUS_SIZE,
  packFlags,
  SCREEN_CONDITIONS,
  SCREEN_FACTS,
} from "../../../vm/data/screen-statements.ts";
import {
  type AcceptScreenFactStatement,
  type AcceptScreenStatement,
  constantInteger,
  type DisplayScreenStatement,
  type Expression,
  integerConstant,
  isNumeric,
  isWithin,
  type Operand,
  type Reference,
  referenceTo,
  type ScreenElement,
  type ScreenSubject,
  staticLength,
} from "../../semantics/model/index.ts";
import { pushAddress } from "../addresses.ts";
import { jumpIf } from "../conditions.ts";
import { Label } from "../emitter.ts";
import { isChecked, isDetected } from "../exceptions/checking.ts";
import { raiseOneOf } from "../exceptions/raising.ts";
import type { Generator } from "../generator.ts";
import { move, moveCharacters } from "../move.ts";
import { jumpIfInteger } from "../numbers/compare.ts";
import { zonedFormat } from "../numbers/formats.ts";
import { pushInteger, setInteger, storeInteger } from "../numbers/integers.ts";
import { lowerOutcomes } from "../statements.ts";
import { all, is, when } from "../structured.ts";
import { offerElement, pushOptional, showElement, skipElement, takeElement } from "./elements.ts";
import * as services from "./services.ts";

const STATUS_FORMAT = zonedFormat(4, 0);

const detectsConditions = (g: Generator): boolean => SCREEN_CONDITIONS.some((name) => isDetected(g, name));

export function lowerDisplayScreen(g: Generator, statement: DisplayScreenStatement): void {
  const { subjects, onException, notOnException } = statement;
  const failure =
    (onException || notOnException || detectsConditions(g)) && g.temporaries.variable(STATUS_FORMAT);
  if (failure) setInteger(g, failure, 0);
  for (const subject of subjects) {
    begin(g, subject);
    visit(g, subject, "display", skipElement, showElement);
    if (failure) when(g, is(failure, "=", 0), () => storeCondition(g, failure));
  }
  if (!failure) return;
  raiseOneOf(g, failure, SCREEN_CONDITIONS, { hasPhrase: onException !== undefined });
  const failed = new Label();
  jumpIf(g, is(failure, "=", 0), false, failed);
  lowerOutcomes(g, failed, onException, notOnException);
}

export function lowerAcceptScreen(g: Generator, statement: AcceptScreenStatement): void {
  const { subject, omitted, onException, notOnException } = statement;
  const { acceptDisplaysScreen, keysRaiseException } = g.options.dialect.screens;
  const status = g.module.memo("screen status", g.program, () => g.temporaries.variable(STATUS_FORMAT));
  if (subject) {
    const showsAll = acceptDisplaysScreen || !subject.screen;
    begin(g, subject);
    visit(g, subject, "accept", skipElement, (_, element) => {
      if (element.isInput) offerElement(g, element, showsAll);
      else (showsAll ? showElement : skipElement)(g, element);
    });
  }
  wait(g, statement);
  storeInteger(g, status);
  if (subject && !omitted) {
    when(g, is(status, "<>", CrtStatus.noField), () => {
      visit(g, subject, "take", undefined, (_, element) => element.isInput && takeElement(g, element));
      storeCursor(g);
    });
  }
  storeStatus(g, status);

  const failed = new Label();
  if (subject && detectsConditions(g)) {
    const condition = g.temporaries.variable(STATUS_FORMAT);
    storeCondition(g, condition);
    raiseOneOf(g, condition, SCREEN_CONDITIONS, { hasPhrase: onException !== undefined });
    // A condition that is checked for is an exception, though the ACCEPT has gone through.
    for (const [index, name] of SCREEN_CONDITIONS.entries()) {
      if (isChecked(g, name)) jumpIf(g, is(condition, "=", index + 1), true, failed);
    }
  }
  pushInteger(g, status);
  jumpIfInteger(g, ">=", keysRaiseException ? CrtStatus.functionKey : CrtStatus.noField, failed);
  lowerOutcomes(g, failed, onException, notOnException);
}

export function lowerAcceptScreenFact(g: Generator, { target, fact }: AcceptScreenFactStatement): void {
  const value = g.temporaries.scratch(STATUS_FORMAT);
  g.emit("Integer", SCREEN_FACTS.indexOf(fact));
  g.emit("Service", services.FACT);
  storeInteger(g, value);
  move(g, value, target);
}

function begin(g: Generator, { origin, scroll }: ScreenSubject): void {
  if ("at" in origin) {
    pushLocator(g, asNumber(g, origin.at));
    g.emit("Service", services.BEGIN_AT);
  } else {
    pushInteger(g, origin.line);
    pushInteger(g, origin.column);
    g.emit("Service", services.BEGIN);
  }
  if (!scroll) return;
  g.emit("Integer", scroll);
  g.emit("Service", services.SCROLL);
}

type Visitor = (g: Generator, element: ScreenElement) => void;

/** Lowers the elements that a subject names with `named`, and those that they are placed after with `earlier`. */
function visit(
  g: Generator,
  subject: ScreenSubject,
  purpose: string,
  earlier: Visitor | undefined,
  named: Visitor,
): void {
  const { screen, elements } = subject;
  if (!screen) {
    for (const element of elements) named(g, element);
    return;
  }
  for (const [first, element] of elements.entries()) {
    if (element.entry!.item !== screen.item) continue;
    const perform = (): void =>
      g.performShared(`screen ${purpose}`, element, () => {
        const anchor = Math.max(elements.slice(0, first + 1).findLastIndex(isAnchored), 0);
        const isInside = ({ entry }: ScreenElement) =>
          entry!.item !== screen.item && isWithin(entry!.item, screen.item);
        const end = elements.findIndex((each, index) => index > first && !isInside(each));
        for (const [index, each] of elements.slice(anchor, end < 0 ? undefined : end).entries()) {
          g.temporaries.releaseScratch();
          g.code.markLine(each.entry!.span);
          (anchor + index < first ? earlier : named)?.(g, each);
        }
      });
    const [test, ...tests] = screen.subscripts.map((subscript, dimension) =>
      is(subscript as Expression, "=", element.entry!.subscripts[dimension] as Expression),
    );
    if (test) when(g, all(test, ...tests), perform);
    else perform();
  }
}

/** Whether its place owes nothing to the elements before it. */
function isAnchored({ line, column }: ScreenElement): boolean {
  const isFixed = line?.placing === "absolute" && constantInteger(line.value);
  return Boolean(isFixed) && (column === undefined || column.placing === "absolute");
}

/** Pushes the status that ends the wait. */
function wait(g: Generator, { subject, omitted, timeout, span }: AcceptScreenStatement): void {
  const facts: Record<AcceptFlag, boolean> = {
    singleItem: !subject?.screen && subject?.elements.length === 1,
    anyKey: omitted && subject?.elements[0]?.flags.includes("auto") === true,
    keysNeedEnabling: g.options.dialect.screens.keysNeedEnabling,
  };
  const { cursor } = g.program.specialNames;
  const locator = cursor && !omitted ? asNumber(g, cursor) : integerConstant(0, span);
  g.emit(
    "Integer",
    packFlags(
      ACCEPT_FLAGS,
      ACCEPT_FLAGS.filter((flag) => facts[flag]),
    ),
  );
  pushOptional(
    g,
    timeout && { kind: "binary", span, operator: "*", left: timeout, right: integerConstant(1000, span) },
  );
  if (!omitted) pushLocator(g, locator);
  g.emit("Service", omitted ? services.AWAIT_KEY : services.ACCEPT);
}

/** A locator that is not numeric, such as a group of a line and a column, is read as its digits. */
function asNumber(g: Generator, locator: Expression): Expression {
  if (isNumeric(locator)) return locator;
  const number = g.temporaries.scratch(zonedFormat(staticLength(locator as Operand)!, 0));
  moveCharacters(g, locator as Operand, number);
  return number;
}

/** Only an item or a literal of five or six digits has three for the column. */
function digitsOf(locator: Expression): number {
  const written = locator.kind === "number" ? locator.digits.length : undefined;
  const digits =
    locator.kind === "reference" ? (locator.item.picture?.digits ?? zonedDigits(locator)) : written;
  return digits === 5 || digits === 6 ? digits : 4;
}

const zonedDigits = ({ item: { format } }: Reference) =>
  format?.usage === "zoned" ? format.digits : undefined;

function pushLocator(g: Generator, locator: Expression): void {
  pushInteger(g, locator);
  g.emit("Integer", digitsOf(locator));
}

function storeCondition(g: Generator, condition: Reference): void {
  g.emit("Service", services.CONDITION);
  storeInteger(g, condition);
}

function storeCursor(g: Generator): void {
  const { cursor } = g.program.specialNames;
  if (!cursor) return;
  const number = isNumeric(cursor) ? cursor : g.temporaries.scratch(zonedFormat(cursor.item.size, 0));
  g.emit("Integer", digitsOf(number));
  g.emit("Service", services.CURSOR);
  storeInteger(g, number);
  if (number !== cursor) moveCharacters(g, number, cursor);
}

function storeStatus(g: Generator, status: Reference): void {
  const { crtStatus } = g.program.specialNames;
  const register = g.program.registers.get("COB-CRT-STATUS");
  if (register) move(g, status, referenceTo(register, status.span));
  if (!crtStatus) return;
  if (isNumeric(crtStatus)) {
    move(g, status, crtStatus);
  } else {
    const hasKeyCode = g.options.dialect.screens.statusGroupHasKeyCode && crtStatus.item.category === "group";
    pushAddress(g, crtStatus);
    g.emit("Integer", hasKeyCode ? KEY_CODE_STATUS_SIZE : crtStatus.item.size);
    g.emit("Service", services.TAKE_STATUS);
  }
}
