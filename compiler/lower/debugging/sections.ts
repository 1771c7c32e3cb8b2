// Running a debugging section, with DEBUG-ITEM filled in.

import { encodeLatin1 } from "../../../vm/data/charset.ts";
import type { Span } from "../../diagnostics/index.ts";
import {
  asCharacters,
  type Condition,
  type Expression,
  type Operand,
  type Reference,
  referenceTo,
  type Section,
  type TextConstant,
} from "../../semantics/model/index.ts";
import type { Generator } from "../generator.ts";
import { move } from "../move.ts";
import { assign } from "../numbers/assign.ts";
import { setInteger } from "../numbers/integers.ts";
import { termOf } from "../numbers/operands.ts";
import { lowerStatements } from "../statements.ts";
import { all, is, isText, when } from "../structured.ts";
import { FLAG } from "../temporaries.ts";

const SWITCH_VARIABLE = "COB_SET_DEBUG";
const SWITCH_ON = ["Y", "YES", "ON", "TRUE", "1"].flatMap((word) => [word, word.toLowerCase()]);
const LINE_LENGTH = 6;

/** Something that a debugging section is to be told of. */
export interface DebuggingEvent {
  readonly section: Section;
  readonly name: string;
  /** The statement that caused it. Without one, it is the last that ran. */
  readonly span?: Span | undefined;
  readonly contents?: Operand | undefined;
}

export class DebuggingSections {
  readonly #g: Generator;
  /** The run-time switch is on, and no debugging section is running. */
  readonly #enabled: Reference;
  readonly #lastLine: Reference;

  constructor(g: Generator) {
    this.#g = g;
    this.#enabled = g.temporaries.variable(FLAG);
    this.#lastLine = g.temporaries.variable(LINE_LENGTH);
  }

  text(text: string): TextConstant {
    return {
      kind: "text",
      span: this.#g.program.span,
      text,
      bytes: encodeLatin1(text, this.#g.options.charset),
    };
  }

  readSwitch(): void {
    const g = this.#g;
    const { span } = g.program;
    const target = g.temporaries.variable(8);
    move(g, this.text(" "), target);
    const variable = this.text(SWITCH_VARIABLE);
    lowerStatements(g, [{ kind: "accept", verb: "ACCEPT", span, target, from: "environment", variable }]);
    const conditions = SWITCH_ON.map((word) => isText(target, "=", this.text(word)));
    setInteger(g, this.#enabled, 0);
    when(g, { kind: "or", span, conditions }, () => setInteger(g, this.#enabled, 1));
  }

  noteLine(span: Span): void {
    move(this.#g, this.#lineText(span), this.#lastLine);
  }

  run({ section, name, span, contents }: DebuggingEvent): void {
    const g = this.#g;
    when(g, is(this.#enabled, "<>", 0), () => {
      move(g, this.text(" "), this.#register("DEBUG-ITEM"));
      move(g, span ? this.#lineText(span) : this.#lastLine, this.#register("DEBUG-LINE"));
      move(g, this.text(name), this.#register("DEBUG-NAME"));
      if (contents?.kind === "reference") this.#describeItem(contents);
      else if (contents) move(g, contents, this.#register("DEBUG-CONTENTS"));
      const { start, end } = g.module.rangeOf(section);
      setInteger(g, this.#enabled, 0);
      g.emit("Perform", start, end);
      setInteger(g, this.#enabled, 1);
    });
  }

  /** The statement may not have used its subscripts, or may have changed them, so they may be out of range. */
  #describeItem({ item, span, subscripts: written }: Reference): void {
    const g = this.#g;
    const subscripts = written.filter(
      (subscript): subscript is Expression => subscript.kind !== "allSubscript",
    );
    if (subscripts.length < written.length) return;
    for (const [index, subscript] of subscripts.slice(0, 3).entries()) {
      assign(g, termOf(g, subscript), this.#register(`DEBUG-SUB-${index + 1}`));
    }
    const inRange = subscripts.flatMap((subscript, index): Condition[] => [
      is(subscript, ">=", 1),
      is(subscript, "<=", item.dimensions[index]!.occurs!.max),
    ]);
    when(g, all({ kind: "truth", span, value: true }, ...inRange), () => {
      move(g, asCharacters(referenceTo(item, span, subscripts)), this.#register("DEBUG-CONTENTS"));
    });
  }

  #lineText({ line }: Span): TextConstant {
    return this.text(String(line).padStart(LINE_LENGTH).slice(-LINE_LENGTH));
  }

  #register(name: string): Reference {
    const record = this.#g.program.debugItem!;
    return referenceTo(record.children.find((item) => item.name === name) ?? record, record.span);
  }
}
