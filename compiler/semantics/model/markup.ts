// JSON GENERATE, JSON PARSE and XML GENERATE, with every phrase settled for each item.

import type { XmlRole } from "../../syntax/ast/index.ts";
import type { Condition, Operand, Reference } from "./expressions.ts";
import type { ExceptionPhrases, Move, StatementNode } from "./statements.ts";

export type { XmlRole };

/** A yes or no that the program keeps in an item. */
export interface MarkupFlag {
  readonly test: Condition;
  readonly setYes: Move;
  readonly setNo?: Move | undefined;
}

/** An item as it appears in a document. The items of a FILLER group are its parent's. */
export interface MarkupNode {
  /** Each table from the record down is subscripted by the `counter` of its node. */
  readonly reference: Reference;
  readonly name: string;
  /** A NAME phrase gave the name, so in JSON PARSE its letter case matters. */
  readonly isRenamed: boolean;
  readonly role: XmlRole;
  /** Present where the node stands for all the occurrences of a table. */
  readonly counter?: Reference | undefined;
  /** Present for a group. */
  readonly children?: readonly MarkupNode[] | undefined;
  /** In JSON PARSE, its name is known but its value is not taken. */
  readonly isSuppressed: boolean;
  readonly suppressWhen?: Condition | undefined;
  readonly boolean?: MarkupFlag | undefined;
  /** Yes stands for the JSON value null. */
  readonly nullFlag?: MarkupFlag | undefined;
  readonly ignoresNull: boolean;
}

export interface MarkupStatement
  extends StatementNode<"jsonGenerate" | "jsonParse" | "xmlGenerate">,
    ExceptionPhrases {
  /** The document. */
  readonly text: Reference;
  readonly root: MarkupNode;
  /** NAME OMITTED: the document is the value of the root, with no object around it. */
  readonly isAnonymous: boolean;
  /** JSON-CODE or XML-CODE. */
  readonly code: Reference;
  /** JSON-STATUS, in JSON PARSE. */
  readonly status?: Reference | undefined;
  readonly count?: { readonly item: Reference; readonly inBytes: boolean } | undefined;
  /** The number of a code page, or that of storage. */
  readonly encoding?: Operand | "storage" | undefined;
  readonly detail: boolean;
  readonly declaration: boolean;
  readonly namespace?: Operand | undefined;
  readonly prefix?: Operand | undefined;
}
