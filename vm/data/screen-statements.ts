// The numbers by which compiled statements describe screen items to the screen library.

const EFFECTS = ["bell", "blankScreen", "blankLine", "eraseScreen", "eraseLine"] as const;

/** What may be true of a screen item. A set of them travels as one integer, a bit for each. */
export const SCREEN_FLAGS = [
  ...EFFECTS,
  // How it looks
  "highlight",
  "lowlight",
  "reverseVideo",
  "underline",
  "overline",
  "blink",
  // How it is filled in
  "auto",
  "required",
  "full",
  "secure",
  "noEcho",
  "upper",
  "lower",
  "initial",
  "justified",
  // How its bytes are read
  "repeated",
  "national",
  "doubleByte",
  "blankWhenZero",
  "decimalPointIsComma",
] as const;
export type ScreenFlag = (typeof SCREEN_FLAGS)[number];

/** The flags that make something happen before an item is shown. */
export const SCREEN_EFFECTS: readonly ScreenFlag[] = EFFECTS;

/** What may be true of an ACCEPT statement. */
export const ACCEPT_FLAGS = [
  /** It names a data item rather than a screen, so the keys that would leave the item end it. */
  "singleItem",
  /** It has no fields, and any key ends it. */
  "anyKey",
  /** Escape and the page keys end it only if the environment says that they may. */
  "keysNeedEnabling",
] as const;
export type AcceptFlag = (typeof ACCEPT_FLAGS)[number];

export function packFlags<Flag>(all: readonly Flag[], present: Iterable<Flag>): number {
  return [...present].reduce((word, flag) => word | (1 << all.indexOf(flag)), 0);
}

export function unpackFlags<Flag>(all: readonly Flag[], word: number): Set<Flag> {
  return new Set(all.filter((_, bit) => word & (1 << bit)));
}

/** How a LINE or COLUMN clause counts. An "offset" counts cells from the origin, on over the ends of lines. */
export const PLACINGS = ["none", "absolute", "plus", "minus", "offset"] as const;
export type Placing = (typeof PLACINGS)[number];

/** Stands for a colour or a time limit that was not given. */
export const NOT_GIVEN = -1;

/** What may go wrong in laying out a screen. The library gives one more than the index, or 0. */
export const SCREEN_CONDITIONS = [
  "EC-SCREEN-FIELD-OVERLAP",
  "EC-SCREEN-ITEM-TRUNCATED",
  "EC-SCREEN-LINE-NUMBER",
  "EC-SCREEN-STARTING-COLUMN",
] as const;
export type ScreenCondition = (typeof SCREEN_CONDITIONS)[number];

/** What ACCEPT FROM may ask of the screen. */
export const SCREEN_FACTS = ["lines", "columns", "escapeKey"] as const;
export type ScreenFact = (typeof SCREEN_FACTS)[number];

/** A CRT STATUS of this many bytes has Micro Focus's form: a digit for the kind of key, and its code. */
export const KEY_CODE_STATUS_SIZE = 3;

/** The values of CRT STATUS. That of a function key is `functionKey` plus its number. */
export const CrtStatus = {
  ok: 0,
  functionKey: 1000,
  pageUp: 2001,
  pageDown: 2002,
  up: 2003,
  down: 2004,
  escape: 2005,
  tab: 2007,
  backTab: 2008,
  left: 2009,
  right: 2010,
  noField: 8000,
  timeOut: 8001,
} as const;
