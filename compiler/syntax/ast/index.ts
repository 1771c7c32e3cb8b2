/**
 * The syntax tree: plain, read-only data, told apart by `kind`. Names are in upper case. Optional
 * words are gone and synonyms have one spelling, but nothing that needs a name looked up is settled.
 * A phrase that was not written is `undefined`; a list with nothing in it is empty.
 */
export type * from "./calls.ts";
export type * from "./data.ts";
export type * from "./environment.ts";
export type * from "./expressions.ts";
export type * from "./io-statements.ts";
export type * from "./markup.ts";
export type * from "./program.ts";
export type * from "./report.ts";
export type * from "./screen.ts";
export type * from "./statements.ts";
export type * from "./vendor.ts";
