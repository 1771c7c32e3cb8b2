import type { Placing, ScreenFact, ScreenFlag } from "../../../vm/data/screen-statements.ts";
import type { Expression, Operand, Reference } from "./expressions.ts";
import { isWithin } from "./items.ts";
import type { ExceptionPhrases, StatementNode } from "./statements.ts";

export interface Coordinate {
  readonly placing: Exclude<Placing, "none">;
  readonly value: Expression;
}

/** One occurrence of a screen description entry, or an operand of a statement with its phrases. */
export interface ScreenElement {
  /** The screen item, with constant subscripts. */
  readonly entry?: Reference;
  readonly line?: Coordinate;
  readonly column?: Coordinate;
  /** These and the colours include what it has from its groups. */
  readonly flags: readonly ScreenFlag[];
  readonly foreground?: Expression;
  readonly background?: Expression;
  readonly prompt?: Operand;
  readonly size?: Expression;
  /** What is shown. A group has none, nor has an entry that only blanks, erases or rings. */
  readonly content?: Operand;
  /** ACCEPT lets the user change its content, which is then a reference. */
  readonly isInput: boolean;
  /** What is moved to its content before it is shown, and where that is moved after an ACCEPT. */
  readonly from?: Operand;
  readonly to?: Reference;
}

/** What a statement shows at one place. */
export interface ScreenSubject {
  /** Either a number that holds both coordinates, or the two. A coordinate of 0 is that of the cursor. */
  readonly origin:
    | { readonly at: Operand | Expression }
    | { readonly line: Expression; readonly column: Expression };
  /** The screen item that is named. `elements` then has all of its record, which it may be placed after. */
  readonly screen?: Reference;
  readonly elements: readonly ScreenElement[];
  readonly scroll?: number;
}

export interface DisplayScreenStatement extends StatementNode<"displayScreen">, ExceptionPhrases {
  readonly subjects: readonly ScreenSubject[];
}

export interface AcceptScreenStatement extends StatementNode<"acceptScreen">, ExceptionPhrases {
  /** Missing when OMITTED has no phrase. */
  readonly subject?: ScreenSubject;
  readonly omitted: boolean;
  readonly timeout?: Expression;
}

export interface AcceptScreenFactStatement extends StatementNode<"acceptScreenFact"> {
  readonly target: Reference;
  readonly fact: ScreenFact;
}

export type ScreenStatement = DisplayScreenStatement | AcceptScreenStatement | AcceptScreenFactStatement;

/** The elements that a subject names, in every occurrence. */
export function namedElements({ screen, elements }: ScreenSubject): readonly ScreenElement[] {
  return screen ? elements.filter(({ entry }) => isWithin(entry!.item, screen.item)) : elements;
}

/** The operands that a statement reads and those that it writes, those of its screens included. */
export function partsOfScreenStatement(statement: ScreenStatement) {
  if (statement.kind === "acceptScreenFact") return { written: [statement.target] };
  const isAccept = statement.kind === "acceptScreen";
  const subjects = isAccept ? (statement.subject ? [statement.subject] : []) : statement.subjects;
  const elements = subjects.flatMap(namedElements);
  const inputs = elements.filter(({ isInput }) => isAccept && isInput);
  return {
    read: [
      isAccept ? statement.timeout : undefined,
      ...subjects.flatMap(({ origin, screen }) => [...Object.values(origin), screen]),
      ...elements.flatMap(({ line, column, foreground, background, prompt, size, content, from }) => [
        ...[line?.value, column?.value, foreground, background],
        ...[prompt, size, content, from],
      ]),
    ],
    written: inputs.flatMap(({ content, to }) => [content, to]),
  };
}
