import { procedureMessages } from "../../diagnostics/catalogue/procedure.ts";
import type * as ast from "../../syntax/ast/index.ts";
import type { CommunicationDescription } from "../model/index.ts";
import { bindIntegerItem, bindOperand, bindReference } from "../operands.ts";
import { type Body, bindPhrases, type Context } from "./context.ts";
import { bindAdvancing } from "./files.ts";

type Direction = CommunicationDescription["direction"];

const DIRECTION_WORDS: Readonly<Record<Direction, string>> = {
  input: "INPUT",
  output: "OUTPUT",
  inputOutput: "I-O",
};

/** The kinds of CD that a statement can name. */
function directionsFor(statement: ast.CommunicationStatement): readonly Direction[] {
  switch (statement.kind) {
    case "acceptMessageCount":
      return ["input"];
    case "receive":
      return ["input", "inputOutput"];
    case "send":
    case "purge":
      return ["output", "inputOutput"];
    default:
      if (statement.direction === "inputOutputTerminal") return ["inputOutput"];
      return [statement.direction === "output" ? "output" : "input"];
  }
}

export function bindCommunication(context: Context, statement: ast.CommunicationStatement): Body {
  const { scope } = context;
  const { name, span } = statement.description;
  const description = scope.resolve(statement.description, "communicationDescription");
  if (!description) return undefined;
  const directions = directionsFor(statement);
  if (!directions.includes(description.direction)) {
    const needed = directions.map((direction) => DIRECTION_WORDS[direction]).join(" or ");
    scope.report(
      procedureMessages.wrongDirection,
      span,
      name,
      DIRECTION_WORDS[description.direction],
      needed,
    );
  }

  switch (statement.kind) {
    case "enable":
    case "disable": {
      const { kind, direction, key } = statement;
      return { kind, description, direction, key: key && bindOperand(scope, key) };
    }
    case "receive": {
      const into = bindReference(scope, statement.into);
      return {
        kind: "receive",
        description,
        unit: statement.unit,
        into,
        ...bindPhrases(context, statement, "noData", "withData"),
      };
    }
    case "send": {
      const { from, indicator, advancing, replacingLine } = statement;
      return {
        kind: "send",
        description,
        from: from && bindReference(scope, from),
        indicator: typeof indicator === "object" ? bindIntegerItem(scope, indicator) : indicator,
        advancing: advancing && bindAdvancing(scope, advancing, statement.span),
        replacingLine,
      };
    }
    default:
      return { kind: statement.kind, description };
  }
}
