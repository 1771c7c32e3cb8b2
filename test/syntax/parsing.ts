import { expect } from "vitest";
import { Diagnostics } from "../../compiler/diagnostics/index.ts";
import { dialects } from "../../compiler/dialects.ts";
import { parse } from "../../compiler/syntax/parse.ts";

/** Parses a file, and fails the test if the grammar reads any piece of it in two ways. */
export function parseFile(content, { copybooks = {}, dialect = "gnu", ...options } = {}) {
  const diagnostics = new Diagnostics();
  const findCopybook = (name) =>
    name in copybooks ? { name, content: copybooks[name] } : { searched: ["here", "there"] };
  const onAmbiguity = (start, piece) =>
    expect.fail(`ambiguous ${start}: ${piece.map(({ text }) => text).join(" ")}`);
  const all = { dialect: dialects[dialect], findCopybook, onAmbiguity, ...options };
  const group = parse({ name: "main.cbl", content }, all, diagnostics);
  return { ...group, diagnostics: diagnostics.all, codes: diagnostics.all.map(({ code }) => code) };
}

/** A free-format program. Its procedure starts on line 4. */
export function program(procedure, data = "", environment = "") {
  return [
    `IDENTIFICATION DIVISION. PROGRAM-ID. MAIN. ENVIRONMENT DIVISION. ${environment}`,
    `DATA DIVISION. WORKING-STORAGE SECTION. ${data}`,
    "PROCEDURE DIVISION.",
    procedure,
  ].join("\n");
}

/** A fixed-format program. Each line of its procedure is given from column 7 on. */
export function cards(...procedure) {
  const lines = [" IDENTIFICATION DIVISION.", " PROGRAM-ID. MAIN.", " PROCEDURE DIVISION.", ...procedure];
  return lines.map((line) => `      ${line}\n`).join("");
}

export function statementsOf({ programs }) {
  const paragraphs = programs[0].procedure.sections.flatMap((section) => section.paragraphs);
  return paragraphs.flatMap(({ sentences }) => sentences).flatMap(({ statements }) => statements);
}

/** The first program of a file that must have no diagnostics. */
export function cleanProgram(content, options = {}) {
  const { programs, diagnostics } = parseFile(content, options);
  expect(diagnostics).toEqual([]);
  return programs[0];
}

export const cleanStatements = (content, options = {}) =>
  statementsOf({ programs: [cleanProgram(content, options)] });

/** What each DISPLAY of a file with no diagnostics is given. */
export function displayed(content, options = {}) {
  return cleanStatements(content, options).map(({ operands }) => operands.map(show).join(" "));
}

/** An expression or condition as text, with its structure in brackets. */
export function show(node) {
  if (node === undefined) return "_";
  if (typeof node === "string") return node;
  const list = (items) => (items.length > 0 ? `(${items.map(show).join(", ")})` : "");
  const modifier = node.referenceModifier
    ? `(${show(node.referenceModifier.start)}:${show(node.referenceModifier.length)})`
    : "";
  switch (node.kind) {
    case "name":
      return node.name;
    case "identifier":
      return [node.name, ...node.qualifiers].join(".") + list(node.subscripts) + modifier;
    case "function":
      return `@${node.name}${list(node.args)}${modifier}`;
    case "numeric":
      return `${node.sign}${node.digits}${node.scale ? `/${node.scale}` : ""}${node.exponent ? `e${node.exponent}` : ""}`;
    case "alphanumeric":
      return `"${node.text}"`;
    case "figurative":
      return node.value;
    case "binary":
    case "relation":
      return `[${show(node.left)} ${node.operator} ${show(node.right)}]`;
    case "and":
    case "or":
      return `[${show(node.left)} ${node.kind} ${show(node.right)}]`;
    case "class":
    case "sign":
      return `[${show(node.operand)} is ${node.negated ? "not " : ""}${show(node[node.kind])}]`;
    case "bare":
      return show(node.operand);
    case "range":
      return `[${node.negated ? "not " : ""}${show(node.from)}..${show(node.through)}]`;
    default: {
      const inner = node.operand ?? node.condition ?? node.literal;
      return inner ? `[${node.kind} ${show(inner)}]` : node.kind;
    }
  }
}
