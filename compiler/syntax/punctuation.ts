/**
 * Tells apart the uses of parentheses and signs in one piece. The grammar could not: `A (1)` may be
 * one operand or two, `A - 1` one subscript or two, and `(A)` a value or a condition.
 */
import { syntaxMessages as messages } from "../diagnostics/catalogue/syntax.ts";
import type { Diagnostics } from "../diagnostics/index.ts";
import { limits } from "../limits.ts";
import { numericLiteral } from "./literals.ts";
import type { Token } from "./token.ts";

const OPERAND_ENDS = new Set(
  "name integer number string function ) ZERO SPACE QUOTE HIGH-VALUE LOW-VALUE NULL".split(" "),
);
const OPERATORS = new Set(["+", "-", "*", "/", "**", "AND", "OR", "B-AND", "B-OR", "B-XOR", "B-NOT"]);
const CONDITION_WORDS = new Set(
  `= <> < > <= >= EQUAL GREATER LESS AND OR NOT IS NUMERIC ALPHABETIC ALPHABETIC-LOWER ALPHABETIC-UPPER
   POSITIVE NEGATIVE OMITTED BOOLEAN`.split(/\s+/),
);
/** In what these begin, operands never stand side by side outside a list in parentheses. */
const EXPRESSION_STARTS = new Set(["COMPUTE", "IF", "WHEN", "EVALUATE"]);

/** These could also be names, but where they are keywords an expression follows. */
const BEFORE_VALUES = new Set(["AS", "CONSTANT"]);

const needsAttention = ({ type }: Token) => type === "(" || type === "number" || OPERATORS.has(type);

const isList = (open: Token | undefined) => open?.type === "(subscripts" || open?.type === "(arguments";

/** Returns the piece with its marks classified, or nothing when it is past a limit, which is reported. */
export function classifyPunctuation(
  piece: readonly Token[],
  diagnostics: Diagnostics,
): readonly Token[] | undefined {
  if (piece.length <= limits.statementWords && !piece.some(needsAttention)) return piece;
  const result: Token[] = [];
  const open: Token[] = [];
  let operators = 0;

  for (const token of piece) {
    const inner = open.at(-1);
    const previous = result.at(-1);
    const afterOperand = endsOperand(previous) && !(token.afterComma && isList(inner));
    if (OPERATORS.has(token.type)) operators++;

    if (token.type === "(") {
      token.type = afterOperand ? openingAfter(previous!) : "(";
      open.push(token);
    } else if (token.type === ")") {
      const closed = open.pop();
      if (closed?.type === "(condition" && open.length > 0) open.at(-1)!.type = closed.type;
    } else if (token.type === "+" || token.type === "-") {
      if (!afterOperand) token.type += "sign";
    } else if (token.type === "number" && afterOperand && /^[+-]/.test(token.text)) {
      if (inner ? !isList(inner) : EXPRESSION_STARTS.has(piece[0]!.type)) {
        result.push(...splitSign(token));
        operators++;
        continue;
      }
    } else if (inner) {
      classifyWithin(inner, token, afterOperand);
    }
    result.push(token);

    const excess = exceeded(open.length, operators, result.length);
    if (excess) {
      diagnostics.report(messages.overLimit, token.span, ...excess);
      return undefined;
    }
  }
  return result;
}

function endsOperand(token: Token | undefined): boolean {
  return (
    token !== undefined &&
    !OPERATORS.has(token.type) &&
    !BEFORE_VALUES.has(token.type) &&
    (OPERAND_ENDS.has(token.type) || token.alternative === "name")
  );
}

function openingAfter(previous: Token): string {
  if (previous.type === "function") return "(arguments";
  return previous.type === "name" || previous.alternative === "name" ? "(subscripts" : "(";
}

/** What a pair of parentheses holds may change what it was first taken for. */
function classifyWithin(open: Token, token: Token, afterOperand: boolean): void {
  const isPredicate = afterOperand && open.type === "(" && (token.type === "name" || token.type === "ZERO");
  if (token.type === "OMITTED" && open.type === "(arguments") return;
  if (token.type === ":") open.type = "(modifier";
  else if (CONDITION_WORDS.has(token.type) || isPredicate) open.type = "(condition";
  else if (token.type === "ALL" && open.type === "(subscripts") token.type = "allSubscript";
}

/** Reads `A -1` as a subtraction. */
function splitSign(token: Token): Token[] {
  const sign = token.text[0]!;
  const text = token.text.slice(1);
  return [
    { ...token, type: sign, text: sign, literal: undefined },
    { ...token, text, literal: numericLiteral(text, token.span) },
  ];
}

function exceeded(depth: number, operators: number, words: number): [string, number] | undefined {
  if (depth > limits.parentheses) return ["nested parentheses", limits.parentheses];
  if (operators > limits.operators) return ["operators in one statement", limits.operators];
  if (words > limits.statementWords) return ["words in one statement or entry", limits.statementWords];
  return undefined;
}
