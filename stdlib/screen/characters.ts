// Text as a terminal sees it: characters that take one column or two.

import { eastAsianWidth } from "get-east-asian-width";

/** A character with the marks that combine with it. */
const CHARACTER = /\P{M}\p{M}*|\p{M}+/gsu;
const CONTROL = /^[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/u;
/** A byte that the encoding could not decode, or a mark with nothing to combine with. */
const UNSHOWABLE = /^[\p{Cs}\p{M}]/u;

export function charactersOf(text: string): string[] {
  return text.match(CHARACTER) ?? [];
}

export const isMark = (character: string): boolean => /^\p{M}/u.test(character);

/** What stands for a character in a cell. No data reaches the terminal as a command. */
export function glyphOf(character: string): string {
  if (CONTROL.test(character)) return " ";
  return UNSHOWABLE.test(character) ? "\ufffd" : character;
}

export function widthOf(character: string): number {
  return eastAsianWidth(glyphOf(character).codePointAt(0)!);
}

export function totalWidth(characters: readonly string[]): number {
  return characters.reduce((total, character) => total + widthOf(character), 0);
}
