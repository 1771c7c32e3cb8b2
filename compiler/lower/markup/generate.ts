// JSON GENERATE and XML GENERATE.

import { isDecimalFloat } from "../../../vm/data/format.ts";
import { MarkupText, XML_ROLES } from "../../../vm/data/markup.ts";
import {
  inCoding,
  isNumeric,
  type MarkupNode,
  type MarkupStatement,
  type Operand,
  wideCodingOf,
} from "../../semantics/model/index.ts";
import { pushOccurrences, pushReference } from "../addresses.ts";
import { lengthOf, roomOf, takesAnyLength } from "../dynamic-length.ts";
import type { Generator } from "../generator.ts";
import { storeInteger } from "../numbers/integers.ts";
import { termOf } from "../numbers/operands.ts";
import { when } from "../structured.ts";
import { pushBytes, pushText } from "../text.ts";
import { codingFlag, emitMarkup, forEachOccurrence, lowerCode, pushEncoding, pushName } from "./common.ts";

export function lowerGenerateMarkup(g: Generator, statement: MarkupStatement): void {
  const { kind, root, text, count } = statement;
  emitMarkup(g, "begin", []);
  addNode(g, root);

  pushEncoding(g, statement);
  if (kind === "jsonGenerate") {
    g.emit("Integer", Number(statement.isAnonymous));
    emitMarkup(g, "writeJson", ["integer", "integer", "integer"]);
  } else {
    g.emit("Integer", Number(statement.declaration));
    for (const operand of [statement.namespace, statement.prefix]) pushNational(g, operand);
    emitMarkup(g, "writeXml", ["integer", "integer", "integer", "source", "source"]);
  }

  const { padsGeneratedText, countsWholeDocument } = g.options.dialect;
  const grows = takesAnyLength(text);
  pushReference(g, grows ? roomOf(text) : text, "receiving");
  g.emit("Integer", Number(padsGeneratedText && !grows));
  emitMarkup(g, "deliver", ["target", "integer"], "integer");
  if (grows) storeInteger(g, lengthOf(text));
  else g.emit("Drop");
  if (count) {
    g.emit("Integer", count.inBytes ? 0 : codingFlag(text));
    g.emit("Integer", Number(countsWholeDocument));
    emitMarkup(g, "generatedCount", ["integer", "integer"], "integer");
    storeInteger(g, count.item);
  }
  emitMarkup(g, "generateCode", [], "integer");
  lowerCode(g, statement);
}

function pushNational(g: Generator, operand: Operand | undefined): void {
  if (operand) pushText(g, inCoding(operand, "national", g.options));
  else pushBytes(g, new Uint8Array(0));
}

function addNode(g: Generator, node: MarkupNode): void {
  if (!node.counter) {
    addOccurrence(g, node);
    return;
  }
  pushName(g, node.name);
  emitMarkup(g, "openTable", ["source"]);
  forEachOccurrence(
    g,
    node.counter,
    () => pushOccurrences(g, node.reference.item),
    () => addOccurrence(g, node),
  );
  emitMarkup(g, "close", []);
}

function addOccurrence(g: Generator, node: MarkupNode): void {
  const { nullFlag, suppressWhen } = node;
  if (nullFlag)
    when(
      g,
      nullFlag.test,
      () => addWord(g, node, "null"),
      () => addValue(g, node),
    );
  else addValue(g, node);
  if (suppressWhen) when(g, suppressWhen, () => emitMarkup(g, "suppress", []));
}

function addWord(g: Generator, { name }: MarkupNode, word: string): void {
  pushName(g, name);
  pushName(g, word);
  emitMarkup(g, "addWord", ["source", "source"]);
}

function addValue(g: Generator, node: MarkupNode): void {
  const { reference, children, boolean } = node;
  if (boolean) {
    when(
      g,
      boolean.test,
      () => addWord(g, node, "true"),
      () => addWord(g, node, "false"),
    );
    return;
  }
  pushName(g, node.name);
  if (children) {
    emitMarkup(g, "openGroup", ["source"]);
    for (const child of children) addNode(g, child);
    emitMarkup(g, "close", []);
    return;
  }

  const { format, justified } = reference.item;
  g.emit("Integer", XML_ROLES.indexOf(node.role));
  if (isNumeric(reference)) {
    const isBinaryFloat = format!.usage === "float" && !isDecimalFloat(format);
    termOf(g, reference).pushDecimal();
    g.emit("Integer", isBinaryFloat ? format!.size : format!.scale);
    emitMarkup(g, isBinaryFloat ? "addFloat" : "addNumber", ["source", "integer", "decimal", "integer"]);
    return;
  }
  const padding = justified ? MarkupText.trimLeading : MarkupText.trimTrailing;
  pushText(g, inCoding(reference, wideCodingOf(reference), g.options));
  g.emit("Integer", codingFlag(reference) | (takesAnyLength(reference) ? 0 : padding));
  emitMarkup(g, "addText", ["source", "integer", "source", "integer"]);
}
