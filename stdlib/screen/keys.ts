// Keys, and the sequences by which terminals send them.

const EDITING_KEYS = [
  ...(["Enter", "Tab", "Shift+Tab", "Escape", "PageUp", "PageDown"] as const),
  ...(["ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight", "Home", "End"] as const),
  ...(["Backspace", "Delete", "Insert", "Control+K", "Control+U"] as const),
] as const;

export type ScreenKey = (typeof EDITING_KEYS)[number] | `F${number}`;

export type Key = ScreenKey | { readonly character: string };

const FUNCTION_KEYS = 64;

/** The number of a function key, or undefined for any other key. */
export function functionKeyNumber(key: Key): number | undefined {
  return typeof key === "string" && /^F[1-9]\d?$/.test(key) ? Number(key.slice(1)) : undefined;
}

export function isScreenKey(name: string): name is ScreenKey {
  const key = name as ScreenKey;
  return EDITING_KEYS.some((known) => known === key) || (functionKeyNumber(key) ?? Infinity) <= FUNCTION_KEYS;
}

const ESCAPE = "\x1b";

const CONTROL_KEYS: Readonly<Record<string, ScreenKey>> = {
  "\r": "Enter",
  "\n": "Enter",
  "\t": "Tab",
  "\b": "Backspace",
  "\x7f": "Backspace",
  "\x01": "Home",
  "\x05": "End",
  "\x0b": "Control+K",
  "\x15": "Control+U",
};

/** By the letter that ends the sequence, or by the number before its tilde. */
const SEQUENCE_KEYS: Readonly<Record<string, ScreenKey>> = {
  ...{ A: "ArrowUp", B: "ArrowDown", C: "ArrowRight", D: "ArrowLeft", H: "Home", F: "End" },
  ...{ M: "Enter", Z: "Shift+Tab", P: "F1", Q: "F2", R: "F3", S: "F4" },
  ...{ 1: "Home", 2: "Insert", 3: "Delete", 4: "End", 5: "PageUp", 6: "PageDown", 7: "Home", 8: "End" },
  ...Object.fromEntries(
    [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34].map((code, index) => [
      code,
      `F${index + 1}` as const,
    ]),
  ),
};

/** What Shift, Control, both, and Alt add to the number of a function key, by xterm's code for them. */
const MODIFIER_OFFSETS: Readonly<Record<string, number>> = { 2: 12, 5: 24, 6: 36, 3: 48 };

// These match what follows the escape character. The Linux console has its own form for F1 to F5.
const SEQUENCE = /^(?:\[\[([A-E])|[[O]([0-?]*)[ -/]*([@-Z\\-~]))/;
const UNFINISHED_SEQUENCE = /^(?:\[\[|[[O][ -?]{0,32})?$/;

export interface DecodedKey {
  /** Undefined for what means nothing here. */
  readonly key: Key | undefined;
  readonly length: number;
}

/** Whether the input is the start of a sequence, which may also be the Escape key alone. */
export function isUnfinished(input: string): boolean {
  return input[0] === ESCAPE && UNFINISHED_SEQUENCE.test(input.slice(1));
}

/** The first key of some input, which is not empty. */
export function decodeKey(input: string): DecodedKey {
  const character = String.fromCodePoint(input.codePointAt(0)!);
  if (character === ESCAPE) return decodeSequence(input.slice(1));
  const isControl = /\p{Cc}/u.test(character);
  return { key: isControl ? CONTROL_KEYS[character] : { character }, length: character.length };
}

function decodeSequence(rest: string): DecodedKey {
  const match = SEQUENCE.exec(rest);
  if (!match) return { key: "Escape", length: 1 };
  const [whole, consoleLetter, parameters = "", final = ""] = match;
  const length = 1 + whole.length;
  if (consoleLetter) return { key: `F${1 + "ABCDE".indexOf(consoleLetter)}`, length };
  const [code = "", modifier = ""] = parameters.split(";");
  const key = SEQUENCE_KEYS[final === "~" ? code : final];
  const number = key && functionKeyNumber(key);
  return { key: number ? `F${number + (MODIFIER_OFFSETS[modifier] ?? 0)}` : key, length };
}
