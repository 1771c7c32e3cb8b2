import type { Span } from "../../diagnostics/index.ts";
import type { Category, DataItem } from "./data.ts";
import type { Expression, NumericConstant, Operand, Reference, Subscript, TextClass } from "./expressions.ts";

export function referenceTo(item: DataItem, span: Span, subscripts: readonly Subscript[] = []): Reference {
  return { kind: "reference", span, item, subscripts };
}

export function integerConstant(value: number | bigint, span: Span): NumericConstant {
  const digits = String(value).replace("-", "");
  return { kind: "number", span, value: BigInt(value), scale: 0, digits, signed: value < 0 };
}

export function isOperand(expression: Expression): expression is Operand {
  return expression.kind !== "binary" && expression.kind !== "negate";
}

/** The value of an integer constant, or undefined for anything else. */
export function constantInteger(expression: Subscript | undefined): number | undefined {
  return expression?.kind === "number" && expression.scale === 0 ? Number(expression.value) : undefined;
}

/** A reference-modified item is alphanumeric. ZERO is numeric, and other figurative constants alphanumeric. */
export function categoryOf(expression: Expression): Category {
  switch (expression.kind) {
    case "reference":
      return expression.referenceModifier
        ? textCategory(expression.referenceModifier)
        : wholeCategory(expression.item);
    case "function":
      return expression.result.category === "alphanumeric" ? textCategory(expression.result) : "numeric";
    case "figurative":
      return expression.figurative === "zero" ? "numeric" : textCategory(expression);
    case "text":
      return textCategory(expression);
    case "null":
    case "addressOf":
      return "pointer";
    default:
      return "numeric";
  }
}

function textCategory({ coding, isBoolean }: TextClass): Category {
  return isBoolean || coding === "bit" ? "boolean" : coding ? "national" : "alphanumeric";
}

/** A group with GROUP-USAGE is taken as an elementary item. */
function wholeCategory(item: DataItem): Category {
  return item.category === "group" && item.coding ? textCategory(item) : item.category;
}

/** Whether it has a numeric value: indexes do, and numeric-edited items do not. */
export function isNumeric(expression: Expression): boolean {
  const category = categoryOf(expression);
  return category === "numeric" || category === "index";
}

export function isObjectReference(expression: Expression): boolean {
  return expression.kind === "reference" && expression.item.usage === "objectReference";
}

/** Whether it is numeric and can have no fraction. */
export function isInteger(expression: Expression): boolean {
  switch (expression.kind) {
    case "reference": {
      const { format } = expression.item;
      return isNumeric(expression) && format!.usage !== "float" && format!.scale <= 0;
    }
    case "number":
      return expression.scale === 0;
    case "function":
      return expression.result.category === "integer";
    case "negate":
      return isInteger(expression.operand);
    case "binary":
      return (
        ["+", "-", "*"].includes(expression.operator) &&
        isInteger(expression.left) &&
        isInteger(expression.right)
      );
    default:
      return isNumeric(expression);
  }
}

/** The bytes of an operand, where the compiler can tell. For a figurative constant, those of its pattern. */
export function staticLength(operand: Operand): number | undefined {
  if (operand.kind === "reference" || operand.kind === "function") {
    const fixed = operand.kind === "reference" ? hasFixedLength(operand.item) : operand.result.fixedLength;
    const whole = fixed ? wholeLength(operand) : undefined;
    const modifier = operand.referenceModifier;
    if (!modifier) return whole;
    if (modifier.length) return constantInteger(modifier.length);
    const start = constantInteger(modifier.start);
    return whole === undefined || start === undefined ? undefined : whole - start + 1;
  }
  if (operand.kind === "number") return operand.digits.length;
  return "bytes" in operand ? operand.bytes.length : undefined;
}

const hasFixedLength = (item: DataItem): boolean => !item.variableTable && !item.lengthItem;

/** Room for the digits, sign and point of any number that is not in storage. */
const NUMBER_LENGTH = 80;

/** The most bytes that an operand can have. */
export function maximumLength(operand: Operand): number {
  const known = staticLength(operand);
  if (known !== undefined) return known;
  if (operand.kind !== "reference" && operand.kind !== "function") return NUMBER_LENGTH;
  const start = constantInteger(operand.referenceModifier?.start) ?? 1;
  return (wholeLength(operand) ?? NUMBER_LENGTH) - start + 1;
}

function wholeLength(operand: Extract<Operand, { kind: "reference" | "function" }>): number | undefined {
  return operand.kind === "reference" ? operand.item.size : operand.result.maximumLength;
}

/** The same storage, seen as plain characters whatever its category. */
export function asCharacters(reference: Reference): Reference {
  const coding = reference.item.coding === "bit" ? undefined : reference.item.coding;
  const referenceModifier = reference.referenceModifier ?? {
    start: integerConstant(1, reference.span),
    coding,
  };
  return { ...reference, referenceModifier };
}
