/** The operands of a conditional compilation directive: literals, arithmetic and conditions. */
import Big from "big.js";
import { MAX_DIGITS } from "../../../vm/data/format.ts";
import { limits } from "../../limits.ts";

export type Value = Big | string;

/** What a directive can ask about a name. */
export interface Environment {
  lookUp(name: string): Value | undefined;
  /** Whether a fact about the compiler, such as P64, holds. */
  isSet(name: string): boolean;
}

/** Its message says what is wrong with a directive. */
export class DirectiveFault extends Error {}

const TOKEN = /\*>.*|"(?:[^"]|"")*"|'(?:[^']|'')*'|[+-]?\d*\.\d+|[+-]\d+|[\p{L}\d][\p{L}\d_-]*|[<>]=|<>|\S/gu;
const NUMBER = /^[+-]?\d*\.?\d+$/;
const NAME = /^[\p{L}\d][\p{L}\d_-]*$/u;
const TOO_LARGE = new Big(10).pow(MAX_DIGITS);

/** A value from outside the source is a number if it looks like one. */
export function valueOfText(text: string): Value {
  return NUMBER.test(text) ? new Big(text.replace("+", "")) : text;
}

/** Negative, zero or positive. A number and a text have no order. */
export function compare(a: Value, b: Value): number {
  if (typeof a !== "string" && typeof b !== "string") return a.cmp(b);
  if (typeof a !== typeof b) throw new DirectiveFault("it compares a number with text");
  return Number(a > b) - Number(a < b);
}

/** Reads the words of one directive from the left, evaluating as it goes. */
export class DirectiveReader {
  private readonly tokens: readonly string[];
  private index = 0;
  private depth = 0;

  constructor(
    text: string,
    private readonly environment: Environment,
  ) {
    const tokens = (text.match(TOKEN) ?? []).filter((token) => !token.startsWith("*>"));
    this.tokens = tokens.map((token) => (/^["']/.test(token) ? token : token.toUpperCase()));
  }

  /** Takes the next word if it is one of these. */
  accept(...words: string[]): string | undefined {
    return words.includes(this.peek()) ? this.tokens[this.index++] : undefined;
  }

  name(): string {
    if (!NAME.test(this.peek()) || NUMBER.test(this.peek())) throw this.expected("a name");
    return this.tokens[this.index++]!;
  }

  end(): void {
    this.accept(".");
    if (this.peek() !== "") throw this.expected("the end of the line");
  }

  /** A literal keeps its fraction, but the result of arithmetic is cut to an integer. */
  value(): Value | undefined {
    const start = this.index;
    const value = this.sum();
    return typeof value === "object" && this.index > start + 1 ? value.round(0, Big.roundDown) : value;
  }

  /** A value that may not be the name of an undefined variable. */
  definedValue(): Value {
    const name = this.peek();
    const value = this.value();
    if (value === undefined) throw new DirectiveFault(`${name} is not defined`);
    return value;
  }

  condition(): boolean {
    let holds = this.conjunction();
    while (this.accept("OR")) holds = this.conjunction() || holds;
    return holds;
  }

  private conjunction(): boolean {
    let holds = this.simpleCondition();
    while (this.accept("AND")) holds = this.simpleCondition() && holds;
    return holds;
  }

  private simpleCondition(): boolean {
    if (this.accept("NOT")) return this.nested(() => !this.simpleCondition());
    if (this.atParenthesizedCondition()) return this.parenthesized(() => this.condition());
    const subject = this.peek();
    const left = this.value();
    this.accept("IS");
    const negated = this.accept("NOT") !== undefined;
    if (this.accept("DEFINED")) return (left !== undefined) !== negated;
    if (this.accept("SET")) return this.environment.isSet(subject) !== negated;
    const orders = this.relation();
    const right = this.value();
    // As in GnuCOBOL, a name that is not defined stands in no relation to anything.
    const holds = left !== undefined && right !== undefined && orders.includes(compare(left, right));
    return holds !== negated;
  }

  /** Parentheses hold a condition, rather than arithmetic, unless an operator follows them. */
  private atParenthesizedCondition(): boolean {
    if (this.peek() !== "(") return false;
    let ahead = 1;
    for (let open = 1; open > 0 && this.peek(ahead) !== ""; ahead++) {
      open += Number(this.peek(ahead) === "(") - Number(this.peek(ahead) === ")");
    }
    return ["", ".", ")", "AND", "OR", "THEN"].includes(this.peek(ahead));
  }

  /** The results of `compare` that satisfy the relational operator. */
  private relation(): number[] {
    if (this.accept("<>")) return [-1, 1];
    if (this.accept("<=")) return [-1, 0];
    if (this.accept(">=")) return [0, 1];
    const order = this.accept("<", "LESS") ? -1 : this.accept(">", "GREATER") ? 1 : 0;
    this.accept("THAN");
    if (order !== 0 && !this.accept("OR")) return [order];
    if (!this.accept("=", "EQUAL", "EQUALS")) throw this.expected("a relational operator, DEFINED or SET");
    this.accept("TO");
    return [order, 0];
  }

  private sum(): Value | undefined {
    let total = this.product();
    for (let operator = this.accept("+", "-"); operator; operator = this.accept("+", "-")) {
      total = operate(total, operator, this.product());
    }
    return total;
  }

  private product(): Value | undefined {
    let total = this.operand();
    for (let operator = this.accept("*", "/"); operator; operator = this.accept("*", "/")) {
      total = operate(total, operator, this.operand());
    }
    return total;
  }

  private operand(): Value | undefined {
    const token = this.peek();
    if (token === "(") return this.parenthesized(() => this.sum());
    const isText = /^["']./.test(token);
    if (!isText && !NUMBER.test(token) && !NAME.test(token)) throw this.expected("a literal or a name");
    this.index++;
    if (isText) return token.slice(1, -1).replaceAll(token[0]!.repeat(2), token[0]!);
    if (!NUMBER.test(token)) return this.environment.lookUp(token);
    if (token.replace(/\D/g, "").length > MAX_DIGITS) throw tooManyDigits();
    return valueOfText(token);
  }

  private parenthesized<T>(read: () => T): T {
    this.index++;
    const result = this.nested(read);
    if (!this.accept(")")) throw this.expected('")"');
    return result;
  }

  private nested<T>(read: () => T): T {
    if (++this.depth > limits.nesting) throw new DirectiveFault(`it nests more than ${limits.nesting} deep`);
    const result = read();
    this.depth--;
    return result;
  }

  private peek(ahead = 0): string {
    return this.tokens[this.index + ahead] ?? "";
  }

  private expected(what: string): DirectiveFault {
    return new DirectiveFault(`expected ${what}${this.peek() && `, not ${this.peek()}`}`);
  }
}

const tooManyDigits = () => new DirectiveFault(`a number can have at most ${MAX_DIGITS} digits`);

function operate(a: Value | undefined, operator: string, b: Value | undefined): Big {
  if (typeof a !== "object" || typeof b !== "object") {
    throw new DirectiveFault(`each operand of ${operator} must be a number, or a name defined as one`);
  }
  if (operator === "/" && b.eq(0)) throw new DirectiveFault("it divides by zero");
  const method = operator === "+" ? "plus" : operator === "-" ? "minus" : operator === "*" ? "times" : "div";
  const result = a[method](b).round(MAX_DIGITS, Big.roundDown);
  if (result.abs().gte(TOO_LARGE)) throw tooManyDigits();
  return result;
}
