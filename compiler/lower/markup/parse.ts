// JSON PARSE. The library reads the whole text first; the record then asks it for each of its items.

import { Expected, Found } from "../../../vm/data/markup.ts";
import {
  inCoding,
  isNumeric,
  type MarkupNode,
  type MarkupStatement,
  type Move,
  maximumLength,
  nameOf,
  type Reference,
  wideCodingOf,
} from "../../semantics/model/index.ts";
import { pushOccurrences, pushReference } from "../addresses.ts";
import { codedScratch } from "../coded/move.ts";
import { Label } from "../emitter.ts";
import type { Generator } from "../generator.ts";
import { move } from "../move.ts";
import { assign } from "../numbers/assign.ts";
import { jumpIfInteger } from "../numbers/compare.ts";
import { pushInteger, storeInteger } from "../numbers/integers.ts";
import { is, when } from "../structured.ts";
import { SMALL_INTEGER } from "../temporaries.ts";
import { pushText } from "../text.ts";
import { codingFlag, emitMarkup, forEachOccurrence, lowerCode, pushEncoding, pushName } from "./common.ts";

export function lowerJsonParse(g: Generator, statement: MarkupStatement): void {
  const { text, root, isAnonymous, detail, status } = statement;
  pushEncoding(g, statement);
  pushText(g, text);
  g.emit("Integer", Number(detail));
  emitMarkup(g, "readJson", ["integer", "integer", "source", "integer"]);

  const findRoot = (expected: number): void => {
    pushName(g, nameOf(root.reference.item));
    g.emit("Integer", expected);
    emitMarkup(g, "findDocument", ["source", "integer"], "integer");
  };
  if (isAnonymous) {
    takeNode(g, root, findRoot);
  } else {
    findRoot(Expected.object);
    g.emit("Drop");
    takeMember(g, root);
    emitMarkup(g, "leave", []);
  }
  emitMarkup(g, "parseStatus", [], "integer");
  storeInteger(g, status!);
  emitMarkup(g, "parseCode", [], "integer");
  lowerCode(g, statement);
}

/** Pushes what is `Found` of a value that should be as `Expected`. */
type Find = (expected: number) => void;

function takeMember(g: Generator, node: MarkupNode): void {
  takeNode(g, node, (expected) => {
    pushName(g, node.name);
    g.emit("Integer", expected | (node.isRenamed ? Expected.exactName : 0));
    emitMarkup(g, "findMember", ["source", "integer"], "integer");
  });
}

function takeNode(g: Generator, node: MarkupNode, find: Find): void {
  const { counter, reference } = node;
  if (node.isSuppressed) {
    find(Expected.anything);
    g.emit("Drop");
  } else if (!counter) {
    takeOccurrence(g, node, find);
  } else {
    const absent = new Label();
    const findElement: Find = (expected) => {
      pushInteger(g, counter);
      g.emit("Integer", expected);
      emitMarkup(g, "findElement", ["integer", "integer"], "integer");
    };
    const pushCount = (): void => {
      pushOccurrences(g, reference.item);
      emitMarkup(g, "elementCount", ["integer"], "integer");
    };
    find(Expected.array | (node.ignoresNull ? Expected.acceptsNull : 0));
    jumpIfInteger(g, "<>", Found.value, absent);
    forEachOccurrence(g, counter, pushCount, () => takeOccurrence(g, node, findElement));
    emitMarkup(g, "leave", []);
    g.code.bind(absent);
  }
}

const receivesNumber = (target: Reference): boolean =>
  isNumeric(target) || target.item.category === "numeric-edited";

function expectedOf({ children, boolean, reference, nullFlag, ignoresNull }: MarkupNode): number {
  const kind = children ? "object" : boolean ? "boolean" : receivesNumber(reference) ? "number" : "text";
  return Expected[kind] | (nullFlag || ignoresNull ? Expected.acceptsNull : 0);
}

function takeOccurrence(g: Generator, node: MarkupNode, find: Find): void {
  const { nullFlag } = node;
  g.temporaries.releaseScratch();
  const found = g.temporaries.scratch(SMALL_INTEGER);
  find(expectedOf(node));
  storeInteger(g, found);
  if (nullFlag) when(g, is(found, "=", Found.null), () => set(g, nullFlag.setYes));
  when(g, is(found, "=", Found.value), () => {
    set(g, nullFlag?.setNo);
    takeValue(g, node);
    emitMarkup(g, "leave", []);
  });
}

function set(g: Generator, setting: Move | undefined): void {
  if (setting) move(g, setting.source, setting.targets[0]!);
}

function takeValue(g: Generator, { children, boolean, reference }: MarkupNode): void {
  if (children) {
    for (const child of children) takeMember(g, child);
  } else if (boolean) {
    const truth = g.temporaries.scratch(SMALL_INTEGER);
    emitMarkup(g, "takeTruth", [], "integer");
    storeInteger(g, truth);
    when(
      g,
      is(truth, "=", 1),
      () => set(g, boolean.setYes),
      () => set(g, boolean.setNo),
    );
  } else if (receivesNumber(reference)) {
    takeNumber(g, reference);
  } else {
    takeText(g, reference);
  }
}

/** A number that does not fit is stored as MOVE would store it, and JSON-STATUS says so. */
function takeNumber(g: Generator, target: Reference): void {
  const term = { pushDecimal: () => emitMarkup(g, "takeNumber", [], "decimal") };
  const [tooLarge, done] = [new Label(), new Label()];
  assign(g, term, target, { onSizeError: tooLarge });
  g.emit("Jump", done);
  g.code.bind(tooLarge);
  emitMarkup(g, "noteSizeError", []);
  assign(g, term, target);
  g.code.bind(done);
}

function takeText(g: Generator, target: Reference): void {
  const coding = wideCodingOf(target);
  const text = codedScratch(g, maximumLength(inCoding(target, coding, g.options)), coding);
  const length = g.temporaries.scratch(SMALL_INTEGER);
  g.emit("Integer", codingFlag(target));
  pushReference(g, text, "receiving");
  emitMarkup(g, "takeText", ["integer", "target"], "integer");
  storeInteger(g, length);
  move(g, { ...text, referenceModifier: { ...text.referenceModifier!, length } }, target);
}
