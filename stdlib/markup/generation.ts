// JSON GENERATE and XML GENERATE: gather the items, write the document, and deliver it.

import { isXmlName, MarkupText, XML_ROLES } from "../../vm/data/markup.ts";
import { decodeUnits, WIDE } from "../../vm/data/national.ts";
import type { Service, ServiceCall } from "../../vm/host.ts";
import type { CodePage } from "../characters/code-pages.ts";
import { writeJson } from "./json-writer.ts";
import type { Texts } from "./texts.ts";
import type { Branch, Leaf } from "./tree.ts";
import { hasOnlyXmlCharacters, XmlWriter } from "./xml-writer.ts";

const JsonCode = { tooSmall: 1, badEncoding: 2 } as const;
const XmlCode = {
  tooSmall: 400,
  badEncoding: 414,
  badNamespace: 416,
  invalidCharacters: 417,
  badPrefix: 419,
} as const;

const URI = /^(?:[\w.~:/?#[\]@!$&'()*+,;=-]|%[\dA-F]{2}|[^\0-\x9f])*$/i;

interface Document {
  readonly bytes: Uint8Array;
  readonly space: Uint8Array;
  readonly codeIfTooSmall: number;
}

const newBranch = (kind: Branch["kind"], name: string): Branch => ({
  kind,
  name,
  parts: [],
  suppressed: false,
});

export function generationServices(texts: Texts): Record<string, Service> {
  let top = newBranch("group", "");
  let open: Branch[] = [];
  let document: Document | undefined;
  let code = 0;
  let count = 0;

  const current = (): Branch => open.at(-1) ?? top;
  const root = () => top.parts[0] ?? top;
  const nameAt = (call: ServiceCall, position: number): string => decodeUnits(call.bytes(position));

  function openBranch(kind: Branch["kind"], call: ServiceCall): void {
    const branch = newBranch(kind, nameAt(call, 0));
    current().parts.push(branch);
    open.push(branch);
  }

  /** The parameters start with a name and a role. */
  function addLeaf(call: ServiceCall, kind: Leaf["kind"], value: string, bytes?: Uint8Array): void {
    const role = XML_ROLES[call.integer(1)] ?? "element";
    current().parts.push({ kind, name: nameAt(call, 0), role, value, bytes, suppressed: false });
  }

  function keep(text: string, codePage: CodePage, codeIfTooSmall: number): void {
    document = { bytes: codePage.encode(text), space: codePage.encode(" "), codeIfTooSmall };
  }

  return {
    begin() {
      top = newBranch("group", "");
      open = [];
      document = undefined;
      count = 0;
    },
    openGroup: (call) => openBranch("group", call),
    openTable: (call) => openBranch("table", call),

    /** A group or a table goes when all that is in it has gone. */
    close() {
      const branch = open.pop();
      if (branch)
        branch.suppressed = branch.parts.length > 0 && branch.parts.every(({ suppressed }) => suppressed);
    },

    suppress() {
      const last = current().parts.at(-1);
      if (last) last.suppressed = true;
    },

    addWord(call) {
      current().parts.push({
        kind: "word",
        name: nameAt(call, 0),
        role: "element",
        value: nameAt(call, 1),
        suppressed: false,
      });
    },
    addNumber: (call) => addLeaf(call, "word", withPlaces(call.decimal(2), call.integer(3))),
    addFloat: (call) => addLeaf(call, "word", shortestFloat(call.decimal(2), call.integer(3))),
    addText(call) {
      const value = texts.trimmed(call.bytes(2), call.integer(3));
      addLeaf(call, "text", value, hasOnlyXmlCharacters(value) ? undefined : call.bytes(2).slice());
    },

    writeJson(call) {
      const codePage = texts.ofDocument("json", call.integer(0), call.integer(1));
      code = codePage ? 0 : JsonCode.badEncoding;
      if (codePage) keep(writeJson(root(), call.integer(2) !== 0), codePage, JsonCode.tooSmall);
    },

    writeXml(call) {
      const codePage = texts.ofDocument("xml", call.integer(0), call.integer(1));
      const [namespace, prefix] = [nameAt(call, 3).trimEnd(), nameAt(call, 4).trimEnd()];
      code = !codePage ? XmlCode.badEncoding : !URI.test(namespace) ? XmlCode.badNamespace : 0;
      if (prefix && !isXmlName(prefix)) code ||= XmlCode.badPrefix;
      if (!codePage || code !== 0) return;
      const lacks = (character: string) => codePage.decode(codePage.encode(character)) !== character;
      const writer = new XmlWriter(namespace, namespace && prefix, lacks);
      const declaration = call.integer(2) ? `<?xml version="1.0" encoding="${codePage.name}"?>` : "";
      keep(declaration + writer.document(root()), codePage, XmlCode.tooSmall);
      if (writer.metInvalidCharacters) code = XmlCode.invalidCharacters;
    },

    /** Takes the receiving item, and whether to fill the rest of it with spaces. Gives the bytes delivered. */
    deliver(call) {
      if (!document) return 0;
      const { bytes, space, codeIfTooSmall } = document;
      const target = call.bytes(0);
      count = Math.min(bytes.length, target.length);
      target.set(bytes.subarray(0, count));
      for (let at = count; call.integer(1) && at < target.length; at++)
        target[at] = space[at % space.length]!;
      if (bytes.length > target.length) code = codeIfTooSmall;
      return count;
    },

    /** Takes the coding to count in, and whether to count what did not fit too. */
    generatedCount(call) {
      const bytes = call.integer(1) ? (document?.bytes.length ?? 0) : count;
      return call.integer(0) & MarkupText.national ? Math.floor(bytes / WIDE) : bytes;
    },
    generateCode: () => code,
  };
}

/** A number with no fewer decimal places than its item has. One that is not finite is null. */
function withPlaces(decimal: string | undefined, places: number): string {
  if (decimal === undefined) return "null";
  const [whole, fraction = ""] = decimal.split(".");
  return places > 0 && !decimal.includes("e")
    ? `${whole}.${fraction.padEnd(Math.min(places, 127), "0")}`
    : decimal;
}

const SINGLE_PRECISION_DIGITS = 9;

/** The fewest digits that give the same floating-point item again. */
function shortestFloat(decimal: string | undefined, size: number): string {
  const value = Number(decimal);
  if (!Number.isFinite(value)) return "null";
  for (let digits = 1; size === 4 && digits <= SINGLE_PRECISION_DIGITS; digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === Math.fround(value)) return String(shorter);
  }
  return String(value);
}
