import type { ServiceDeclaration } from "../../../vm/bytecode/module.ts";

function service(name: string, pops: ServiceDeclaration["pops"], pushes: ServiceDeclaration["pushes"] = []) {
  return { library: "screen", name, pops, pushes } satisfies ServiceDeclaration;
}

/** Line and column. */
export const BEGIN = service("begin", ["integer", "integer"]);
/** A locator and its count of digits. */
export const BEGIN_AT = service("beginAt", ["integer", "integer"]);
export const SCROLL = service("scroll", ["integer"]);
/** A placing and a number for the line, and the same for the column. */
export const PLACE = service("place", ["integer", "integer", "integer", "integer"]);
/** Flags, foreground, background, size and prompt. */
export const DESCRIBE = service("describe", ["integer", "integer", "integer", "integer", "source"]);
/** The text, and the columns that it has, or 0 for as many as it needs. */
export const SHOW = service("show", ["source", "integer"]);
export const SKIP = service("skip", ["source", "integer"]);
/** The content and the picture. */
export const TEXT_FIELD = service("textField", ["source", "source"]);
/** The content and its format. */
export const ZONED_FIELD = service("zonedField", ["source", "integer"]);
/** The content, the picture and the currency sign. */
export const EDITED_FIELD = service("editedField", ["source", "source", "source"]);
/** Flags, the time limit in thousandths, and the cursor's locator with its count of digits. It gives the status. */
export const ACCEPT = service("accept", ["integer", "integer", "integer", "integer"], ["integer"]);
export const AWAIT_KEY = service("awaitKey", ["integer", "integer"], ["integer"]);
export const TAKE = service("take", ["target"]);
export const TAKE_STATUS = service("takeStatus", ["target"]);
export const CURSOR = service("cursor", ["integer"], ["integer"]);
export const CONDITION = service("condition", [], ["integer"]);
export const FACT = service("fact", ["integer"], ["integer"]);
