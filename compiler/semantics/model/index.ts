/**
 * The checked model: programs in which every name is an object and every item has its place in
 * storage. It is complete only when the analysis reported no error, and then nothing in it is wrong.
 */

export * from "./calls.ts";
export * from "./codings.ts";
export type * from "./data.ts";
export * from "./exceptions.ts";
export type * from "./expressions.ts";
export type * from "./files.ts";
export type * from "./io-statements.ts";
export * from "./items.ts";
export * from "./layout.ts";
export type * from "./markup.ts";
export * from "./operands.ts";
export type * from "./program.ts";
export type * from "./reports.ts";
export * from "./screens.ts";
export type * from "./statements.ts";
export * from "./walk.ts";
