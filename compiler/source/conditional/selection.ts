/** Which lines of one file are compiled: >>IF and >>EVALUATE, and Micro Focus's $IF. */
import { sourceMessages as messages } from "../../diagnostics/catalogue/source.ts";
import type { Diagnostics, Span } from "../../diagnostics/index.ts";
import { compare, DirectiveFault, DirectiveReader, type Value } from "./expressions.ts";
import type { CompilationVariables } from "./variables.ts";

const DIRECTIVE =
  /^\s*(>>\s*|\$\s?)(DEFINE|DISPLAY|SET(?=\s+CONSTANT\s)|IF|ELIF|ELSE-IF|ELSE|END-IF|END-EVALUATE|END|EVALUATE|WHEN)(?![\w-])(.*)/i;

export const isConditionalDirective = (text: string): boolean => DIRECTIVE.test(text);

/** An IF or EVALUATE directive whose end is still to come. */
interface Choice {
  readonly kind: "IF" | "EVALUATE";
  readonly span: Span;
  /** What the WHEN phrases are compared with; missing for TRUE. */
  subject?: Value;
  /** No later branch can be chosen. */
  settled: boolean;
  chosen: boolean;
  /** ELSE or WHEN OTHER has been met. */
  atLastBranch: boolean;
}

export class Selection {
  /** Whether the file has any of these directives, and so may read differently each time it is copied. */
  isUsed = false;
  private readonly open: Choice[] = [];

  constructor(
    private readonly variables: CompilationVariables,
    private readonly diagnostics: Diagnostics,
  ) {}

  get omitsText(): boolean {
    return this.open.at(-1)?.chosen === false;
  }

  /** Acts on a line for which `isConditionalDirective` holds. */
  read(text: string, span: Span): void {
    const [, mark, word, operands] = DIRECTIVE.exec(text)!;
    const name = word!.toUpperCase();
    this.isUsed = true;
    if (name === "DISPLAY") {
      if (!this.omitsText) this.diagnostics.report(messages.displayDirective, span, operands!.trim());
      return;
    }
    try {
      this.act(name, new DirectiveReader(operands!, this.variables), span);
    } catch (error) {
      if (!(error instanceof DirectiveFault)) throw error;
      this.diagnostics.report(messages.badDirective, span, mark!.trim() + name, error.message);
    }
  }

  finish(): void {
    for (const { kind, span } of this.open) this.diagnostics.report(messages.unclosedDirective, span, kind);
  }

  private act(name: string, directive: DirectiveReader, span: Span): void {
    switch (name) {
      case "DEFINE":
      case "SET":
        if (this.omitsText) return;
        if (name === "SET") this.variables.setConstants(directive);
        else this.variables.define(directive);
        directive.end();
        return;
      case "IF":
        this.branch(this.begin("IF", span), directive, () => directive.condition());
        return;
      case "ELIF":
      case "ELSE-IF":
        this.branch(this.current("IF"), directive, () => directive.condition());
        return;
      case "ELSE":
        this.lastBranch(this.current("IF"), directive);
        return;
      case "EVALUATE":
        this.evaluate(this.begin("EVALUATE", span), directive);
        return;
      case "WHEN":
        this.when(this.current("EVALUATE"), directive);
        return;
      default:
        this.current(name === "END-EVALUATE" ? "EVALUATE" : "IF");
        this.open.pop();
        directive.end();
    }
  }

  private begin(kind: Choice["kind"], span: Span): Choice {
    const choice = { kind, span, settled: this.omitsText, chosen: false, atLastBranch: false };
    this.open.push(choice);
    return choice;
  }

  private current(kind: Choice["kind"]): Choice {
    const choice = this.open.at(-1);
    if (choice?.kind !== kind) throw new DirectiveFault(`it belongs to no ${kind} directive of this file`);
    return choice;
  }

  /** The condition of a branch that cannot be chosen is not looked at. */
  private branch(choice: Choice, directive: DirectiveReader, holds: () => boolean): void {
    if (choice.atLastBranch) throw new DirectiveFault("it follows the last branch");
    choice.chosen = false;
    if (choice.settled) return;
    choice.chosen = holds();
    choice.settled = choice.chosen;
    directive.accept("THEN");
    directive.end();
  }

  private lastBranch(choice: Choice, directive: DirectiveReader): void {
    this.branch(choice, directive, () => true);
    choice.atLastBranch = true;
  }

  private evaluate(choice: Choice, directive: DirectiveReader): void {
    if (choice.settled) return;
    // Should the subject be at fault, no branch is chosen and no more is said.
    choice.settled = true;
    choice.subject = directive.accept("TRUE") ? undefined : directive.definedValue();
    directive.end();
    choice.settled = false;
  }

  private when(choice: Choice, directive: DirectiveReader): void {
    if (directive.accept("OTHER")) {
      this.lastBranch(choice, directive);
      return;
    }
    this.branch(choice, directive, () => {
      if (choice.subject === undefined) return directive.condition();
      const from = directive.definedValue();
      const through = directive.accept("THRU", "THROUGH") ? directive.definedValue() : from;
      return compare(choice.subject, from) >= 0 && compare(choice.subject, through) <= 0;
    });
  }
}
