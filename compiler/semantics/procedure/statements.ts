import type * as ast from "../../syntax/ast/index.ts";
import { bindMarkup } from "../markup/statements.ts";
import type { Statement, Statements } from "../model/index.ts";
import { bindOperand } from "../operands.ts";
import { withFunctionCalls } from "../user-functions.ts";
import { bindAllocate, bindFree } from "./allocation.ts";
import { bindArithmetic } from "./arithmetic.ts";
import { bindCall, bindCancel, bindEntry, bindExitFunction, bindReturning, bindSetToEntry } from "./calls.ts";
import { bindCommunication } from "./communication.ts";
import type { Body, Context } from "./context.ts";
import { bindAlter, bindExit, bindGoTo, bindIf, bindPerform } from "./control.ts";
import { bindAccept, bindDisplay } from "./devices.ts";
import { bindEvaluate } from "./evaluate.ts";
import { bindExceptionStatement } from "./exceptions.ts";
import { bindFileStatement } from "./files.ts";
import { bindInvoke } from "./invoke.ts";
import { bindInitialize, bindMove } from "./moves.ts";
import { bindReportStatement } from "./reports.ts";
import { asScreenStatement, bindScreenStatement } from "./screens.ts";
import { bindSearch, bindSearchAll } from "./search.ts";
import { bindSet } from "./set.ts";
import { bindRelease, bindReturn, bindSort } from "./sorting.ts";
import { bindInspect, bindString, bindUnstring } from "./text.ts";
import { bindEmbeddedBlock, type PlainStatement, spellOut } from "./vendor.ts";

export function bindStatements(context: Context, statements: ast.Statements): Statements {
  return statements.flatMap((written) =>
    spellOut(context.scope, written).flatMap((statement) => {
      const { turns } = written;
      const [body, calls] = withFunctionCalls(context.scope, () => bindBody(context, statement));
      const head = { span: statement.span, verb: verbOf(statement.kind), turns };
      return [
        ...calls.map((call) => ({ ...call, turns })),
        Object.assign(body ?? { kind: "continue" }, head) as Statement,
      ];
    }),
  );
}

/** The verb is the first word of a statement's kind, but for these. */
const VERBS: Partial<Record<ast.Statement["kind"], string>> = {
  goTo: "GO TO",
  jsonGenerate: "JSON GENERATE",
  jsonParse: "JSON PARSE",
  xmlGenerate: "XML GENERATE",
  nextSentence: "NEXT SENTENCE",
};

function verbOf(kind: ast.Statement["kind"]): string {
  return VERBS[kind] ?? kind.replace(/[A-Z].*/, "").toUpperCase();
}

function bindBody(context: Context, statement: PlainStatement): Body {
  const { scope } = context;
  switch (statement.kind) {
    case "add":
    case "subtract":
    case "multiply":
    case "divide":
    case "compute":
    case "addCorresponding":
    case "subtractCorresponding":
      return bindArithmetic(context, statement);
    case "move":
      return bindMove(scope, statement);
    case "initialize":
      return bindInitialize(scope, statement);
    case "setTo":
    case "setBy":
    case "setLength":
    case "setCondition":
    case "setSwitches":
    case "setEnvironment":
      return bindSet(context, statement);
    case "inspect":
      return bindInspect(scope, statement);
    case "string":
      return bindString(context, statement);
    case "unstring":
      return bindUnstring(context, statement);
    case "jsonGenerate":
    case "jsonParse":
    case "xmlGenerate":
      return bindMarkup(context, statement);
    case "if":
      return bindIf(context, statement);
    case "evaluate":
      return bindEvaluate(context, statement);
    case "search":
      return bindSearch(context, statement);
    case "searchAll":
      return bindSearchAll(context, statement);
    case "perform":
      return bindPerform(context, statement);
    case "goTo":
      return bindGoTo(context, statement);
    case "alter":
      return bindAlter(context, statement);
    case "exit":
      return bindExit(context, statement);
    case "stopRun":
    case "goback":
      return { kind: statement.kind, returning: bindReturning(scope, statement.returning) };
    case "stopLiteral":
      return { kind: "stopLiteral", literal: bindOperand(scope, statement.literal) };
    case "call":
      return bindCall(context, statement);
    case "cancel":
      return bindCancel(scope, statement);
    case "entry":
      return bindEntry(context, statement);
    case "setToEntry":
      return bindSetToEntry(scope, statement);
    case "exitFunction":
      return bindExitFunction(scope, statement);
    case "invoke":
      return bindInvoke(context, statement);
    case "allocate":
      return bindAllocate(scope, statement);
    case "free":
      return bindFree(scope, statement);
    case "raise":
    case "resume":
    case "setLastException":
    case "acceptExceptionStatus":
      return bindExceptionStatement(context, statement);
    case "exec":
      return bindEmbeddedBlock(scope, statement);
    case "continue":
    case "nextSentence":
      return { kind: statement.kind };
    case "accept":
    case "display": {
      const onScreen = asScreenStatement(scope, statement);
      if (onScreen) return bindScreenStatement(context, onScreen);
      return statement.kind === "accept" ? bindAccept(context, statement) : bindDisplay(context, statement);
    }
    case "acceptScreen":
    case "acceptScreenFact":
    case "displayScreen":
      return bindScreenStatement(context, statement);
    case "sort":
    case "merge":
      return bindSort(context, statement);
    case "release":
      return bindRelease(scope, statement);
    case "return":
      return bindReturn(context, statement);
    case "initiate":
    case "generate":
    case "terminate":
    case "suppress":
      return bindReportStatement(context, statement);
    case "acceptMessageCount":
    case "enable":
    case "disable":
    case "receive":
    case "send":
    case "purge":
      return bindCommunication(context, statement);
    default:
      return bindFileStatement(context, statement);
  }
}
