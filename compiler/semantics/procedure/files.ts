import { procedureMessages } from "../../diagnostics/catalogue/procedure.ts";
import type { Span } from "../../diagnostics/index.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { isDefined } from "../draft.ts";
import {
  type Advancing,
  type File,
  integerConstant,
  type Operand,
  type RecordKey,
  type Reference,
  referenceTo,
} from "../model/index.ts";
import { bindInteger, bindIntegerItem, bindOperand, bindReference, isFaulty } from "../operands.ts";
import type { Scope } from "../scope.ts";
import { resolveSystemName } from "../special-names.ts";
import { type Body, bindPhrases, type Context } from "./context.ts";
import { checkMove } from "./moves.ts";

export function bindFileStatement(context: Context, statement: ast.FileStatement): Body {
  const { scope } = context;
  const withFile = <Phrase extends { file: ast.Name }>(phrase: Phrase) => {
    const file = resolveFile(scope, phrase.file);
    return file && { ...phrase, file };
  };
  switch (statement.kind) {
    case "open":
      return { kind: "open", files: statement.files.map(withFile).filter(isDefined) };
    case "close":
      return { kind: "close", files: statement.files.map(withFile).filter(isDefined) };
    case "deleteFile":
      return {
        kind: "deleteFile",
        files: statement.files.map((name) => resolveFile(scope, name)).filter(isDefined),
      };
    case "unlock":
      return withFile(statement);
    case "read":
      return bindRead(context, statement);
    case "write":
      return bindWrite(context, statement);
    case "rewrite": {
      const output = bindOutput(scope, statement, false);
      const phrases = bindPhrases(context, statement, "invalidKey", "notInvalidKey");
      return output && { kind: "rewrite", ...output, lock: statement.lock, ...phrases };
    }
    case "delete": {
      const file = resolveFile(scope, statement.file);
      const phrases = bindPhrases(context, statement, "invalidKey", "notInvalidKey");
      if (file) requireKeyed(scope, file, "DELETE", statement.span);
      return file && { kind: "delete", file, ...phrases };
    }
    case "start":
      return bindStart(context, statement);
    default:
      return { kind: statement.kind };
  }
}

/** A file of the kind that the statement works on: an SD for the sorting statements, and otherwise an FD. */
export function resolveFile(scope: Scope, name: ast.Name | ast.Identifier, sort = false): File | undefined {
  const file = scope.resolve(name, "file");
  return file && checkKind(scope, file, sort, name.span);
}

function checkKind(scope: Scope, file: File, sort: boolean, span: Span): File | undefined {
  if (file.sort === sort) return file;
  return scope.report(sort ? procedureMessages.notASortFile : procedureMessages.sortFile, span, file.name);
}

const isKeyed = ({ organization }: File): boolean =>
  organization === "indexed" || organization === "relative";

function requireKeyed(scope: Scope, file: File, phrase: string, span: Span): void {
  if (!isKeyed(file))
    scope.report(procedureMessages.fileNeeds, span, phrase, file.name, "be relative or indexed");
}

function bindRead(context: Context, statement: ast.ReadStatement): Body {
  const { scope } = context;
  const { span, lock } = statement;
  const file = resolveFile(scope, statement.file);
  const into = statement.into && bindReference(scope, statement.into);
  const phrases = bindPhrases(context, statement, "atEnd", "notAtEnd", "invalidKey", "notInvalidKey");
  if (!file) return undefined;

  // With dynamic access, AT END shows a sequential read even where NEXT is left out.
  const endTested = statement.atEnd !== undefined || statement.notAtEnd !== undefined;
  const sequential =
    file.access === "sequential" || (file.access === "dynamic" && endTested && !statement.key);
  const direction = statement.direction ?? (sequential ? "next" : "random");
  if (direction === "previous") requireKeyed(scope, file, "READ PREVIOUS", span);
  if (statement.direction && file.access === "random") {
    scope.report(
      procedureMessages.fileNeeds,
      span,
      "a sequential READ",
      file.name,
      "have sequential or dynamic access",
    );
  }
  if (statement.invalidKey || statement.notInvalidKey) requireKeyed(scope, file, "INVALID KEY", span);
  if (statement.key && file.organization !== "indexed") {
    scope.report(procedureMessages.fileNeeds, statement.key.span, "a KEY phrase", file.name, "be indexed");
  }
  const key =
    statement.key && file.organization === "indexed" ? findKey(scope, file, statement.key)?.key : undefined;
  return { kind: "read", file, direction, key: key ?? 0, into, lock, ...phrases };
}

const lengthOf = ({ parts }: RecordKey): number => parts.reduce((sum, { size }) => sum + size, 0);

/** The key that a name stands for: a key itself, or else an item that starts where one does and is no longer. */
function findKey(scope: Scope, file: File, name: ast.Identifier) {
  const named = scope.resolve(name, "item", "recordKey");
  if (!named) return undefined;
  if (named.kind === "recordKey") {
    if (file.keys.includes(named)) return { key: file.keys.indexOf(named), length: lengthOf(named) };
  } else if (named.area === file.area) {
    const starts = ({ parts }: RecordKey) => parts[0]?.offset === named.offset && named.size <= parts[0].size;
    const exact = file.keys.findIndex((key) => starts(key) && lengthOf(key) === named.size);
    const key = exact >= 0 ? exact : file.keys.findIndex(starts);
    if (key >= 0) return { key, length: named.size, item: referenceTo(named, name.span) };
  }
  const complete = file.keys.length > 0 && file.keys.every(({ parts }) => parts.length > 0);
  return complete ? scope.report(procedureMessages.notAKey, name.span, name.name, file.name) : undefined;
}

function bindStart(context: Context, statement: ast.StartStatement): Body {
  const { scope } = context;
  const { span, position } = statement;
  const file = resolveFile(scope, statement.file);
  const phrases = bindPhrases(context, statement, "invalidKey", "notInvalidKey");
  if (!file) return undefined;
  requireKeyed(scope, file, "START", span);
  if (file.access === "random") {
    scope.report(procedureMessages.fileNeeds, span, "START", file.name, "have sequential or dynamic access");
  }
  const start = { kind: "start", file, position, ...phrases } as const;
  if (file.organization === "relative") {
    const item = statement.key ? bindIntegerItem(scope, statement.key) : file.relativeKey;
    if (!item && position !== "first" && position !== "last") {
      scope.report(procedureMessages.fileNeeds, span, "START", file.name, "have a RELATIVE KEY");
    }
    return { ...start, key: 0, item };
  }
  const [prime] = file.keys;
  const found =
    prime && (statement.key ? findKey(scope, file, statement.key) : { key: 0, length: lengthOf(prime) });
  if (!found) return undefined;
  const length = statement.length
    ? bindInteger(scope, statement.length)
    : integerConstant(found.length, span);
  return { ...start, ...found, length };
}

interface Output {
  readonly file: File;
  readonly record: Reference;
  readonly from: Operand | undefined;
}

/** The record and FROM phrase of a WRITE, REWRITE or RELEASE. */
export function bindOutput(
  scope: Scope,
  statement: Pick<ast.WriteStatement, "record" | "namesFile" | "from">,
  sort: boolean,
): Output | undefined {
  const from = statement.from && bindOperand(scope, statement.from);
  if (statement.namesFile) return bindFileOutput(scope, statement.record, from!);
  const record = bindReference(scope, statement.record);
  if (isFaulty(scope, record)) return undefined;
  const file = scope.analysis.fileOfRecord.get(record.item);
  if (!file || record.referenceModifier)
    return scope.report(procedureMessages.notARecord, record.span, statement.record.name);
  if (from) checkMove(scope, from, record);
  return checkKind(scope, file, sort, record.span) && { file, record, from };
}

/** With the FILE phrase, the record is as long as what it comes from, as far as the file allows. */
function bindFileOutput(scope: Scope, name: ast.Identifier, from: Operand): Output | undefined {
  const file = resolveFile(scope, name);
  if (!file?.records.length) return undefined;
  const { span } = name;
  const longest = file.records.reduce((most, each) => (each.size > most.size ? each : most));
  const record = referenceTo(longest, span);
  const size = from.kind === "reference" && !from.referenceModifier ? from.item.size : longest.size;
  if (size >= longest.size || size < file.minimumLength || file.lengthItem) {
    checkMove(scope, from, record);
    return { file, record, from };
  }
  const referenceModifier = { start: integerConstant(1, span), length: integerConstant(size, span) };
  return { file, record: { ...record, referenceModifier }, from };
}

function bindWrite(context: Context, statement: ast.WriteStatement): Body {
  const { scope } = context;
  const { span, lock } = statement;
  const output = bindOutput(scope, statement, false);
  const advancing = statement.advancing && bindAdvancing(scope, statement.advancing, span);
  const phrases = bindPhrases(
    context,
    statement,
    "invalidKey",
    "notInvalidKey",
    "atEndOfPage",
    "notAtEndOfPage",
  );
  if (!output) return undefined;
  const { file } = output;
  if (advancing && isKeyed(file))
    scope.report(procedureMessages.fileNeeds, span, "ADVANCING", file.name, "be sequential");
  if ((phrases.atEndOfPage || phrases.notAtEndOfPage) && !file.linage) {
    scope.report(procedureMessages.fileNeeds, span, "END-OF-PAGE", file.name, "have a LINAGE clause");
  }
  if (phrases.invalidKey || phrases.notInvalidKey) requireKeyed(scope, file, "INVALID KEY", span);
  return { kind: "write", ...output, advancing, lock, ...phrases };
}

export function bindAdvancing(scope: Scope, { when, by }: ast.Advancing, span: Span): Advancing | undefined {
  if (by === "page") return { when, by };
  if (by.kind !== "identifier" || !scope.names(by, "mnemonic")) return { when, by: bindInteger(scope, by) };
  const meaning = resolveSystemName(scope, by);
  if (meaning?.kind !== "advancing")
    return scope.report(procedureMessages.wrongDevice, by.span, by.name, "a printer channel");
  return { when, by: meaning.by === "page" ? "page" : integerConstant(meaning.by, span) };
}
