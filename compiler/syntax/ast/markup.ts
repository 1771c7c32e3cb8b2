import type { Constant, FigurativeConstant, Identifier, Node, Operand } from "./expressions.ts";
import type { Statements } from "./statements.ts";

export type XmlRole = "attribute" | "element" | "content";

/** One entry of a SUPPRESS phrase. With no `item` it is EVERY item of that class and role. */
export interface Suppression {
  readonly item?: Identifier;
  readonly class?: "numeric" | "nonnumeric";
  readonly role?: XmlRole;
  /** Empty when the item is always left out. */
  readonly when: readonly FigurativeConstant[];
}

/** How an item says yes or no: by condition-names, or by values of itself or of the item `holder`. */
export interface MarkupFlag {
  readonly item: Identifier;
  readonly yes: Constant;
  readonly no?: Constant;
  readonly holder?: Identifier;
}

export interface MarkupPhrases {
  readonly count?: { readonly item: Identifier; readonly inBytes: boolean };
  /** "storage" is FROM CODEPAGE. */
  readonly encoding?: Operand | "storage";
  /** The name is missing for OMITTED. */
  readonly names?: { readonly item: Identifier; readonly name?: Constant }[];
  readonly suppressions?: Suppression[];
  /** CONVERTING to or from JSON BOOLEAN. */
  readonly booleans?: MarkupFlag[];
  /** CONVERTING to or from JSON NULL. */
  readonly nulls?: { readonly item: Identifier; readonly value: FigurativeConstant }[];
  readonly indicators?: MarkupFlag[];
  readonly ignoredNulls?: (Identifier | "all")[];
  readonly detail?: true;
  readonly declaration?: true;
  readonly attributes?: true;
  readonly namespace?: Operand;
  readonly prefix?: Operand;
  readonly roles?: { readonly item: Identifier; readonly role: XmlRole }[];
}

/** `text` is the item that receives the document or, in JSON PARSE, that holds it. */
export interface MarkupStatement extends Node<"jsonGenerate" | "jsonParse" | "xmlGenerate">, MarkupPhrases {
  readonly text: Identifier;
  readonly record: Identifier;
  readonly onException?: Statements;
  readonly notOnException?: Statements;
}
