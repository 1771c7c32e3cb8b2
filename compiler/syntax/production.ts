import type { Diagnostics, Span } from "../diagnostics/index.ts";

/** What an action may tell the user. Actions run once, on the parse that was chosen. */
export interface Notes {
  readonly diagnostics: Diagnostics;
  obsolete(span: Span, element: string): void;
}

export type Action<Values extends unknown[], Result> = (...args: [...Values, Span, Notes]) => Result;

/**
 * A rule's name, its symbols separated by spaces, and its action if it has a value.
 * A keyword is written `'WORD` and a class of tokens `%class`.
 */
export type Production = readonly [name: string, symbols: string, action?: (...args: never[]) => unknown];

// The actions of rules that have none of their own. `list` and `tuple` are given no span.

export const none = (): undefined => undefined;

export const first = <Value>(value: Value): Value => value;

export const list = (...items: unknown[]): unknown[] => items;

export const tuple = list;

export function append(items: unknown[], item: unknown): unknown[] {
  items.push(item);
  return items;
}
